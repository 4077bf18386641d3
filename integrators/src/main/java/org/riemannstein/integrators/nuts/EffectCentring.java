package org.riemannstein.integrators.nuts;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/**
 * How far each effect is centred, as the Gaussian guess exp(ηx − wx²/2) at its likelihood that
 * {@link Hierarchy} describes. Learning that for each effect follows Gorinova, Moore and Hoffman
 * (ICML 2020).
 *
 * @param precisions each w
 * @param shifts each η
 */
record EffectCentring(double[] precisions, double[] shifts) {
  /** The draws that a fit reads. */
  private static final int MOST_DRAWS = 400;

  /** Golden sections of the range of log w, which leave it known to a few percent. */
  private static final int SECTIONS = 14;

  /** The range of w reaches this factor beyond the effect's own precision. */
  private static final double REACH = 1e4;

  static EffectCentring none(int effects) {
    return new EffectCentring(new double[effects], new double[effects]);
  }

  /**
   * Returns the guesses under which the draws are most nearly standard. They were made under this
   * one.
   */
  EffectCentring refitted(int[] axes, List<Draw> all, Workers workers) {
    List<Draw> draws = Tabulate.list(Indices.spread(all.size(), MOST_DRAWS), all::get);
    EffectCentring next = new EffectCentring(precisions.clone(), shifts.clone());
    workers.forEach(
        axes.length,
        j -> {
          IntFunction<double[]> part =
              k -> Tabulate.doubles(draws.size(), i -> draws.get(i).effects()[k * axes.length + j]);
          Effect effect = new Effect(part.apply(0), part.apply(1), part.apply(2));
          double[] fit =
              effect
                  .byScores(
                      Tabulate.doubles(draws.size(), i -> draws.get(i).score()[axes[j]]),
                      precisions[j])
                  .orElseGet(effect::byLikelihood);
          if (Vectors.isFinite(fit)) {
            next.precisions[j] = fit[0];
            next.shifts[j] = fit[1];
          }
        });
    return next;
  }

  /** Returns a draw's position under these guesses. */
  double[] position(int[] axes, Draw draw) {
    double[] position = draw.position().clone();
    for (int j = 0; j < axes.length; j++) {
      double scale = draw.effects()[2 * axes.length + j];
      double damping = 1 + precisions[j] * scale * scale;
      position[axes[j]] =
          (draw.effects()[j]
                  - (draw.effects()[axes.length + j] + shifts[j] * scale * scale) / damping)
              * Math.sqrt(damping)
              / scale;
    }
    return position;
  }

  /** One effect's draws, with its prior's location and scale at each. */
  private record Effect(double[] values, double[] locations, double[] scales) {
    /**
     * Regresses the likelihood's own score on the effect. That is exact for a Gaussian one, even
     * before the chains settle, and is used where it fits well.
     */
    Optional<double[]> byScores(double[] scores, double precision) {
      int count = values.length;
      double[] variances =
          Tabulate.doubles(
              count, i -> scales[i] * scales[i] / (1 + precision * scales[i] * scales[i]));
      double[] slopes =
          Tabulate.doubles(
              count,
              i ->
                  scores[i] / Math.sqrt(variances[i])
                      + (values[i] - locations[i]) / (scales[i] * scales[i]));
      double total = Arrays.stream(variances).sum();
      double centre = Vectors.dot(variances, values) / total;
      double level = Vectors.dot(variances, slopes) / total;
      double[] offsets = Tabulate.doubles(count, i -> values[i] - centre);
      double[] weighted = Vectors.times(variances, offsets);
      double found = Math.max(0, -Vectors.dot(weighted, slopes) / Vectors.dot(weighted, offsets));
      double misfit =
          IntStream.range(0, count)
              .mapToDouble(
                  i ->
                      Math.pow(scales[i] * (slopes[i] - level + found * offsets[i]), 2)
                          / (1 + found * scales[i] * scales[i]))
              .sum();
      return Optional.of(new double[] {found, level + found * centre})
          .filter(any -> misfit < count);
    }

    /** Maximises the likelihood of the draws, by golden sections of log w. */
    double[] byLikelihood() {
      double middle = -Math.log(Stats.of(values).populationVariance());
      double low = middle - Math.log(REACH);
      double high = middle + Math.log(REACH);
      double golden = (Math.sqrt(5) - 1) / 2;
      double inner = low + golden * (high - low);
      double least = deviance(Math.exp(inner));
      for (int k = 0; k < SECTIONS; k++) {
        double other = low + high - inner;
        double found = deviance(Math.exp(other));
        double worse = found < least ? inner : other;
        inner = found < least ? other : inner;
        least = Math.min(least, found);
        low = worse < inner ? worse : low;
        high = worse < inner ? high : worse;
      }
      return new double[] {Math.exp(inner), shift(Math.exp(inner))};
    }

    private double shift(double precision) {
      double missing = 0;
      double total = 0;
      for (int i = 0; i < values.length; i++) {
        double damping = 1 + precision * scales[i] * scales[i];
        missing += values[i] - locations[i] / damping;
        total += scales[i] * scales[i] / damping;
      }
      return missing / total;
    }

    private double deviance(double precision) {
      double shift = shift(precision);
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        double variance = scales[i] * scales[i];
        double damping = 1 + precision * variance;
        double residual = values[i] - (locations[i] + shift * variance) / damping;
        sum += residual * residual * damping / variance - Math.log(damping);
      }
      return sum;
    }
  }
}
