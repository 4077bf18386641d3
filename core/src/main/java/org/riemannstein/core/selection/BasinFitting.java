package org.riemannstein.core.selection;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.modes.BasinPartition;
import org.riemannstein.core.modes.Bump;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/**
 * Fits each island on its own, and weighs them by their masses. An island's mass is one over the
 * mean of bump / p, which is one more integrand.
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

  /** Fits every island. */
  public BasinFitting(
      Fitting fitting, Sample sample, List<double[]> integrands, BasinPartition islands) {
    size = sample.size();
    leak = islands.leak();
    for (BasinPartition.Island island : islands.list()) {
      Sample own = sample.subset(island.points());
      Bump bump = Bump.in(own, island.mode());
      double[] logRatios =
          IntStream.range(0, own.size())
              .mapToDouble(i -> bump.logDensity(own.point(i)) - own.logDensity(i))
              .toArray();
      double atPeak = bump.logRatioAtCentre();
      List<double[]> values =
          new ArrayList<>(
              integrands.stream().map(all -> Indices.pick(all, island.points())).toList());
      values.add(
          Arrays.stream(logRatios).map(log -> Math.exp(Math.min(100, log - atPeak))).toArray());
      List<Answer> answers =
          fitting.fit(own, values, Collections.nCopies(values.size(), FitSettings.AUTO));
      Answer ratio = answers.get(integrands.size());
      boolean usable = ratio.fit().value() > 0;
      parts.add(
          new Part(
              island.points(),
              answers,
              values.stream()
                  .mapToDouble(each -> Stats.of(each).populationStandardDeviation())
                  .toArray(),
              -atPeak - (usable ? Math.log(ratio.fit().value()) : 0),
              usable ? ratio.margin() / ratio.fit().value() : Double.POSITIVE_INFINITY));
    }
  }

  /** Returns one integrand's answer, described by the heaviest island's method. */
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
      weights =
          Vectors.plus(
              weights,
              shares[k],
              Indices.scatter(answers.get(k).fit().weights(), parts.get(k).points, size));
    }
    return weights;
  }
}
