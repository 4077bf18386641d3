package org.riemannstein.estimators.draws;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/**
 * Fits one integrand on a pool of terms, once without each fold, along two paths. The greedy one
 * suits a few strong terms. The one that takes terms in the pool's order suits many weak ones,
 * since it spends nothing on choosing.
 */
final class SparsePolynomials {
  /** The first pool's size. It grows by {@link #GROWTH} for as long as that helps. */
  private static final int FIRST_POOL = 100;

  private static final int GROWTH = 3;

  /** A path is judged after numbers of steps that grow by this factor. */
  private static final double SPACING = 1.25;

  /** A pool is enlarged if its later terms cut the held-out error to this share. */
  private static final double HELPS = 0.93;

  /**
   * A path ends after this many steps, and a third as many again as it has taken, that gain
   * nothing.
   */
  private static final int PATIENCE = 15;

  /** Each greedy step costs as much as all before it have. */
  private static final int MOST_CHOSEN = 250;

  /** A sum of terms. */
  record Variate(List<Term> terms, double[] coefficients) {
    double[] on(PointBlock block, BlockMath math) {
      double[] sum = new double[block.size()];
      for (int k = 0; k < coefficients.length; k++) {
        math.add(sum, coefficients[k], block.column(terms.get(k)), sum, sum.length);
      }
      return sum;
    }
  }

  /**
   * One path's fits.
   *
   * @param byFold the control variate that never saw each fold
   * @param heldOut their values at the split's points, each in its own fold
   * @param error the sum of squared held-out residuals
   */
  record Path(List<Variate> byFold, double[] heldOut, double error) {}

  private final Problem problem;
  private final PointBlock block;
  private final Folds.Split split;
  private final double[] target;

  SparsePolynomials(Problem problem, PointBlock block, Folds.Split split, double[] values) {
    this.problem = problem;
    this.block = block;
    this.split = split;
    target = Products.centred(values);
  }

  /** Returns the greedy path and then the ordered one. */
  List<Path> fit(TermPool pool, int mostTerms) {
    double total = Vectors.dot(target, target);
    List<Path> best = on(pool.first(Math.min(mostTerms, FIRST_POOL)));
    for (int size = FIRST_POOL; size < mostTerms && error(best) > 1e-13 * total; size *= GROWTH) {
      List<Path> larger = on(pool.first(Math.min(mostTerms, GROWTH * size)));
      boolean helps = error(larger) < HELPS * error(best);
      best = error(larger) < error(best) ? larger : best;
      if (!helps) {
        break;
      }
    }
    return best;
  }

  private static double error(List<Path> paths) {
    return paths.stream().mapToDouble(Path::error).min().orElseThrow();
  }

  private List<Path> on(List<Term> terms) {
    double[][] raw = terms.stream().map(block::column).toArray(double[][]::new);
    IntFunction<double[]> centred = k -> k < raw.length ? Products.centred(raw[k]) : target;
    FoldedGram gram = new FoldedGram(Tabulate.rows(raw.length + 1, centred), split, problem);
    List<Walk> greedy = new ArrayList<>();
    List<Walk> ordered = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      problem.workers().checkInterrupted();
      FoldedGram.Without seen = gram.without(fold, fold + 1);
      int from = split.start(fold);
      int to = split.start(fold + 1);
      double[][] inside =
          Stream.concat(Arrays.stream(raw), Stream.of(target))
              .map(column -> Arrays.copyOfRange(column, from, to))
              .toArray(double[][]::new);
      greedy.add(judge(walk(seen, terms.size(), true), inside));
      ordered.add(judge(walk(seen, terms.size(), false), inside));
    }
    return List.of(stop(greedy, terms), stop(ordered, terms));
  }

  /**
   * A path in one fold, with its control variate and error on that fold at each stop, and the fits
   * there.
   */
  private record Walk(
      int[] chosen, List<double[]> coefficients, List<double[]> heldOut, List<Double> errors) {
    int last(int stop) {
      return Math.min(stop, errors.size() - 1);
    }

    double error(int stop) {
      return errors.get(last(stop));
    }
  }

  private Walk judge(ForwardSelection selection, double[][] inside) {
    Walk walk =
        new Walk(selection.chosen(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    List<double[]> columns = Tabulate.list(walk.chosen(), column -> inside[column]);
    for (int steps = 0; ; steps = Math.min(selection.size(), (int) (SPACING * steps) + 1)) {
      double[] coefficients = selection.coefficients(steps);
      double[] variate = new double[inside[0].length];
      Products.addCombination(variate, 0, coefficients, columns);
      double[] residuals = Products.centred(Vectors.plus(inside[inside.length - 1], -1, variate));
      walk.coefficients().add(coefficients);
      walk.heldOut().add(variate);
      walk.errors().add(Vectors.dot(residuals, residuals));
      if (steps == selection.size()) {
        return walk;
      }
    }
  }

  private ForwardSelection walk(FoldedGram.Without seen, int count, boolean isGreedy) {
    ForwardSelection selection =
        new ForwardSelection(
            column -> seen.covariances(column, count),
            Tabulate.doubles(count, seen::variance),
            seen.covariances(count, count),
            seen.variance(count),
            problem.blockMath());

    double best = Double.POSITIVE_INFINITY;
    int bestSize = 0;
    int most = isGreedy ? Math.min(MOST_CHOSEN, seen.rows() / 3) : seen.rows() / 2;
    for (int k = 0;
        k < count && selection.size() < Math.min(most, PATIENCE + 1.3 * bestSize);
        k++) {
      int next = isGreedy ? selection.best() : k;
      if (next >= 0 && selection.gain(next) > 0) {
        selection.add(next);

        // Generalised cross-validation, in which a term that was chosen costs three.
        double free = 1 - (isGreedy ? 3.0 : 1.0) * selection.size() / seen.rows();
        if (free > 0 && selection.remaining() < best * free * free) {
          best = selection.remaining() / (free * free);
          bestSize = selection.size();
        }
      }
    }
    return selection;
  }

  /** Each fold averages its fit at the stop where the other folds' error is least with the next. */
  private Path stop(List<Walk> walks, List<Term> terms) {
    double[] errors =
        new double[walks.stream().mapToInt(walk -> walk.errors().size()).max().orElseThrow()];
    Arrays.setAll(errors, stop -> walks.stream().mapToDouble(walk -> walk.error(stop)).sum());
    List<Variate> variates = new ArrayList<>();
    List<double[]> parts = new ArrayList<>();
    for (Walk walk : walks) {
      int best = 0;
      for (int stop = 1; stop < errors.length; stop++) {
        best = errors[stop] - walk.error(stop) < errors[best] - walk.error(best) ? stop : best;
      }
      double[] longer = walk.coefficients().get(walk.last(best + 1));
      double[] shorter = Arrays.copyOf(walk.coefficients().get(walk.last(best)), longer.length);
      List<Term> used = Tabulate.list(longer.length, k -> terms.get(walk.chosen()[k]));
      variates.add(new Variate(used, halfway(shorter, longer)));
      parts.add(
          halfway(walk.heldOut().get(walk.last(best)), walk.heldOut().get(walk.last(best + 1))));
    }
    double[] heldOut = Doubles.concat(parts.toArray(double[][]::new));
    double[] residuals = Products.centred(Vectors.plus(target, -1, heldOut));
    return new Path(variates, heldOut, Vectors.dot(residuals, residuals));
  }

  private static double[] halfway(double[] first, double[] second) {
    return Vectors.times(0.5, Vectors.plus(first, 1, second));
  }
}
