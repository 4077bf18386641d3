package org.riemannstein.core.method;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.sample.Sample;

/** Explains a wide margin. */
final class FitChecks {
  /**
   * A narrower margin, as a share of the spread, needs no excuse: it leaves three digits of a
   * probability.
   */
  private static final double WIDE = 2e-3;

  /** Rounding matters once it reaches the fourth digit. */
  private static final double FOUR_DIGITS = 1e-4;

  /** A Stein fit's weights can magnify the rounding of its values by about this much. */
  private static final double MAGNIFYING = 1e3;

  private FitChecks() {}

  static Optional<Warning> of(
      SampledIntegrand integrand,
      Sample sample,
      Answer answer,
      Reconciliation reconciled,
      double spread) {
    String name = "'" + integrand.name() + "'";
    Figure figure = reconciled.figure();
    if (integrand.isUnseen() && !reconciled.isOther()) {
      return Optional.of(
          WarningCode.TOO_FEW_POINTS.warning(
              name
                  + " is the same at every point, so they cannot show what it does elsewhere; add"
                  + " points there, or give the density and the integrand as formulas with points:"
                  + " auto"));
    }
    if (spread == 0) {
      return Optional.empty();
    }
    if (figure.margin() > FOUR_DIGITS * spread
        && MAGNIFYING * Math.ulp(figure.value()) > figure.margin() / 10
        && !integrand.isIndicator()) {
      return Optional.of(
          WarningCode.ROUNDING_LIMITED.warning(
              "rounding limits "
                  + name
                  + ", which varies only in its last digits, so more points will not help; subtract"
                  + " a large constant from it"));
    }
    if (figure.margin() <= WIDE * spread || Double.isInfinite(figure.margin())) {
      return Optional.empty();
    }
    String cure = reconciled.isOther() ? "raise 'budget'" : "add points";
    if (integrand.isRough(sample)) {
      return Optional.of(
          WarningCode.ROUGH_INTEGRAND.warning(
              name + " has steps or kinks, so it gains few digits; smooth it, or " + cure));
    }
    if (!reconciled.isOther()
        && answer.isKernelStated()
        && answer.fit().roundingError() > figure.margin() / 2) {
      return Optional.of(
          WarningCode.ROUNDING_LIMITED.warning(
              "rounding in the Stein matrix limits "
                  + name
                  + ", so more points will not help; use a rougher kernel or a smaller scale"));
    }
    return figure.margin() > spread
        ? Optional.of(
            WarningCode.TOO_FEW_POINTS.warning(
                "the margin of "
                    + name
                    + " is wider than its own spread; "
                    + cure
                    + (integrand.isAutomatic() ? "" : ", or leave the points and kernel to auto")))
        : Optional.empty();
  }

  /**
   * Returns the standard deviation over the denser half of the points, or over all where it is
   * constant there.
   */
  static double spread(Sample sample, double[] values) {
    double[] inner = values;
    if (sample.points().origin() == Points.Origin.DESIGN && sample.density().isPresent()) {
      double lowest = sample.frame().peak() - 2 - sample.manifold().dimension();
      double[] dense =
          IntStream.range(0, values.length)
              .filter(i -> sample.logDensity(i) > lowest)
              .mapToDouble(i -> values[i])
              .toArray();
      inner = dense.length > 0 && Doubles.min(dense) < Doubles.max(dense) ? dense : inner;
    }
    return Stats.of(inner).populationStandardDeviation();
  }
}
