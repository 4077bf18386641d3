package org.riemannstein.estimators;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.estimators.draws.FoldedGram;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;

/**
 * Follows the lasso's solution exactly as its penalty falls, after Efron, Hastie, Johnstone and
 * Tibshirani, "Least angle regression", Annals of Statistics 32, 2004. Scores are so correlated
 * that coordinate descent would crawl.
 */
final class LassoPath {
  /** A column with less than this share of its variance outside those in use is left out. */
  private static final double DEPENDENT = 1e-9;

  private final FoldedGram.Without seen;
  private final GrowingCholesky factor;
  private final List<Integer> active = new ArrayList<>();
  private final List<double[]> rows = new ArrayList<>();
  private final boolean[] isBarred;
  private final double[] pulls;
  private final double[] coefficients;
  private double lambda;

  /** Starts from no column. The columns are the first so many, and the target is a later one. */
  LassoPath(FoldedGram.Without seen, int count, int target, BlockMath math) {
    this.seen = seen;
    factor = new GrowingCholesky(math);
    pulls = seen.covariances(target, count);
    coefficients = new double[count];
    isBarred = new boolean[count];
    lambda = 2 * Arrays.stream(pulls).map(Math::abs).max().orElseThrow();
  }

  /**
   * Returns the coefficients at a lower penalty, or at the last that leaves half of the rows free.
   */
  double[] lowerTo(double goal) {
    for (int turn = 0;
        lambda > goal && 2 * active.size() < seen.rows() && turn < 4 * pulls.length + 10;
        turn++) {
      double[] way =
          factor.solve(active.stream().mapToDouble(column -> Math.signum(pulls[column])).toArray());
      double[] change = new double[pulls.length];
      Products.addCombination(change, 0, way, rows);
      move(way, change, lambda - goal);
    }
    return coefficients.clone();
  }

  /** Goes on until a column's pull reaches the penalty, or a coefficient reaches zero. */
  private void move(double[] way, double[] change, double longest) {
    double step = longest;
    int entering = -1;
    for (int k = 0; k < pulls.length; k++) {
      double up = lambda - pulls[k];
      double down = lambda + pulls[k];
      if (!isBarred[k] && (up < step * (1 - change[k]) || down < step * (1 + change[k]))) {
        double reach =
            Math.min(
                change[k] < 1 ? up / (1 - change[k]) : step,
                change[k] > -1 ? down / (1 + change[k]) : step);
        entering = reach < step ? k : entering;
        step = Math.min(step, Math.max(0, reach));
      }
    }
    int leaving = -1;
    for (int j = 0; j < way.length; j++) {
      double reach = -coefficients[active.get(j)] / way[j];
      if (reach > 0 && reach < step) {
        step = reach;
        leaving = j;
      }
    }
    for (int j = 0; j < way.length; j++) {
      coefficients[active.get(j)] += step * way[j];
    }
    for (int k = 0; k < pulls.length; k++) {
      pulls[k] -= step * change[k];
    }
    lambda = step == longest ? Math.nextDown(lambda - step) : lambda - step;
    if (leaving >= 0) {
      leave(leaving);
    } else if (entering >= 0) {
      enter(entering);
    }
  }

  private void enter(int column) {
    double[] row = seen.covariances(column, pulls.length);
    isBarred[column] = true;
    if (factor.add(Indices.pick(row, Ints.toArray(active)), row[column], DEPENDENT * row[column])) {
      active.add(column);
      rows.add(row);
    }
  }

  private void leave(int place) {
    int column = active.remove(place);
    coefficients[column] = 0;
    isBarred[column] = false;
    // Just inside the bound, so that rounding does not let it straight back in.
    pulls[column] *= 1 - 1e-9;
    rows.remove(place);
    factor.remove(place);
  }
}
