package org.riemannstein.estimators.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.core.geometry.ScaleGroups;
import org.riemannstein.core.linalg.Products;
import org.riemannstein.core.sample.Order;

/**
 * The vector fields from which control variates are made, and the scales that standardize the axes.
 */
final class Fields {
  /** A whitened field draws on the scores of at most this many axes. */
  private static final int MOST_PARTS = 80;

  /**
   * A field on one group of axes: a projected axis, the turn of a circle, or a whitened axis.
   *
   * @param group the curved factor or flat axis that it belongs to
   * @param axes its axis, or a circle's two
   * @param byFold for a whitened axis, the combination that was fitted without each fold
   */
  record Field(int group, int[] axes, List<Combination> byFold) {
    boolean isTurn() {
      return axes.length == 2;
    }

    boolean isWhitened() {
      return !byFold.isEmpty();
    }
  }

  /** So much of each of some flat axes. */
  record Combination(int[] axes, double[] amounts) {}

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
          add(new Field(groups.of(axis), new int[] {axis}, List.of()));
        }
      }
      if (isRound && axes.length == 2) {
        add(new Field(groups.of(axes[0]), axes, List.of()));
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
   * correlated or scaled. Each fold gets the field that the others give, so its terms keep mean
   * zero.
   */
  void whiten(Patch patch, Folds.Split split, Problem problem) {
    int[] flat =
        IntStream.range(0, problem.manifold().ambientDimension())
            .filter(axis -> groups.isFlat(groups.of(axis)))
            .toArray();
    double[][] drifts =
        Arrays.stream(flat)
            .mapToObj(patch::drift)
            .map(Products::standardized)
            .toArray(double[][]::new);
    double[][] both =
        Stream.concat(
                Arrays.stream(drifts),
                Arrays.stream(flat).mapToObj(patch::position).map(Products::standardized))
            .toArray(double[][]::new);
    double[] sizes =
        Arrays.stream(flat)
            .mapToDouble(axis -> Vectors.norm(Products.centred(patch.drift(axis))))
            .toArray();
    double[][] whole = Products.cross(both, drifts, problem.linearAlgebra(), problem.workers());
    Combination[][] found = new Combination[flat.length][Folds.COUNT];
    for (int each = 0; each < Folds.COUNT; each++) {
      int fold = each;
      double[][] inside =
          Arrays.stream(both)
              .map(column -> Arrays.copyOfRange(column, split.start(fold), split.start(fold + 1)))
              .toArray(double[][]::new);
      double[][] seen =
          Products.cross(
              inside,
              Arrays.copyOf(inside, flat.length),
              problem.linearAlgebra(),
              problem.workers());
      Arrays.setAll(seen, k -> Vectors.plus(whole[k], -1, seen[k]));
      double[] variances = IntStream.range(0, flat.length).mapToDouble(k -> seen[k][k]).toArray();
      problem
          .workers()
          .forEach(
              flat.length,
              k -> {
                double[] own = inside[flat.length + k];
                ForwardSelection path =
                    new ForwardSelection(
                        column -> seen[column].clone(),
                        variances,
                        seen[flat.length + k],
                        1 - Vectors.dot(own, own),
                        problem.blockMath());
                select(path, k, flat.length, patch.size());
                int[] chosen = path.chosen();
                double[] amounts = path.coefficients(chosen.length);
                Arrays.setAll(amounts, j -> amounts[j] / sizes[chosen[j]]);
                found[k][fold] = new Combination(Order.pick(flat, chosen), amounts);
              });
    }
    for (int k = 0; k < flat.length; k++) {
      if (Arrays.stream(found[k]).anyMatch(combination -> combination.axes().length > 1)) {
        add(new Field(groups.of(flat[k]), new int[] {flat[k]}, List.of(found[k])));
      }
    }
  }

  /**
   * Takes the axis's own score, and then each that explains more than the best of so many would by
   * chance.
   */
  private static void select(ForwardSelection path, int own, int axes, int points) {
    double least = (2 + 2 * Math.log(axes)) / points;
    int next = own;
    while (next >= 0
        && path.size() < Math.min(MOST_PARTS, points / 4)
        && path.gain(next) > (next == own ? 0 : least * path.remaining())) {
      path.add(next);
      next = path.best();
    }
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
