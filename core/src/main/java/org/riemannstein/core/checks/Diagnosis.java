package org.riemannstein.core.checks;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.core.cubature.Cells;
import org.riemannstein.core.modes.Islands;
import org.riemannstein.core.modes.Mode;
import org.riemannstein.core.modes.Survey;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;

/**
 * What is known of a sample before any integrand is fitted: its warnings, its missed modes and its
 * valleys.
 */
public final class Diagnosis {
  /** A climb costs the cube of the dimension, and past this would outweigh the estimate. */
  private static final int MOST_DIMENSIONS = 40;

  private static final int HINTS = 12;
  private static final int FEW_POINTS = 50;
  private static final double LEAST_MISSED_SHARE = 1e-5;

  /** Scores weigh modes well enough across a valley shallower than this in log p. */
  static final double DEEP_VALLEY = 7;

  /** Across a shallower one, the two sides share too much mass to be fitted apart. */
  private static final double SHALLOW_VALLEY = 2.5;

  static final Warning SEPARATED =
      WarningCode.SEPARATED_MODES.warning(
          "deep valleys divide the density, and this method cannot weigh one side against another;"
              + " leave the kernel and estimator to auto, on one machine");

  private final List<Warning> warnings = new ArrayList<>();
  private final Map<Mode, Double> missed = new LinkedHashMap<>();
  private Optional<Islands> islands = Optional.empty();
  private Supplier<Optional<Islands>> shallowIslands = Optional::empty;
  private Optional<Cells> cells = Optional.empty();
  private double faintShare;
  private Optional<Warning> fault = Optional.empty();

  /** Examines a sample, and its density where that can be evaluated. */
  public Diagnosis(Sample sample, long seed) {
    PointChecks.tooFew(sample).ifPresent(warnings::add);
    PointChecks.unmixed(sample).ifPresent(warnings::add);
    sample
        .density()
        .ifPresent(
            density -> {
              DensityChecks checks = new DensityChecks(sample, density);
              fault = checks.gradientMismatch().or(checks::jump);
              if (sample.manifold().dimension() <= MOST_DIMENSIONS) {
                survey(sample, density, seed);
              }
            });
    fault.ifPresent(warnings::add);
  }

  private void survey(Sample sample, DifferentiableDensity density, long seed) {
    // Automatic points begin with the modes that their own search found.
    List<double[]> hints =
        IntStream.concat(
                IntStream.range(
                    0,
                    Math.min(
                        sample.size(),
                        sample.points().statistics().getOrDefault("modes", 0.0).intValue())),
                Arrays.stream(Order.drawn(sample.size(), HINTS)))
            .mapToObj(sample::point)
            .toList();
    Survey survey = Survey.of(sample.manifold(), density, hints, new SplittableRandom(~seed));
    if (!survey.isNormalizable()) {
      fault =
          Optional.of(
              WarningCode.NOT_NORMALIZABLE.warning(
                  "the density does not seem to have a finite integral, so it has no means; add a"
                      + " proper prior, or check the signs in its log"));
    }
    if (isBiased()) {
      return;
    }
    survey.missedBy(sample).forEach(mode -> missed.put(mode, survey.share(mode)));
    missed.entrySet().stream()
        .findFirst()
        .filter(heaviest -> heaviest.getValue() > LEAST_MISSED_SHARE)
        .ifPresent(
            heaviest ->
                warnings.add(
                    WarningCode.UNEXPLORED_MASS.warning(
                        String.format(
                            Locale.ROOT,
                            "no point lies near the mode at %s, which holds about %.2g%% of the"
                                + " mass; add points there, or use points: auto",
                            Sample.describe(sample.manifold(), heaviest.getKey().point()),
                            100 * heaviest.getValue()))));
    faintShare =
        survey.withFewerPointsThan(FEW_POINTS, sample).stream()
            .mapToDouble(survey::share)
            .filter(share -> share <= LEAST_MISSED_SHARE)
            .sum();
    cells = Cells.of(survey, sample);
    islands = Islands.of(survey, sample, DEEP_VALLEY);
    shallowIslands = Suppliers.memoize(() -> Islands.of(survey, sample, SHALLOW_VALLEY));
    if (!survey.isComplete() && islands.isPresent()) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              "the density has more than the "
                  + survey.modes().size()
                  + " separate modes that the search keeps; use even points, such as lattice, with"
                  + " operator: gradient-free"));
    }
  }

  /** Returns the warnings about the points and the density. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns the modes that have no point, each with its share of the mass. */
  Map<Mode, Double> missed() {
    return missed;
  }

  /** Returns the mass of the faint modes, which have too few points for a fit to feel them. */
  double faintShare() {
    return faintShare;
  }

  Optional<Islands> islands() {
    return islands;
  }

  /** Returns a finer split, at valleys that scores can cross, though poorly from draws. */
  Optional<Islands> shallowIslands() {
    return shallowIslands.get();
  }

  /** Returns whether Stein's identity fails, so that no margin is sound. */
  boolean isBiased() {
    return fault.isPresent();
  }

  Optional<Cells> cells() {
    return cells;
  }

  /** An operator sees the valleys of the tempered density, which are that much shallower. */
  boolean isWeighedBy(Operator operator) {
    return operator.tempering() == 0
        || islands
            .map(found -> operator.tempering() * found.shallowestValley() < DEEP_VALLEY)
            .orElse(true);
  }

  /** Returns the warnings for one fit of all the points with an operator. */
  public List<Warning> warningsFor(Operator operator) {
    return isWeighedBy(operator)
        ? warnings
        : Stream.concat(warnings.stream(), Stream.of(SEPARATED)).toList();
  }
}
