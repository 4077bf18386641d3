package org.riemannstein.core.checks;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.cubature.Integral;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Chains;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;

/**
 * Holds each Stein fit against the diagnosis and the second method, and says why a margin is wide.
 */
public final class Review {
  /** A dispute under this share of the spread is in digits that no one prints. */
  private static final double LEAST_DISPUTE = 1e-4;

  /** In standard errors, with room for the error of the effective sample size. */
  private static final double AVERAGE_WIDTH = 2.5;

  private final Sample sample;
  private final Diagnosis diagnosis;
  private final List<Answer> answers = new ArrayList<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /**
   * Reviews each integrand's fit. The second method, if there is one, may make so many more
   * evaluations.
   */
  public Review(
      Sample sample,
      Diagnosis diagnosis,
      List<Subject> subjects,
      List<Answer> fitted,
      Optional<SecondMethod> second,
      Engine engine,
      long evaluations) {
    this.sample = sample;
    this.diagnosis = diagnosis;
    List<Figure> own =
        IntStream.range(0, subjects.size())
            .mapToObj(j -> figure(subjects.get(j), fitted.get(j)))
            .toList();
    double[] blind =
        IntStream.range(0, subjects.size())
            .mapToDouble(j -> diagnosis.blindShare(fitted.get(j)) * subjects.get(j).range())
            .toArray();
    List<Figure> stein =
        IntStream.range(0, blind.length)
            .mapToObj(j -> new Figure(own.get(j).value(), own.get(j).margin() + blind[j]))
            .toList();
    List<Optional<Integral>> others =
        second
            .map(method -> method.examine(subjects, stein, sample, engine, evaluations))
            .orElse(Collections.nCopies(blind.length, Optional.empty()));
    boolean restsOnStein = false;
    for (int j = 0; j < blind.length; j++) {
      Subject subject = subjects.get(j);
      Optional<Integral> other = others.get(j).filter(integral -> !subject.isConstant());
      Verdict verdict =
          other.isPresent() && Double.isFinite(other.get().margin())
              ? Verdict.of(
                  own.get(j),
                  blind[j],
                  new Figure(other.get().value(), other.get().margin()),
                  subject.isAutomatic())
              : new Verdict(stein.get(j), false, false);
      restsOnStein |= !verdict.isSecond() && !(subject.isAutomatic() && subject.isConstant());
      answers.add(conclude(subject, fitted.get(j), stein.get(j), verdict, other, second));
    }
    List<Warning> explained = List.copyOf(warnings);
    warnings.clear();
    warnings.addAll(restsOnStein ? diagnosis.warnings() : List.of());
    warnings.addAll(explained);
  }

  /**
   * Returns the Stein fit's own value and margin. A function that the points have not seen vary may
   * do anything elsewhere.
   */
  private Figure figure(Subject subject, Answer answer) {
    double margin = diagnosis.isBiased() ? Double.POSITIVE_INFINITY : answer.margin();
    if (subject.isUnseen()) {
      // An event that so many draws have all missed has, with 95% confidence, a chance below three
      // over their number.
      margin =
          Math.max(
              margin,
              subject.isIndicator()
                  ? 3 / PointChecks.effectiveSize(sample)
                  : Double.POSITIVE_INFINITY);
    }
    return underDoubt(new Figure(answer.fit().value(), margin), subject);
  }

  /** Allows for supplied draws and scores that do not fit each other. */
  private Figure underDoubt(Figure fit, Subject subject) {
    DrawsCheck draws = diagnosis.draws();
    if (draws.finding() == DrawsCheck.Finding.SOUND || subject.isConstant()) {
      return fit;
    }
    double[] rows = Order.pick(subject.values(), sample.sequence());
    Figure average =
        new Figure(
            Stats.meanOf(rows), AVERAGE_WIDTH * Chains.of(sample.points()).standardError(rows));
    double coversAverage = Math.abs(fit.value() - average.value()) + average.margin();
    double widened = fit.margin() * draws.widening(sample.size());
    return switch (draws.finding()) {
      case STUCK -> new Figure(fit.value(), Double.POSITIVE_INFINITY);
      case WRONG_SCORES ->
          subject.isMethodOpen() && !subject.isUnseen()
              ? average
              : new Figure(fit.value(), Math.max(fit.margin(), coversAverage));
      case EITHER -> new Figure(fit.value(), Math.max(widened, coversAverage));
      default ->
          sample.density().isPresent() && sample.manifold().dimension() < Diagnosis.MANY_DIMENSIONS
              ? fit
              : new Figure(fit.value(), widened);
    };
  }

  private Answer conclude(
      Subject subject,
      Answer fitted,
      Figure stein,
      Verdict verdict,
      Optional<Integral> other,
      Optional<SecondMethod> second) {
    Figure figure = verdict.figure();
    double spread =
        other
            .map(Integral::spread)
            .filter(size -> size > 0)
            .orElseGet(() -> FitChecks.spread(sample, subject.values()));
    if (hasNoMean(subject, other, spread)) {
      warnings.add(
          WarningCode.NO_MEAN.warning(
              "the mean of '"
                  + subject.name()
                  + "' does not seem to exist, since its integral keeps growing in the tails or"
                  + " near a pole; ask for a probability or a quantile, or bound it"));
      return fitted.with(fitted.fit().withMargin(Double.POSITIVE_INFINITY));
    }
    if (verdict.isDisputed() && figure.margin() > LEAST_DISPUTE * spread) {
      warnings.add(
          diagnosis
              .draws()
              .warning()
              .orElseGet(() -> dispute(subject, stein, other.orElseThrow(), second.orElseThrow())));
    } else {
      FitChecks.of(subject, sample, fitted, verdict, spread)
          .filter(warning -> verdict.isSecond() || !diagnosis.isBiased())
          .map(this::withTrueCause)
          .ifPresent(warnings::add);
    }
    if (!verdict.isSecond()) {
      warnings.addAll(fitted.fit().warnings());
      if (!diagnosis.isWeighed(fitted)) {
        warnings.add(Diagnosis.SEPARATED);
      }
    }
    if (diagnosis.draws().finding() == DrawsCheck.Finding.WRONG_SCORES && subject.isMethodOpen()) {
      Fit plain = Fit.of(figure.value(), sample::shares).withMargin(figure.margin());
      return fitted.superseded(
          plain, "average", new Figure(fitted.fit().value(), Double.POSITIVE_INFINITY));
    }
    boolean isProbability =
        subject.isIndicator()
            && !subject.isConstant()
            && other
                .map(integral -> Math.abs(integral.value() - 0.5) <= 0.5 + integral.margin())
                .orElse(true);
    Fit fit =
        fitted
            .fit()
            .withValue(
                isProbability ? Doubles.constrainToRange(figure.value(), 0, 1) : figure.value());
    // An estimator that gave no margin gets none from the check alone.
    fit = fit.margin().isPresent() || verdict.isSecond() ? fit.withMargin(figure.margin()) : fit;
    return verdict.isSecond()
        ? fitted.superseded(
            fit,
            second.orElseThrow().name(),
            new Figure(
                stein.value(),
                Math.max(
                    stein.margin(), Math.abs(stein.value() - figure.value()) + figure.margin())))
        : fitted.with(fit);
  }

  private boolean hasNoMean(Subject subject, Optional<Integral> other, double spread) {
    return other.filter(Integral::diverges).isPresent()
        || (other.filter(integral -> integral.margin() < LEAST_DISPUTE * spread).isEmpty()
            && subject.formula().filter(diagnosis::hasNoMean).isPresent());
  }

  /** Poor draws are the cause of a margin that more of them would not narrow. */
  private Warning withTrueCause(Warning warning) {
    return warning.code().equals(WarningCode.TOO_FEW_POINTS.code())
        ? diagnosis.draws().warning().orElse(warning)
        : warning;
  }

  private static Warning dispute(
      Subject subject, Figure stein, Integral other, SecondMethod second) {
    String seen =
        "the Stein fit gives "
            + stein
            + " for '"
            + subject.name()
            + "', and "
            + second.name()
            + " gives "
            + new Figure(other.value(), other.margin())
            + ", so the margin covers both; ";
    String cure =
        subject.isAutomatic()
            ? "raise 'budget' to settle it"
            : "leave the points, kernel and estimator to auto for the better of the two";
    return second.hasSeveralScales()
        ? WarningCode.SEVERAL_SCALES.warning(
            seen + "the density's modes differ too much in width for one kernel, so " + cure)
        : WarningCode.METHODS_DISAGREE.warning(seen + cure);
  }

  /** Returns the answers as they should be reported, in the integrands' order. */
  public List<Answer> answers() {
    return answers;
  }

  /** Returns the warnings, each once. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
