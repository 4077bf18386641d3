package org.riemannstein.core.diagnosis;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.BoundedCoordinate;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.stein.operator.OperatorField;

/**
 * Tests Stein's identity on draws: under the right scores, the operator applied to any simple
 * function averages to zero. The functions are bounded, so that heavy tails raise no alarm.
 */
final class SteinIdentityCheck {
  /** A fault that so many rows cannot show moves no mean by much. */
  private static final int MOST_ROWS = 4000;

  /** Every pair of axes is tested up to this many axes, and only neighbours beyond. */
  private static final int MOST_PAIRED = 64;

  /**
   * Standard errors that are allowed beyond the largest which chance would give among the tests.
   */
  private static final double ALLOWANCE = 2;

  /** Stands for the ratio of a mean to no spread at all. */
  private static final double LARGEST = 1e6;

  private final OperatorField field;
  private final ScaleGroups groups;
  private final int[] points;
  private final Chains chains;
  private final double[][] positions;
  private final double[][] drifts;
  private final double[] effective;
  private final double threshold;

  SteinIdentityCheck(Sample sample) {
    field = new OperatorField(sample, Operator.SECOND_ORDER);
    groups = new ScaleGroups(sample.manifold());
    Chains all = Chains.of(sample.points());
    int[] rows = all.resampled((int) Math.min(Math.ceil(all.kishSize()), MOST_ROWS));
    points = Arrays.stream(rows).map(row -> sample.sequence()[row]).toArray();
    chains = Chains.of(rows.length, k -> sample.points().chain(rows[k]));
    positions = byAxis(sample::point);
    drifts = byAxis(field::drift);
    effective =
        Tabulate.doubles(
            width(),
            axis ->
                Math.min(
                    chains.effectiveSize(positions[axis]), chains.effectiveSize(drifts[axis])));
    threshold =
        ALLOWANCE
            + Math.sqrt(2 * Math.log(width() * (3.0 + (width() <= MOST_PAIRED ? width() : 2))));
  }

  /** Lays out a vector at each tested row, axis by axis. */
  double[][] byAxis(IntFunction<double[]> vector) {
    double[][] columns = new double[field.sample().manifold().ambientDimension()][points.length];
    for (int i = 0; i < points.length; i++) {
      double[] row = vector.apply(points[i]);
      for (int axis = 0; axis < row.length; axis++) {
        columns[axis][i] = row[axis];
      }
    }
    return columns;
  }

  int width() {
    return positions.length;
  }

  double[] position(int axis) {
    return positions[axis];
  }

  /** Returns how many standard errors a test may be off by chance. */
  double threshold() {
    return threshold;
  }

  /** Returns how many independent draws an axis is worth. */
  double effectiveSize(int axis) {
    return effective[axis];
  }

  /**
   * Returns how far an axis's own tests are off beyond chance, in their standard deviations; 0 if
   * they pass.
   */
  double excess(int axis) {
    return excess(positions[axis], drifts[axis], diffusion(axis, axis));
  }

  /** Returns the same, were an axis's score of the other sign. */
  double excessIfNegated(int axis, double[][] scores) {
    double[] drift = drifts[axis];

    for (int other = 0; other < width(); other++) {
      drift =
          groups.of(other) == groups.of(axis)
              ? Vectors.plus(drift, -2, Vectors.times(diffusion(axis, other), scores[other]))
              : drift;
    }
    return excess(positions[axis], drift, diffusion(axis, axis));
  }

  /** Returns the same for any coordinate on the whole line and its supposed score. */
  double excess(double[] position, double[] score) {
    return excess(position, score, Products.ones(score.length));
  }

  private double excess(double[] position, double[] drift, double[] diffusion) {
    BoundedCoordinate u = BoundedCoordinate.of(position);
    double[] linear =
        Vectors.plus(Vectors.times(u.value(), drift), 1, Vectors.times(u.slope(), diffusion));
    double[] square =
        Vectors.times(u.value(), Vectors.plus(linear, 1, Vectors.times(u.slope(), diffusion)));
    return Stream.of(drift, linear, square)
        .mapToDouble(test -> beyondChance(test, chains.effectiveSize(test)))
        .max()
        .orElseThrow();
  }

  /** Returns the same for the tests of one axis's score against another's coordinate. */
  double crossExcess() {
    double largest = 0;
    for (int axis = 0; axis < width(); axis++) {
      BoundedCoordinate u = BoundedCoordinate.of(positions[axis]);
      int reach = width() <= MOST_PAIRED ? width() : 1;
      for (int other = Math.max(0, axis - reach);
          other < Math.min(width(), axis + reach + 1);
          other++) {
        double[] test = Vectors.times(u.value(), drifts[other]);
        if (groups.of(other) == groups.of(axis)) {
          test = Vectors.plus(test, 1, Vectors.times(u.slope(), diffusion(axis, other)));
        }
        if (beyondChance(test, Math.min(effective[axis], effective[other])) > largest) {
          largest = Math.max(largest, beyondChance(test, chains.effectiveSize(test)));
        }
      }
    }
    return largest;
  }

  /**
   * Returns the largest mean of a drift, in its standard deviations. It is vast where the draws
   * have hardly moved.
   */
  double pull() {
    return Doubles.max(Tabulate.doubles(width(), a -> beyondChance(drifts[a], effective[a])));
  }

  private double beyondChance(double[] test, double draws) {
    double spread = Vectors.norm(Products.centred(test)) / Math.sqrt(test.length);
    double mean = Math.abs(Products.mean(test));
    // Few draws fix their own spread poorly, as in Student's t.
    double chance = threshold / Math.sqrt(draws) * (1 + threshold * threshold / (2 * draws));
    return mean > chance * spread ? Math.min(LARGEST, mean / spread) - chance : 0;
  }

  private double[] diffusion(int row, int column) {
    return Arrays.stream(points).mapToDouble(i -> field.diffusion(i, row, column)).toArray();
  }

  /**
   * Returns whether some drift is exactly the same at every draw, as under a density that is flat
   * or linear in logs.
   */
  boolean hasConstantDrift() {
    return Arrays.stream(drifts)
        .anyMatch(drift -> Doubles.min(drift) == Doubles.max(drift) && drift[0] != 0);
  }
}
