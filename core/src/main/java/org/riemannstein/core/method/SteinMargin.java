package org.riemannstein.core.method;

import org.riemannstein.api.result.Figure;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.diagnosis.DrawsCheck;
import org.riemannstein.core.diagnosis.PointChecks;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** Gives a Stein fit the margin that the diagnosis of its points allows. */
final class SteinMargin {
  /** In standard errors, with room for the error of the effective sample size. */
  private static final double AVERAGE_WIDTH = 2.5;

  private final Sample sample;
  private final Diagnosis diagnosis;

  SteinMargin(Sample sample, Diagnosis diagnosis) {
    this.sample = sample;
    this.diagnosis = diagnosis;
  }

  /**
   * Returns the Stein fit's own value and margin. A function that the points have not seen vary may
   * do anything elsewhere.
   */
  Figure of(SampledIntegrand integrand, Answer answer) {
    double margin = diagnosis.isBiased() ? Double.POSITIVE_INFINITY : answer.margin();
    if (integrand.isUnseen()) {
      // An event that so many draws have all missed has, with 95% confidence, a chance below three
      // over their number.
      margin =
          Math.max(
              margin,
              integrand.isIndicator()
                  ? 3 / PointChecks.effectiveSize(sample)
                  : Double.POSITIVE_INFINITY);
    }
    return allowingForDraws(new Figure(answer.fit().value(), margin), integrand);
  }

  /** Allows for supplied draws and scores that do not fit each other. */
  private Figure allowingForDraws(Figure fit, SampledIntegrand integrand) {
    DrawsCheck draws = diagnosis.draws();
    if (draws.finding() == DrawsCheck.Finding.SOUND || integrand.isConstant()) {
      return fit;
    }
    double[] rows = Indices.pick(integrand.values(), sample.sequence());
    Chains.Average plain = Chains.of(sample.points()).average(rows);
    Figure average = new Figure(plain.mean(), AVERAGE_WIDTH * plain.error());
    double coversAverage = Math.abs(fit.value() - average.value()) + average.margin();
    double widened = fit.margin() * draws.widening(sample.size());
    return switch (draws.finding()) {
      case STUCK -> new Figure(fit.value(), Double.POSITIVE_INFINITY);
      case WRONG_SCORES ->
          integrand.isMethodOpen() && !integrand.isUnseen()
              ? average
              : new Figure(fit.value(), Math.max(fit.margin(), coversAverage));
      case EITHER -> new Figure(fit.value(), Math.max(widened, coversAverage));
      default ->
          sample.density().isPresent() && sample.manifold().dimension() < Diagnosis.MANY_DIMENSIONS
              ? fit
              : new Figure(fit.value(), widened);
    };
  }
}
