package org.riemannstein.core.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.sample.Sample;

/** What is known of a sample and its density before any integrand is fitted. */
public final class Diagnosis {
  /** A climb costs the cube of the dimension, and past this would outweigh the estimate. */
  private static final int MOST_DIMENSIONS = 40;

  /** A missed mode lighter than this moves no digit that a user would print. */
  static final double LEAST_MISSED_SHARE = 1e-5;

  static final Warning SEPARATED =
      WarningCode.SEPARATED_MODES.warning(
          "deep valleys divide the density, and this method cannot weigh one side against another;"
              + " leave the kernel and estimator to auto, on one machine");

  private final List<Warning> warnings = new ArrayList<>();
  private Optional<ModeCoverage> coverage = Optional.empty();
  private Optional<Warning> fault = Optional.empty();

  /**
   * Examines a sample, and its density where that can be evaluated. The survey is asked for only if
   * it is needed.
   */
  public Diagnosis(Sample sample, Supplier<Survey> survey) {
    PointChecks.tooFew(sample).ifPresent(warnings::add);
    PointChecks.unmixed(sample).ifPresent(warnings::add);
    sample
        .density()
        .ifPresent(
            density -> {
              DensityChecks checks = new DensityChecks(sample, density);
              fault = checks.gradientMismatch().or(checks::jump);
              if (sample.manifold().dimension() <= MOST_DIMENSIONS) {
                checkModes(sample, new ModeCoverage(sample, density, survey.get()));
              }
            });
    fault.ifPresent(warnings::add);
  }

  private void checkModes(Sample sample, ModeCoverage found) {
    if (!found.survey().normalizable()) {
      fault =
          Optional.of(
              WarningCode.NOT_NORMALIZABLE.warning(
                  "the density does not seem to have a finite integral, so it has no means; add a"
                      + " proper prior, or check the signs in its log"));
    }
    if (isBiased()) {
      return;
    }
    coverage = Optional.of(found);
    found.missed().stream()
        .findFirst()
        .filter(heaviest -> found.share(heaviest) > LEAST_MISSED_SHARE)
        .ifPresent(
            heaviest ->
                warnings.add(
                    WarningCode.UNEXPLORED_MASS.warning(
                        String.format(
                            Locale.ROOT,
                            "no point lies near the mode at %s, which holds about %.2g%% of the"
                                + " mass; add points there, or use points: auto",
                            Sample.describe(sample.manifold(), heaviest.point()),
                            100 * found.share(heaviest)))));
    if (!found.survey().complete() && found.islands().isPresent()) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              "the density has more than the "
                  + found.modes().size()
                  + " separate modes that the search keeps; use even points, such as lattice, with"
                  + " operator: gradient-free"));
    }
  }

  /** Returns the warnings about the points and the density. */
  public List<Warning> warnings() {
    return warnings;
  }

  /**
   * Returns how the points lie among the modes, where those were sought and the scores are sound.
   */
  public Optional<ModeCoverage> coverage() {
    return coverage;
  }

  /** Returns whether Stein's identity fails, so that no margin is sound. */
  boolean isBiased() {
    return fault.isPresent();
  }

  boolean isWeighedBy(Operator operator) {
    return coverage.map(found -> found.isWeighedBy(operator)).orElse(true);
  }

  /** Returns the warnings for one fit of all the points with an operator. */
  public List<Warning> warningsFor(Operator operator) {
    return isWeighedBy(operator)
        ? warnings
        : Stream.concat(warnings.stream(), Stream.of(SEPARATED)).toList();
  }
}
