package org.riemannstein.integrators;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.runtime.SharedWorkers;

/** Any log density in flat space, with the peak and the draws of a standard normal. */
public record FlatRequest(int dimension, ToDoubleFunction<double[]> log) implements MethodRequest {
  @Override
  public Manifold manifold() {
    return (FlatSpace) () -> dimension;
  }

  @Override
  public Points points() {
    SplittableRandom random = new SplittableRandom(1);
    return Points.generate(
        Points.Origin.INDEPENDENT, 4000, i -> Vectors.gaussian(dimension, random));
  }

  @Override
  public boolean areDraws() {
    return true;
  }

  @Override
  public double[] atPoints(Observable function) {
    Points points = points();
    return function.at(IntStream.range(0, points.count()).mapToObj(points::point).toList());
  }

  @Override
  public List<Peak> peaks() {
    double[][] axes =
        IntStream.range(0, dimension)
            .mapToObj(k -> Vectors.axis(dimension, k))
            .toArray(double[][]::new);
    return List.of(new Peak(new double[dimension], 0, axes));
  }

  @Override
  public List<Evaluation> known() {
    return List.of();
  }

  @Override
  public double[] logDensities(List<double[]> points) {
    return points.stream().mapToDouble(log).toArray();
  }

  @Override
  public long evaluations() {
    return 50_000;
  }

  @Override
  public long searchEvaluations() {
    return 0;
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public Workers workers() {
    return SharedWorkers.alone();
  }
}
