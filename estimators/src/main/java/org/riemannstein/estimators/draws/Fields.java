package org.riemannstein.estimators.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;

/**
 * The vector fields from which control variates are made, and the scales that standardize the axes.
 */
final class Fields {
  /** A whitened field draws on the scores of at most this many axes. */
  private static final int MOST_PARTS = 80;

  private static final int POINTS_PER_PART = 8;

  /** What each score costs in the criterion; above 2, since residuals have heavy tails. */
  private static final double AKAIKE = 3;

  /**
   * A field on one group of axes: a combination of the projected axes, or the turn of a circle.
   *
   * @param group the curved factor or flat axis that it belongs to
   * @param axes the axes that it combines, or a circle's two
   * @param amounts how much of each axis; none for a turn
   */
  record Field(int group, int[] axes, double[] amounts) {
    boolean isTurn() {
      return amounts.length == 0;
    }

    boolean isWhitened() {
      return amounts.length > 1;
    }
  }

  private final ScaleGroups groups;
  private final List<List<Integer>> axesOfGroup = new ArrayList<>();
  private final List<List<Integer>> fieldsOfGroup = new ArrayList<>();
  private final List<Field> all = new ArrayList<>();
  private final BitSet dependent = new BitSet();

  /** Lists the fields along each axis, or round each circle. */
  Fields(Manifold manifold) {
    groups = new ScaleGroups(manifold);
    for (int group = 0; group < groups.count(); group++) {
      axesOfGroup.add(new ArrayList<>());
      fieldsOfGroup.add(new ArrayList<>());
    }
    for (Factor leaf : Factor.leavesOf(manifold)) {
      int[] axes = IntStream.range(leaf.offset(), leaf.offset() + leaf.size()).toArray();
      boolean isRound = leaf.manifold().has(UnitSphere.class);
      dependent.set(axes[axes.length - 1], isRound);
      for (int axis : axes) {
        axesOfGroup.get(groups.of(axis)).add(axis);
        if (!isRound || axes.length > 2) {
          add(new Field(groups.of(axis), new int[] {axis}, new double[] {1}));
        }
      }
      if (isRound && axes.length == 2) {
        add(new Field(groups.of(axes[0]), axes, new double[0]));
      }
    }
  }

  private void add(Field field) {
    fieldsOfGroup.get(field.group()).add(all.size());
    all.add(field);
  }

  /**
   * Adds, for each flat axis, the field whose drift best predicts that coordinate. Under a normal
   * density that is a column of the covariance, so a few terms are exact however the axes are
   * correlated or scaled.
   */
  void whiten(PointBlock block, Problem problem) {
    int[] flat =
        Indices.where(
            problem.manifold().ambientDimension(), axis -> groups.isFlat(groups.of(axis)));
    double[][] drifts =
        Tabulate.rows(flat.length, k -> Products.standardized(block.drift(flat[k])));
    double[][] places =
        Tabulate.rows(flat.length, k -> Products.standardized(block.position(flat[k])));
    double[] sizes =
        Tabulate.doubles(flat.length, k -> Vectors.norm(Products.centred(block.drift(flat[k]))));
    double[][] gram = Products.cross(drifts, drifts, problem.linearAlgebra(), problem.workers());
    double[][] pulls = Products.cross(places, drifts, problem.linearAlgebra(), problem.workers());
    double[] ones = Products.ones(flat.length);
    IntFunction<Field> whitened =
        k -> {
          IntFunction<double[]> covariances = column -> gram[column].clone();
          ForwardSelection path =
              new ForwardSelection(covariances, ones, pulls[k], 1, problem.blockMath());
          int size = select(path, flat.length, block.size());
          int[] chosen = Arrays.copyOf(path.chosen(), size);
          double[] amounts = path.coefficients(chosen.length);
          Arrays.setAll(amounts, j -> amounts[j] / sizes[chosen[j]]);
          return new Field(groups.of(flat[k]), Indices.pick(flat, chosen), amounts);
        };
    Tabulate.list(problem.workers(), flat.length, whitened).stream()
        .filter(Field::isWhitened)
        .forEach(this::add);
  }

  /**
   * Returns how many scores to keep: those that explain more than the best of so many would by
   * chance, or all if they are few and Akaike's criterion prefers that. A field that followed the
   * noise would give its terms a mean that no held-out fold could show.
   */
  private static int select(ForwardSelection path, int axes, int points) {
    double least = (2 + 2 * Math.log(axes)) / points;
    int most = Math.min(MOST_PARTS, points / POINTS_PER_PART);
    for (int next = path.best();
        next >= 0 && path.size() < most && path.gain(next) > least * path.remaining();
        next = path.best()) {
      path.add(next);
    }
    int sparse = path.size();
    double left = path.remaining();
    for (int next = path.best(); next >= 0 && axes <= most; next = path.best()) {
      path.add(next);
    }
    return path.remaining() * Math.exp(AKAIKE * (path.size() - sparse) / points) < left
        ? path.size()
        : sparse;
  }

  ScaleGroups groups() {
    return groups;
  }

  Field get(int index) {
    return all.get(index);
  }

  List<Integer> axesOf(int group) {
    return axesOfGroup.get(group);
  }

  List<Integer> fieldsOf(int group) {
    return fieldsOfGroup.get(group);
  }

  /**
   * Returns whether an axis's square is a polynomial in the others, as the last of a sphere's is.
   */
  boolean hasDependentSquare(int axis) {
    return dependent.get(axis);
  }
}
