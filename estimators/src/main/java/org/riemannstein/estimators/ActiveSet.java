package org.riemannstein.estimators;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/**
 * The active-set method of Lawson and Hanson ("Solving Least Squares Problems", 1974, chapter 23)
 * for the least vᵀKv/2 − 1ᵀv with v ≥ 0, whose solution is a multiple of the best non-negative
 * weights. K is scaled to a unit diagonal, and only its active columns are kept, with their
 * Cholesky factor.
 */
final class ActiveSet {

  /** Keeps the factor definite when two active points nearly coincide. */
  private static final double JITTER = 1e-12;

  /** A relative slope below this would not change the weights in any digit that matters. */
  private static final double TOLERANCE = 1e-10;

  private final Problem problem;
  private final BlockMath math;
  private final SteinKernel.Block everyPoint;
  private final double[] scale;
  private final List<Integer> active = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  private final GrowingCholesky factor;

  private double[] amounts = new double[0];

  ActiveSet(Problem problem) {
    this.problem = problem;
    math = problem.blockMath();
    factor = new GrowingCholesky(math);
    everyPoint = problem.steinKernel().block(IntStream.range(0, problem.size()).toArray());
    scale = Tabulate.doubles(problem.size(), i -> 1 / Math.sqrt(problem.steinKernel().diagonal(i)));
  }

  double[] weights() {
    BitSet refused = new BitSet();
    for (int step = 0, next = steepest(refused);
        next >= 0 && step < 10 * scale.length;
        step++, next = steepest(refused)) {
      problem.workers().checkInterrupted();
      if (enter(next)) {
        settle();
      }
      // Rounding can make a point look useful that is not, and it must not be tried for ever.
      refused.set(next, !active.contains(next));
    }
    double[] weights =
        Vectors.times(scale, Indices.scatter(amounts, Ints.toArray(active), scale.length));
    return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
  }

  private int steepest(BitSet refused) {
    double[] slope = scale.clone();
    for (int k = 0; k < amounts.length; k++) {
      math.add(slope, -amounts[k], columns.get(k), slope, slope.length);
    }
    active.forEach(point -> slope[point] = 0);
    double noise = 16 * Math.ulp(1.0) * Arrays.stream(amounts).sum();
    int best = -1;
    for (int i = refused.nextClearBit(0); i < slope.length; i = refused.nextClearBit(i + 1)) {
      if (slope[i] > TOLERANCE * scale[i] + noise && (best < 0 || slope[i] > slope[best])) {
        best = i;
      }
    }
    return best;
  }

  private boolean enter(int point) {
    double[] column = new double[scale.length];
    everyPoint.columns(
        problem.steinKernel().block(new int[] {point}),
        (j, values) -> Arrays.setAll(column, i -> values[i] * scale[i] * scale[point]));
    if (!factor.add(Indices.pick(column, Ints.toArray(active)), 1 + JITTER, 0)) {
      return false;
    }
    active.add(point);
    columns.add(column);
    amounts = Arrays.copyOf(amounts, active.size());
    return true;
  }

  /**
   * Moves towards the free optimum on the active set, dropping each point that reaches zero on the
   * way.
   */
  private void settle() {
    while (true) {
      double[] free = factor.solve(Indices.pick(scale, Ints.toArray(active)));
      int blocking = -1;
      double fraction = 1;
      for (int k = 0; k < free.length; k++) {
        if (free[k] < 0 && amounts[k] / (amounts[k] - free[k]) <= fraction) {
          fraction = amounts[k] / (amounts[k] - free[k]);
          blocking = k;
        }
      }
      if (blocking < 0) {
        amounts = free;
        return;
      }
      amounts = Vectors.plus(Vectors.times(1 - fraction, amounts), fraction, free);
      leave(blocking);
    }
  }

  private void leave(int place) {
    active.remove(place);
    columns.remove(place);
    factor.remove(place);
    amounts =
        Doubles.concat(
            Arrays.copyOf(amounts, place), Arrays.copyOfRange(amounts, place + 1, amounts.length));
  }
}
