package org.riemannstein.core.diagnosis;

import com.google.common.collect.Iterables;
import com.google.common.math.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.modes.Objective;
import org.riemannstein.core.modes.Tails;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.NumericalScore;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** What is known of a sample and its density before any integrand is fitted. */
public final class Diagnosis {
  /** A climb costs the cube of the dimension, and past this would outweigh the estimate. */
  public static final int MOST_DIMENSIONS = 40;

  /** A missed mode lighter than this moves no digit that a user would print. */
  static final double LEAST_MISSED_SHARE = 1e-5;

  /**
   * In fewer dimensions a kernel needs no help from the spread of the points, and cubature checks
   * it.
   */
  public static final int MANY_DIMENSIONS = 5;

  /** The warning for a fit that cannot weigh the sides of a valley. */
  public static final Warning SEPARATED =
      WarningCode.SEPARATED_MODES.warning(
          "deep valleys divide the density, and this method cannot weigh one side against another;"
              + " leave the kernel and estimator to auto, on one machine");

  private final List<Warning> warnings = new ArrayList<>();
  private Optional<ModeCoverage> coverage = Optional.empty();
  private Optional<Warning> fault = Optional.empty();
  private Optional<Survey> sound = Optional.empty();
  private final Sample sample;
  private final DrawsCheck draws;

  /**
   * Examines a sample, and its density where that can be evaluated. The survey is asked for only if
   * it is needed.
   *
   * @param isExact whether the density is the true one. The rounding of a fitted model would pass
   *     for a fault
   */
  public Diagnosis(Sample sample, Supplier<Survey> survey, boolean isExact) {
    this(sample, Optional.of(survey), isExact);
  }

  /** Examines a sample and its true density, where a method that leads has sought the modes. */
  public Diagnosis(Sample sample) {
    this(sample, Optional.empty(), true);
  }

  private Diagnosis(Sample sample, Optional<Supplier<Survey>> survey, boolean isExact) {
    this.sample = sample;
    boolean isSmooth = !sample.manifold().has(Triangulated.class);
    draws = isSmooth ? DrawsCheck.of(sample) : DrawsCheck.SOUND;
    PointChecks.tooFew(sample).ifPresent(warnings::add);
    PointChecks.unmixed(sample).ifPresent(warnings::add);
    if (draws.finding() == DrawsCheck.Finding.STUCK || sample.density().isEmpty()) {
      draws.warning().ifPresent(warnings::add);
    }
    DifferentiableDensity density = sample.density().orElse(null);
    if (density != null && isSmooth) {
      DensityChecks checks = new DensityChecks(sample, density);
      Optional<Warning> mismatch = isExact ? checks.gradientMismatch() : Optional.empty();
      fault = isExact ? mismatch.or(checks::jump) : mismatch;
      if (survey.isPresent() && sample.manifold().dimension() <= MOST_DIMENSIONS) {
        Survey found = survey.get().get();
        checkModes(new ModeCoverage(sample, density, found));
        boolean isSound = mismatch.isEmpty() && found.normalizable() && !found.peaks().isEmpty();
        sound = isSound ? Optional.of(found) : Optional.empty();
      }
    }
    fault.ifPresent(warnings::add);
  }

  private void checkModes(ModeCoverage found) {
    if (!found.survey().normalizable()) {
      Objective land = new Objective(sample.manifold(), sample.density().orElseThrow());
      String end =
          found.modes().stream()
              .limit(1)
              .flatMap(mode -> new Tails(land, land, mode).divergentEnd().stream())
              .map(own -> ": its mass does not die away as " + own)
              .findFirst()
              .orElse("");
      fault =
          Optional.of(
              WarningCode.NOT_NORMALIZABLE.warning(
                  "the density does not seem to have a finite integral, so it has no means"
                      + end
                      + "; add a"
                      + " proper prior, state any bounds with the manifold interval, or check the"
                      + " signs in its log"));
    }
    if (isBiased()) {
      return;
    }
    coverage = Optional.of(found);
    Mode heaviest = Iterables.getFirst(found.missed(), null);
    if (heaviest != null && found.share(heaviest) > LEAST_MISSED_SHARE) {
      String place = Sample.describe(sample.manifold(), heaviest.point());
      String share = String.format(Locale.ROOT, "%.2g%%", 100 * found.share(heaviest));
      String message =
          "no point lies near the mode at %s, which holds about %s of the mass; add points there,"
              + " or use points: auto";
      warnings.add(WarningCode.UNEXPLORED_MASS.warning(message.formatted(place, share)));
    }
    if (!found.survey().complete() && found.basins().isPresent()) {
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
  public boolean isBiased() {
    return fault.isPresent();
  }

  /**
   * Returns the modes from which an integrator can start, unless the density or its gradient is at
   * fault.
   */
  public Optional<Survey> soundSurvey() {
    return sound;
  }

  /** Returns whether a fit gives each side of every valley its due. */
  public boolean isWeighed(Answer answer) {
    return !answer.isWhole() || isWeighedBy(answer.operator());
  }

  /**
   * Returns the share of the mass that a fit cannot weigh. Laplace's shares are rough, so each
   * counts double.
   */
  public double blindShare(Answer answer) {
    return !isWeighed(answer)
        ? 1
        : coverage
            .map(found -> 2 * found.missed().stream().mapToDouble(found::share).sum())
            .orElse(0.0);
  }

  /** Returns whether the density times an integrand's size fails to fall along some ray. */
  public boolean hasNoMean(Observable formula) {
    if (!walksTails()) {
      return false;
    }
    DifferentiableDensity density = sample.density().orElseThrow();
    Coordinates coordinates = sample.manifold().coordinates();
    int[] some = Indices.drawn(sample.size(), 100);
    double[] values =
        formula.at(Tabulate.list(some.length, k -> coordinates.fromPoint(sample.point(some[k]))));
    double usual =
        Quantiles.median().computeInPlace(Arrays.stream(values).map(Math::abs).toArray());
    double unit = usual > 0 ? usual : 1;
    Density weighted =
        point ->
            density.logDensity(point)
                + Math.log1p(Math.abs(formula.at(List.of(coordinates.fromPoint(point)))[0]) / unit);
    Objective land =
        new Objective(sample.manifold(), new NumericalScore(sample.manifold(), weighted));
    Mode heaviest = Mode.listOf(sound.get(), land.groups()).get(0);
    return !new Tails(land, new Objective(sample.manifold(), density), heaviest).fallOutwards();
  }

  private boolean walksTails() {
    return sound.isPresent()
        && !sample.manifold().isCompact()
        && sample.density().orElseThrow().has(CheapDensity.class);
  }

  /**
   * Gets ready for an integrator that may spend the whole budget. The valleys are sought now, and
   * the evaluations that {@link #hasNoMean} may still need are returned.
   */
  public int reserveEvaluations() {
    coverage.ifPresent(ModeCoverage::basins);
    return walksTails() ? Tails.mostEvaluations(sample.manifold().dimension()) : 0;
  }

  private boolean isWeighedBy(Operator operator) {
    return coverage.map(found -> found.isWeighedBy(operator)).orElse(true);
  }

  /** Returns the warnings for one fit of all the points with an operator. */
  public List<Warning> warningsFor(Operator operator) {
    return isWeighedBy(operator)
        ? warnings
        : Stream.concat(warnings.stream(), Stream.of(SEPARATED)).toList();
  }

  /** Returns whether supplied draws and their scores belong together. */
  public DrawsCheck draws() {
    return draws;
  }

  /**
   * Returns whether the points should be treated as draws. Poor ones are a design like any other in
   * few dimensions.
   */
  public boolean areDraws() {
    return sample.points().origin() != Points.Origin.DESIGN
        && (draws.imbalance() == 0 || sample.manifold().dimension() >= MANY_DIMENSIONS);
  }

  /** Returns what is wrong with the density or its gradient, if anything is. */
  public Optional<Warning> fault() {
    return fault;
  }

  /** Returns whether the points can stand for the density with equal weights. */
  public boolean areTrueDraws() {
    return sample.points().origin() != Points.Origin.DESIGN
        && (draws.finding() == DrawsCheck.Finding.SOUND
            || draws.finding() == DrawsCheck.Finding.WRONG_SCORES);
  }
}
