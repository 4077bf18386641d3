package org.riemannstein.core.checks;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;

/** Explains a wide margin. */
final class FitChecks {
  private static final int FEW_LEVELS = 12;

  private FitChecks() {}

  static Optional<Warning> of(
      String name, Sample sample, double[] values, Answer answer, boolean tuned) {
    double spread = spread(sample, values);
    if (spread == 0) {
      return Optional.empty();
    }
    boolean stepped =
        values.length > 4 * FEW_LEVELS
            && Arrays.stream(values).distinct().limit(FEW_LEVELS + 1).count() <= FEW_LEVELS;
    boolean roughest =
        tuned
            && answer
                .kernel()
                .filter(kernel -> kernel.product().differentiability() <= 2)
                .isPresent();
    double rounding = answer.fit().roundingError();
    if (rounding > answer.margin() / 10 && rounding > 1e-4 * spread) {
      return Optional.of(
          WarningCode.ROUNDING_LIMITED.warning(
              "rounding limits '"
                  + name
                  + "', so more points will not help; subtract a large constant from it, or use a"
                  + " rougher kernel or a smaller scale"));
    }
    if (stepped || (roughest && answer.margin() > 1e-3 * spread)) {
      return Optional.of(
          WarningCode.ROUGH_INTEGRAND.warning(
              "'"
                  + name
                  + "' has steps or kinks, or varies faster than the points resolve, so it gains"
                  + " few digits; smooth it, or add points"));
    }
    if (Double.isFinite(answer.margin()) && answer.margin() > spread) {
      return Optional.of(
          WarningCode.TOO_FEW_POINTS.warning(
              "the margin of '"
                  + name
                  + "' is wider than its own spread; add points, or leave the points and kernel to"
                  + " auto"));
    }
    return Optional.empty();
  }

  /**
   * Returns the standard deviation over the denser half of the points, or over all where it is
   * constant there.
   */
  private static double spread(Sample sample, double[] values) {
    double[] inner = values;
    if (sample.points().origin() == Points.Origin.DESIGN && sample.density().isPresent()) {
      double lowest = sample.frame().peak() - 2 - sample.manifold().dimension();
      double[] dense =
          IntStream.range(0, values.length)
              .filter(i -> sample.logDensity(i) > lowest)
              .mapToDouble(i -> values[i])
              .toArray();
      inner = Doubles.min(dense) < Doubles.max(dense) ? dense : inner;
    }
    return Stats.of(inner).populationStandardDeviation();
  }
}
