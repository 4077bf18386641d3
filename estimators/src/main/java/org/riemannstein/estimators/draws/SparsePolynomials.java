package org.riemannstein.estimators.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.core.linalg.Products;

/**
 * Fits one integrand on a pool of terms, once without each fold, along two paths. The greedy one
 * suits a few strong terms. The one that takes terms in the pool's order suits many weak ones,
 * since it spends nothing on choosing.
 */
final class SparsePolynomials {
  /** The first pool's size. It grows by {@link #GROWTH} for as long as that helps. */
  private static final int FIRST_POOL = 100;

  private static final int GROWTH = 3;
  private static final int LARGEST_POOL = 900;

  /** A pool is enlarged if its later terms cut the held-out error to this share. */
  private static final double HELPS = 0.93;

  /**
   * A path ends after this many steps, and half as many again as it has taken, that gain nothing.
   */
  private static final int PATIENCE = 15;

  /** A sum of terms. */
  record Variate(List<Term> terms, double[] coefficients) {
    double[] on(Patch patch, BlockMath math) {
      double[] sum = new double[patch.size()];
      for (int k = 0; k < coefficients.length; k++) {
        math.add(sum, coefficients[k], patch.column(terms.get(k)), sum, sum.length);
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
  private final Patch patch;
  private final Folds.Split split;
  private final double[] target;

  SparsePolynomials(Problem problem, Patch patch, Folds.Split split, double[] values) {
    this.problem = problem;
    this.patch = patch;
    this.split = split;
    target = Products.centred(values);
  }

  /** Returns the greedy path and then the ordered one. */
  List<Path> fit(TermPool pool) {
    double total = Vectors.dot(target, target);
    List<Path> best = on(pool.first(FIRST_POOL / GROWTH));
    for (int size = FIRST_POOL;
        size <= LARGEST_POOL && error(best) > 1e-13 * total;
        size *= GROWTH) {
      List<Path> larger = on(pool.first(size));
      boolean helps = error(larger) < HELPS * error(best);
      best = error(larger) < error(best) ? larger : best;
      if (!helps && size > FIRST_POOL) {
        break;
      }
    }
    return best;
  }

  private static double error(List<Path> paths) {
    return paths.stream().mapToDouble(Path::error).min().orElseThrow();
  }

  private List<Path> on(List<Term> terms) {
    double[][] raw = terms.stream().map(patch::column).toArray(double[][]::new);
    FoldedGram gram =
        new FoldedGram(
            Stream.concat(Arrays.stream(raw).map(Products::centred), Stream.of(target))
                .toArray(double[][]::new),
            split,
            problem);
    List<Walk> greedy = new ArrayList<>();
    List<Walk> ordered = new ArrayList<>();
    for (int fold = 0; fold < Folds.COUNT; fold++) {
      problem.workers().checkInterrupted();
      FoldedGram.Without seen = gram.without(fold, problem.linearAlgebra());
      greedy.add(walk(seen, terms.size(), true));
      ordered.add(walk(seen, terms.size(), false));
    }
    return List.of(stop(greedy, terms, raw), stop(ordered, terms, raw));
  }

  /** A path in one fold, with the held-out error before each step and after the last. */
  private record Walk(ForwardSelection selection, List<Double> errors) {
    double error(int steps) {
      return errors.get(Math.min(steps, errors.size() - 1));
    }
  }

  private Walk walk(FoldedGram.Without seen, int count, boolean isGreedy) {
    ForwardSelection selection =
        new ForwardSelection(
            column -> seen.covariances(column, count),
            IntStream.range(0, count).mapToDouble(seen::variance).toArray(),
            seen.covariances(count, count),
            seen.variance(count),
            problem.blockMath());
    List<Double> errors = new ArrayList<>(List.of(selection.heldOutError()));
    double best = Double.POSITIVE_INFINITY;
    int bestSize = 0;
    for (int k = 0;
        k < count && selection.size() < Math.min(seen.rows() / 2, PATIENCE + 1.5 * bestSize);
        k++) {
      int next = isGreedy ? selection.best() : k;
      if (next >= 0 && selection.gain(next) > 0) {
        selection.add(next);
        errors.add(selection.heldOutError());
        // Generalised cross-validation, in which a term that was chosen costs three.
        double free = 1 - (isGreedy ? 3.0 : 1.0) * selection.size() / seen.rows();
        if (free > 0 && selection.remaining() < best * free * free) {
          best = selection.remaining() / (free * free);
          bestSize = selection.size();
        }
      }
    }
    return new Walk(selection, errors);
  }

  /**
   * Each fold stops where the other folds' error is least, and fades out the steps on either side
   * of there.
   */
  private Path stop(List<Walk> walks, List<Term> terms, double[][] columns) {
    int longest = walks.stream().mapToInt(walk -> walk.errors().size()).max().orElseThrow();
    double[] errors = new double[longest];
    Arrays.setAll(errors, steps -> walks.stream().mapToDouble(walk -> walk.error(steps)).sum());
    List<Variate> variates = new ArrayList<>();
    double[] heldOut = new double[target.length];
    for (Walk walk : walks) {
      int stop = 0;
      for (int steps = 1; steps < longest; steps++) {
        stop = errors[steps] - walk.error(steps) < errors[stop] - walk.error(stop) ? steps : stop;
      }
      double[] taken = fade(walk, stop);
      int[] chosen = Arrays.copyOf(walk.selection().chosen(), taken.length);
      double[] coefficients = walk.selection().coefficients(taken);
      for (int k = 0; k < chosen.length; k++) {
        for (int i = split.start(variates.size()); i < split.start(variates.size() + 1); i++) {
          heldOut[i] += coefficients[k] * columns[chosen[k]][i];
        }
      }
      variates.add(new Variate(Arrays.stream(chosen).mapToObj(terms::get).toList(), coefficients));
    }
    double[] residuals = Products.centred(Vectors.plus(target, -1, heldOut));
    return new Path(variates, heldOut, Vectors.dot(residuals, residuals));
  }

  /** Averages the fits that go on for up to a third as many steps again. */
  private static double[] fade(Walk walk, int stop) {
    int end = Math.min(walk.selection().size(), stop + stop / 3);
    double[] taken = new double[end];
    Arrays.setAll(taken, step -> step < stop ? 1 : (end - step) / (end - stop + 1.0));
    return taken;
  }
}
