package org.riemannstein.numerics.sample;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.math.IntMath;
import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;

/**
 * The rank-normalised split R-hat and effective sample sizes of Vehtari, Gelman, Simpson, Carpenter
 * and Bürkner (Bayesian Analysis 16, 2021). Safe for many threads.
 */
public final class RankDiagnostics {
  /** The paper's bound, which short chains and many quantities pass by chance. */
  private static final double SUSPECT = 1.01;

  /** Halves of at least so many draws do not pass this bound by chance. */
  private static final double SURE = 1.1;

  private static final int LEAST_FOR_SURE = 100;
  private static final double FALSE_ALARMS = 0.002;
  private static final double WIDTH = 2.4;

  /** Past so many lags, a Fourier transform is quicker. */
  private static final int DIRECT_LAGS = 150;

  private final int quantities;
  private final Map<Integer, double[]> normalScores = new ConcurrentHashMap<>();

  /** Judges so many quantities together, so that their number raises no more false alarms. */
  public RankDiagnostics(int quantities) {
    this.quantities = quantities;
  }

  /**
   * Diagnoses one quantity's chains. Longer ones lose their first draws, so that all have one
   * length.
   */
  public Summary.Mixing of(List<double[]> chains) {
    double[] whole = Doubles.concat(chains.toArray(double[][]::new));
    double mean = Products.mean(whole);
    double range = Doubles.max(whole) - Doubles.min(whole);
    double deviation =
        range > 0
            ? range
                * Vectors.norm(Vectors.times(1 / range, Products.centred(whole)))
                / Math.sqrt(whole.length)
            : 0;
    Figure average =
        new Figure(
            mean,
            WIDTH * deviation / Math.sqrt(Math.max(1, Autocorrelation.effectiveSize(chains) - 1)));
    int length = chains.stream().mapToInt(chain -> chain.length).min().orElseThrow();
    if (length < 6 || deviation == 0) {
      return new Summary.Mixing(Double.NaN, Double.NaN, Double.NaN, average, OptionalInt.empty());
    }
    int half = length / 2;
    double[] all =
        Doubles.concat(
            chains.stream()
                .map(chain -> Arrays.copyOfRange(chain, chain.length - length, chain.length))
                .toArray(double[][]::new));
    double[] split = new double[2 * half * chains.size()];
    for (int k = 0; k < 2 * chains.size(); k++) {
      System.arraycopy(all, k / 2 * length + k % 2 * (length - half), split, k * half, half);
    }
    int[] order = Indices.ascending(split);
    double[] sorted = Indices.pick(split, order);
    if (all.length > split.length) {
      sorted = all.clone();
      Arrays.sort(sorted);
    }
    double median = quantile(sorted, 0.5);
    double[] folded = Tabulate.doubles(split.length, i -> Math.abs(split[i] - median));
    Halves bulk = Halves.of(normalised(split, order), half);
    Halves spread = Halves.of(normalised(folded, Indices.ascending(folded)), half);
    double tail = Double.POSITIVE_INFINITY;
    for (double bound : new double[] {quantile(sorted, 0.05), quantile(sorted, 0.95)}) {
      tail =
          Math.min(
              tail,
              Halves.of(Tabulate.doubles(split.length, i -> split[i] <= bound ? 1 : 0), half)
                  .effectiveSize(true));
    }
    Halves worse = spread.rhat() > bulk.rhat() ? spread : bulk;
    return new Summary.Mixing(
        worse.rhat(),
        bulk.effectiveSize(true),
        tail,
        average,
        disagree(worse) ? OptionalInt.of(worse.oddest() / 2 + 1) : OptionalInt.empty());
  }

  /** Returns the warning for the quantity whose chains disagree most, if any do. */
  public static Optional<Warning> warning(Map<String, Summary.Mixing> byName) {
    Map<String, Summary.Mixing> unmixed =
        Maps.filterValues(byName, own -> own.oddChain().isPresent());
    return unmixed.entrySet().stream()
        .max(Comparator.comparingDouble(entry -> entry.getValue().rhat()))
        .map(
            worst ->
                WarningCode.CHAIN_NOT_MIXED.warning(
                    String.format(
                        Locale.ROOT,
                        "chain %d is stuck, drifts, or differs from any others in the place or the"
                            + " spread of '%s' (R-hat %.3f)%s, so the margins may be too narrow;"
                            + " run the chains longer, or drop more of their start with"
                            + " points.burnin",
                        worst.getValue().oddChain().orElseThrow(),
                        worst.getKey(),
                        worst.getValue().rhat(),
                        unmixed.size() > 1
                            ? ", and " + (unmixed.size() - 1) + " more have not mixed"
                            : "")));
  }

  /** Where the chains agree, the halves' means scatter as their own autocorrelation says. */
  private boolean disagree(Halves halves) {
    if (!(halves.rhat() > SUSPECT)) {
      return false;
    }
    if (halves.within == 0 || (halves.rhat() > SURE && halves.length >= LEAST_FOR_SURE)) {
      return true;
    }
    double each = halves.effectiveSize(false) / halves.means.length;
    // The autocorrelation is itself estimated, from about a tenth as many independent stretches.
    FDistribution ratio =
        new FDistribution(
            null, halves.means.length - 1, Math.max(4, each * halves.means.length / 10));
    return 1 - ratio.cumulativeProbability(each * halves.between / halves.within)
        < FALSE_ALARMS / quantities;
  }

  /** R's default quantile, of type 7. */
  private static double quantile(double[] sorted, double share) {
    return Indices.quantile(sorted, (share * (sorted.length - 1) + 0.5) / sorted.length);
  }

  /** Replaces values by the normal scores of their ranks, of which ties share the mean. */
  private double[] normalised(double[] values, int[] order) {
    int count = values.length;
    double[] scores =
        normalScores.computeIfAbsent(
            count,
            key ->
                Tabulate.doubles(
                    2 * count,
                    twice ->
                        Math.sqrt(2) * Erf.erfInv(2 * (twice / 2.0 + 0.625) / (count + 0.25) - 1)));
    double[] normal = new double[count];
    for (int first = 0, end = 1; first < count; first = end++) {
      while (end < count && values[order[end]] == values[order[first]]) {
        end++;
      }
      for (int k = first; k < end; k++) {
        normal[order[k]] = scores[first + end - 1];
      }
    }
    return normal;
  }

  /**
   * Half chains of one length, end to end and each less its mean, with the variances within and
   * between them.
   */
  private record Halves(
      double[] centred, int length, double[] means, double within, double between) {
    static Halves of(double[] values, int length) {
      double[] means = new double[values.length / length];
      for (int k = 0; k < means.length; k++) {
        for (int i = k * length; i < (k + 1) * length; i++) {
          means[k] += values[i];
        }
        means[k] /= length;
        for (int i = k * length; i < (k + 1) * length; i++) {
          values[i] -= means[k];
        }
      }
      return new Halves(
          values,
          length,
          means,
          Vectors.dot(values, values) / (values.length - means.length),
          Stats.of(means).sampleVariance());
    }

    double rhat() {
      return Math.sqrt(between / within + (length - 1.0) / length);
    }

    int oddest() {
      double usual = Quantiles.median().compute(means);
      return Indices.largest(Tabulate.doubles(means.length, k -> Math.abs(means[k] - usual)));
    }

    /** Geyer's initial monotone sequence, with the last even lag kept. */
    double effectiveSize(boolean countsBetween) {
      double variance = within * (length - 1) / length + (countsBetween ? between : 0);
      Supplier<double[]> all = Suppliers.memoize(this::autocovariances);
      IntToDoubleFunction correlation =
          lag ->
              1 - (within - (lag < DIRECT_LAGS ? autocovariance(lag) : all.get()[lag])) / variance;
      double even = 1;
      double pair = even + correlation.applyAsDouble(1);
      double least = pair;
      double sum = 0;
      for (int lag = 0; lag < length - 5 && pair > 0; lag += 2) {
        least = Math.min(least, pair);
        sum += least;
        even = correlation.applyAsDouble(lag + 2);
        pair = even + correlation.applyAsDouble(lag + 3);
      }
      double time = -1 + 2 * (sum == 0 ? 1 : sum) + (even > 0 || pair >= 0 ? even : 0);
      return variance > 0
          ? centred.length / Math.max(time, 1 / Math.log10(centred.length))
          : Double.NaN;
    }

    private double autocovariance(int lag) {
      double sum = 0;
      for (int start = 0; start < centred.length; start += length) {
        for (int i = start + lag; i < start + length; i++) {
          sum += centred[i] * centred[i - lag];
        }
      }
      return sum / centred.length;
    }

    private double[] autocovariances() {
      int size = IntMath.ceilingPowerOfTwo(2 * length);
      double[] power = new double[size];
      for (int start = 0; start < centred.length; start += length) {
        double[][] wave = new double[2][size];
        System.arraycopy(centred, start, wave[0], 0, length);
        FastFourierTransformer.transformInPlace(
            wave, DftNormalization.STANDARD, TransformType.FORWARD);
        Arrays.setAll(
            power,
            i -> power[i] + (wave[0][i] * wave[0][i] + wave[1][i] * wave[1][i]) / centred.length);
      }
      FastFourierTransformer.transformInPlace(
          new double[][] {power, new double[size]},
          DftNormalization.STANDARD,
          TransformType.INVERSE);
      return power;
    }
  }
}
