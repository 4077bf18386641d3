package org.riemannstein.modelling;

import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Tensor;

/** A flat space of vectors whose entries are named as a model indexes them, as in w[1]. */
record IndexedSpace(Manifold space) implements FlatSpace, Coordinates {
  /** Returns the space under those names, if it is a flat one of vectors with no boundary. */
  static Manifold of(Manifold space) {
    return space.has(FlatSpace.class)
            && !space.has(Boundary.class)
            && !space.has(CosineSeries.class)
            && Tensor.shapeOf(space).size() == 1
        ? new IndexedSpace(space)
        : space;
  }

  @Override
  public int dimension() {
    return space.dimension();
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return IntStream.rangeClosed(1, space.coordinates().names().size())
        .mapToObj(k -> "[" + k + "]")
        .toList();
  }

  @Override
  public double[] fromPoint(double[] point) {
    return space.coordinates().fromPoint(point);
  }

  @Override
  public double[] toPoint(double[] entries) {
    return space.coordinates().toPoint(entries);
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    return space.coordinates().ambientScore(point, gradient);
  }

  @Override
  public double logJacobian(double[] point) {
    return space.coordinates().logJacobian(point);
  }

  @Override
  public String toString() {
    return space.toString();
  }
}
