package org.riemannstein.core.method;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.diagnosis.DrawsCheck;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Sample;

/** Reconciles each Stein fit with any other method, and says why a margin is wide. */
public final class Review {

  private final Sample sample;
  private final Diagnosis diagnosis;
  private final List<SampledIntegrand> integrands;
  private final List<Answer> answers = new ArrayList<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /**
   * Reviews each integrand's fit. The other method, if there is one, may make so many more
   * evaluations.
   */
  public Review(
      Sample sample,
      Diagnosis diagnosis,
      List<SampledIntegrand> integrands,
      List<Answer> fitted,
      Optional<CrossCheck> second,
      Engine engine,
      long evaluations) {
    this.sample = sample;
    this.diagnosis = diagnosis;
    this.integrands = integrands;
    List<Figure> own = Tabulate.list(fitted.size(), j -> own(j, fitted.get(j)));
    double[] blind = Tabulate.doubles(fitted.size(), j -> blind(j, fitted.get(j)));
    List<Figure> stein =
        Tabulate.list(blind.length, j -> Reconciliation.withSharedError(own.get(j), blind[j]));
    List<Optional<Integral>> others =
        second
            .map(method -> method.examine(stein, sample, engine, evaluations))
            .orElse(Collections.nCopies(blind.length, Optional.empty()));
    boolean isSuspect = second.filter(CrossCheck::hasSeveralScales).isPresent();
    boolean restsOnStein = false;
    for (int j = 0; j < blind.length; j++) {
      SampledIntegrand integrand = integrands.get(j);
      Optional<Integral> other = others.get(j).filter(integral -> !integrand.isConstant());
      Reconciliation reconciled =
          reconcile(
              integrand,
              second.filter(CrossCheck::leads).isPresent()
                      && other.isPresent()
                      && (integrand.isAutomatic() || integrand.isOtherStated())
                  ? new Figure(other.get().value(), Double.POSITIVE_INFINITY)
                  : own.get(j),
              blind[j],
              other.filter(integral -> Double.isFinite(integral.margin())),
              isSuspect);
      restsOnStein |= !reconciled.isOther() && !(integrand.isAutomatic() && integrand.isConstant());
      answers.add(conclude(integrand, fitted.get(j), stein.get(j), reconciled, other, second));
    }
    List<Warning> explained = List.copyOf(warnings);
    warnings.clear();
    warnings.addAll(restsOnStein ? diagnosis.warnings() : List.of());
    warnings.addAll(explained);
  }

  private Figure own(int integrand, Answer fitted) {
    return new SteinMargin(sample, diagnosis).of(integrands.get(integrand), fitted);
  }

  private double blind(int integrand, Answer fitted) {
    return diagnosis.blindShare(fitted) * integrands.get(integrand).range();
  }

  /** A method that the job names keeps its value, and the Stein fit only checks it. */
  private static Reconciliation reconcile(
      SampledIntegrand integrand,
      Figure stein,
      double blind,
      Optional<Integral> other,
      boolean isSuspect) {
    Figure whole = Reconciliation.withSharedError(stein, blind);
    if (other.isEmpty()) {
      return new Reconciliation(whole, false, false);
    }
    if (!integrand.isOtherStated()) {
      return Reconciliation.of(stein, blind, other.get(), integrand.isAutomatic(), isSuspect);
    }
    Reconciliation checked =
        Reconciliation.of(
            new Figure(other.get().value(), other.get().margin()),
            0,
            new Integral(whole.value(), whole.margin(), other.get().spread(), false),
            false,
            false);
    return new Reconciliation(checked.figure(), true, checked.isDisputed());
  }

  private Answer conclude(
      SampledIntegrand integrand,
      Answer fitted,
      Figure stein,
      Reconciliation reconciled,
      Optional<Integral> other,
      Optional<CrossCheck> second) {
    Figure figure = reconciled.figure();
    double spread =
        other
            .map(Integral::spread)
            .filter(size -> size > 0)
            .orElseGet(() -> FitChecks.spread(sample, integrand.values()));
    if (hasNoMean(integrand, other, spread)) {
      warnings.add(
          WarningCode.NO_MEAN.warning(
              "the mean of '"
                  + integrand.name()
                  + "' does not seem to exist, since its integral keeps growing in the tails or"
                  + " near a pole; ask for a probability or a quantile, or bound it"));
      return fitted.with(fitted.fit().withMargin(Double.POSITIVE_INFINITY));
    }
    if (reconciled.needsWarning(spread)) {
      warnings.add(
          diagnosis
              .draws()
              .warning()
              .orElseGet(
                  () -> dispute(integrand, stein, other.orElseThrow(), second.orElseThrow())));
    } else {
      FitChecks.of(integrand, sample, fitted, reconciled, spread)
          .filter(warning -> reconciled.isOther() || !diagnosis.isBiased())
          .map(this::withTrueCause)
          .ifPresent(warnings::add);
    }
    if (!reconciled.isOther()) {
      warnings.addAll(fitted.fit().warnings());
      if (!diagnosis.isWeighed(fitted)) {
        warnings.add(Diagnosis.SEPARATED);
      }
    }
    if (diagnosis.draws().finding() == DrawsCheck.Finding.WRONG_SCORES
        && integrand.isMethodOpen()) {
      Fit plain = Fit.of(figure.value(), sample::shares).withMargin(figure.margin());
      return fitted.superseded(
          plain, "average", new Figure(fitted.fit().value(), Double.POSITIVE_INFINITY));
    }
    boolean isProbability =
        integrand.isIndicator()
            && !integrand.isConstant()
            && other
                .map(integral -> Math.abs(integral.value() - 0.5) <= 0.5 + integral.margin())
                .orElse(true);
    Fit fit =
        fitted
            .fit()
            .withValue(
                isProbability ? Doubles.constrainToRange(figure.value(), 0, 1) : figure.value());
    // An estimator that gave no margin gets none from the check alone.
    fit = fit.margin().isPresent() || reconciled.isOther() ? fit.withMargin(figure.margin()) : fit;
    return reconciled.isOther()
        ? fitted.superseded(fit, second.orElseThrow().name(), covering(stein, figure))
        : fitted.with(fit);
  }

  private static Figure covering(Figure stein, Figure reported) {
    double gap = Math.abs(stein.value() - reported.value());
    return new Figure(stein.value(), Math.max(stein.margin(), gap + reported.margin()));
  }

  private boolean hasNoMean(SampledIntegrand integrand, Optional<Integral> other, double spread) {
    return other.filter(Integral::diverges).isPresent()
        || (other
                .filter(integral -> integral.margin() < Reconciliation.LEAST_DISPUTE * spread)
                .isEmpty()
            && integrand.formula().filter(diagnosis::hasNoMean).isPresent());
  }

  /** Poor draws are the cause of a margin that more of them would not narrow. */
  private Warning withTrueCause(Warning warning) {
    return warning.code().equals(WarningCode.TOO_FEW_POINTS.code())
        ? diagnosis.draws().warning().orElse(warning)
        : warning;
  }

  private static Warning dispute(
      SampledIntegrand integrand, Figure stein, Integral other, CrossCheck second) {
    String seen =
        Reconciliation.describe(
            "'" + integrand.name() + "'", "the Stein fit", stein, second.name(), other);
    String cure =
        integrand.isAutomatic()
            ? "raise 'budget' to settle it, and check the charts and gradients of any plugin"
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

  /** Returns those answers, which were all the other method's, with Stein fits made since. */
  public List<Answer> answersWith(List<Answer> fitted) {
    return Tabulate.list(
        answers.size(),
        j -> {
          Answer late = fitted.get(j);
          Figure reported = new Figure(answers.get(j).fit().value(), answers.get(j).margin());
          return late.superseded(
              late.fit().withValue(reported.value()).withMargin(reported.margin()),
              answers.get(j).superseded().orElseThrow().by(),
              covering(Reconciliation.withSharedError(own(j, late), blind(j, late)), reported));
        });
  }

  /** Returns the warnings, each once. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
