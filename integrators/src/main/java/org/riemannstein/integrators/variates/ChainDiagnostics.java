package org.riemannstein.integrators.variates;

import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integral;
import org.riemannstein.integrators.nuts.TunedChains;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;

/**
 * What divergences, chains that disagree and heavy tails do to the margins, and the warnings that
 * name them.
 */
final class ChainDiagnostics {
  /** The mass that the chains miss, as a multiple of the share of transitions that diverge. */
  private static final double MISSED = 3;

  /** That mass is taken to lie so many standard deviations out. */
  private static final double FAR = 3;

  /** A smaller share of divergent transitions adds less to a margin than the goal. */
  private static final double WARNED = 3e-4;

  /** Past this share of transitions that meet a wall, Stein's identity fails. */
  private static final double WALLED = 1e-4;

  /**
   * With fewer effective draws of some parameter, the chains have not mixed (Vehtari and others,
   * Bayesian Analysis 16, 2021).
   */
  private static final double LEAST_EFFECTIVE = 400;

  /** A function whose draws stay within so many standard deviations has no tail to test. */
  private static final double ORDINARY = 25;

  /** A tail of this shape has no mean, as far as draws can show. The true bound is 1. */
  private static final double NO_MEAN = 0.85;

  /**
   * Past this shape there is no variance, and the error falls more slowly than the batches suggest.
   */
  static final double NO_VARIANCE = 0.5;

  /** Coordinates whose mixing is examined. */
  private static final int MOST_EXAMINED = 200;

  private final Manifold manifold;
  private final TunedChains chains;
  private List<BatchMeans.Mean> coordinates = List.of();
  private int[] examined = {};
  private int batchesExamined;

  ChainDiagnostics(Manifold manifold, TunedChains chains) {
    this.manifold = manifold;
    this.chains = chains;
  }

  boolean hasWalls() {
    return chains.wallRate() > WALLED;
  }

  /** Returns the share of the mass that the chains may have missed. */
  double missedShare() {
    return MISSED * (chains.divergenceRate() + (hasWalls() ? 0 : chains.wallRate()));
  }

  /** Returns the shape of a function's tail, which is measured only if some draw lies far out. */
  double tailShape(BatchMeans.Mean mean, DoubleSupplier measured) {
    return mean.extreme() > ORDINARY && !manifold.isCompact() ? measured.getAsDouble() : 0;
  }

  /** Returns a mean with the margin that these allow. */
  Integral integral(BatchMeans.Mean mean, double shape) {
    double widening =
        (shape > NO_VARIANCE ? 2 : 1) * (mean.effectiveSize() < LEAST_EFFECTIVE ? 3 : 1);
    return new Integral(
        mean.value(),
        widening * mean.margin() + FAR * missedShare() * mean.deviation(),
        mean.deviation(),
        shape > NO_MEAN);
  }

  /** A sigmoid of each coordinate is examined, so that heavy tails do not pass for poor mixing. */
  private void examine(List<BatchMeans.Batch> all) {
    List<BatchMeans.Batch> batches = all.subList(0, Math.min(all.size(), 800));
    if (batches.size() == batchesExamined) {
      return;
    }
    batchesExamined = batches.size();
    examined = Indices.spread(manifold.coordinates().names().size(), MOST_EXAMINED);
    BatchMeans measured =
        new BatchMeans(
            Tabulate.list(examined, axis -> bounded(axis, batches.get(0).places())),
            new double[0][]);
    measured.add(batches.stream().map(measured::measure).toList());
    coordinates = measured.means(batches.get(0).places().size(), SharedWorkers.alone());
  }

  private Observable bounded(int axis, List<double[]> some) {
    double[] sorted = some.stream().mapToDouble(place -> place[axis]).sorted().toArray();
    double centre = Indices.quantile(sorted, 0.5);
    double width =
        3 * (Indices.quantile(sorted, 0.9) - Indices.quantile(sorted, 0.1)) + Double.MIN_NORMAL;
    return Observables.of(
        place -> (place[axis] - centre) / (width + Math.abs(place[axis] - centre)));
  }

  /** Returns how many independent draws some batches are worth, in their slowest coordinate. */
  double effectiveSize(List<BatchMeans.Batch> batches) {
    examine(batches);
    return coordinates.get(slowest()).effectiveSize() * batches.size() / batchesExamined;
  }

  private int slowest() {
    return Indices.largest(
        coordinates.stream().mapToDouble(mean -> -mean.effectiveSize()).toArray());
  }

  List<Warning> warnings(List<BatchMeans.Batch> batches) {
    List<Warning> warnings = new ArrayList<>();
    List<String> names = manifold.coordinates().names();
    double effective = effectiveSize(batches);
    if (chains.divergenceRate() > WARNED) {
      warnings.add(
          WarningCode.DIVERGENCES.warning(
              String.format(
                  Locale.ROOT,
                  "%.2g%% of the transitions diverged even with halved steps, most often where"
                      + " '%s' is far from its usual values, so the margins are wider; give it a"
                      + " prior that keeps it from there, or write what it scales as that scale"
                      + " times a standard variable",
                  100 * chains.divergenceRate(),
                  names.get(blamed(batches)))));
    }
    if (effective < LEAST_EFFECTIVE) {
      warnings.add(
          WarningCode.CHAIN_NOT_MIXED.warning(
              String.format(
                  Locale.ROOT,
                  "the chains disagree on '%s', and are worth about %.0f independent draws of it,"
                      + " so the margins are wider; raise 'seconds', or pin it down with a firmer"
                      + " prior or an ordering",
                  names.get(examined[slowest()]),
                  effective)));
    }
    if (!chains.hasAllModes()) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              "the density has more separate modes than the chains can jump between; if they are"
                  + " copies of each other, as a mixture's are, order the parameters or give them"
                  + " unlike priors"));
    }
    return warnings;
  }

  /**
   * Returns the coordinate whose median at the divergences has the most extreme rank among all
   * draws.
   */
  private int blamed(List<BatchMeans.Batch> batches) {
    List<double[]> divergent = Observables.places(manifold, chains.divergentPoints());
    List<double[]> usual =
        batches.stream().limit(64).flatMap(batch -> batch.places().stream()).toList();
    return Indices.largest(
        Tabulate.doubles(
            usual.get(0).length,
            axis -> {
              double median =
                  Quantiles.median()
                      .compute(divergent.stream().mapToDouble(place -> place[axis]).toArray());
              return Math.abs(
                  usual.stream().filter(place -> place[axis] < median).count()
                          / (double) usual.size()
                      - 0.5);
            }));
  }
}
