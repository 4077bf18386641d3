package org.riemannstein.core.selection;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.modes.BasinPartition;
import org.riemannstein.core.modes.ReferenceDensity;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/**
 * Fits each basin on its own, and weighs them by their masses. A basin's mass is one over the mean
 * of q / p for a {@link ReferenceDensity} q, which is one more integrand.
 */
final class BasinFitting {
  private record Part(
      int[] points,
      List<Answer> answers,
      double[] spreads,
      double logMass,
      double relativeMargin) {}

  private final List<Part> parts = new ArrayList<>();
  private final int size;
  private final double leak;

  /** Fits every basin. */
  public BasinFitting(
      Fitting fitting, Sample sample, List<double[]> integrands, BasinPartition basins) {
    size = sample.size();
    leak = basins.leak();
    for (BasinPartition.Basin basin : basins.list()) {
      Sample own = sample.subset(basin.points());
      ReferenceDensity reference = ReferenceDensity.in(own, basin.mode());
      double[] logRatios =
          Tabulate.doubles(own.size(), i -> reference.logDensity(own.point(i)) - own.logDensity(i));
      double atPeak = reference.logRatioAtCentre();
      List<double[]> values =
          new ArrayList<>(
              integrands.stream().map(all -> Indices.pick(all, basin.points())).toList());
      values.add(
          Arrays.stream(logRatios).map(log -> Math.exp(Math.min(100, log - atPeak))).toArray());
      List<Answer> answers =
          fitting.fit(own, values, Collections.nCopies(values.size(), FitSettings.AUTO));
      Answer ratio = answers.get(integrands.size());
      boolean usable = ratio.fit().value() > 0;
      double[] spreads =
          values.stream()
              .mapToDouble(each -> Stats.of(each).populationStandardDeviation())
              .toArray();
      double logMass = -atPeak - (usable ? Math.log(ratio.fit().value()) : 0);
      double margin = usable ? ratio.margin() / ratio.fit().value() : Double.POSITIVE_INFINITY;
      parts.add(new Part(basin.points(), answers, spreads, logMass, margin));
    }
  }

  /** Returns one integrand's answer, described by the heaviest basin's method. */
  public Answer answer(int integrand) {
    double heaviest = parts.stream().mapToDouble(Part::logMass).max().orElseThrow();
    double[] masses =
        parts.stream().mapToDouble(part -> Math.exp(part.logMass - heaviest)).toArray();
    double[] shares = Vectors.times(1 / Arrays.stream(masses).sum(), masses);
    List<Answer> answers = parts.stream().map(part -> part.answers.get(integrand)).toList();
    double value =
        Vectors.dot(shares, answers.stream().mapToDouble(answer -> answer.fit().value()).toArray());
    double margin = 0;
    double discrepancy = 0;
    for (int k = 0; k < shares.length; k++) {
      Answer answer = answers.get(k);
      margin +=
          shares[k]
              * (answer.margin()
                  + leak * parts.get(k).spreads[integrand]
                  + Math.abs(answer.fit().value() - value) * (parts.get(k).relativeMargin + leak));
      discrepancy = Math.hypot(discrepancy, shares[k] * answer.fit().discrepancy().orElse(0));
    }
    Fit fit =
        Fit.of(value, () -> weights(answers, shares))
            .withMargin(Double.isNaN(margin) ? Double.POSITIVE_INFINITY : margin)
            .withDiscrepancy(discrepancy)
            .withDetail("islands", parts.size());
    return new Answer(
        fit, answers.get(0).kernel(), answers.get(0).estimator(), answers.get(0).operator(), false);
  }

  private double[] weights(List<Answer> answers, double[] shares) {
    double[] weights = new double[size];
    for (int k = 0; k < shares.length; k++) {
      double[] own = Indices.scatter(answers.get(k).fit().weights(), parts.get(k).points, size);
      weights = Vectors.plus(weights, shares[k], own);
    }
    return weights;
  }
}
