package org.riemannstein.benchmarks;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Outcome;

/**
 * Simulation-based calibration (Talts and others, 2018). Parameters are drawn from their priors and
 * data from them. If the law's sampler, its density and the chains all agree, the rank of each true
 * value among the posterior draws is uniform.
 */
final class RankCalibration {
  private static final int DRAWS = 400;

  /** A law, and a number that depends on its value x; none for a law of counts. */
  record Case(String law, Optional<String> statistic) {
    String name() {
      return law.substring(0, law.indexOf('('));
    }
  }

  private RankCalibration() {}

  static List<Case> cases() throws IOException {
    return Resources.readLines(
            Resources.getResource(RankCalibration.class, "laws.txt"), StandardCharsets.UTF_8)
        .stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Splitter.on('|').trimResults().splitToList(line))
        .map(parts -> new Case(parts.get(0), parts.stream().skip(1).findFirst()))
        .toList();
  }

  /** Takes the number of repeats, and then optionally the laws' names. */
  static void run(List<String> arguments) throws IOException {
    RiemannStein.Factory factory = RiemannStein.factory();
    List<double[]> all = new ArrayList<>();
    Benchmarks.header("Law", "p-value of uniform ranks");
    for (Case own : cases()) {
      if (arguments.size() < 2 || arguments.contains(own.name())) {
        all.add(
            ranks(factory, own, arguments.isEmpty() ? 100 : Integer.parseInt(arguments.get(0))));
        Benchmarks.row(own.name(), uniformity(all.get(all.size() - 1)));
      }
    }
    Benchmarks.row("All", uniformity(Doubles.concat(all.toArray(double[][]::new))));
  }

  /** Returns the p-value of the Kolmogorov–Smirnov test. */
  static double uniformity(double[] ranks) {
    return new KolmogorovSmirnovTest().kolmogorovSmirnovTest(new UniformRealDistribution(), ranks);
  }

  /**
   * Returns ranks from 0 to 1, of a and of the statistic in turn. Each repeat gives one, so they
   * are independent.
   */
  static double[] ranks(RiemannStein.Factory factory, Case own, int repeats) throws IOException {
    String model =
        "model: |\n  a ~ lognormal(0, 0.4)\n"
            + own.statistic
                .map(
                    number ->
                        "  x ~ "
                            + own.law
                            + "\n  y ~ normal("
                            + number
                            + ", 0.5)\n  t ~ normal("
                            + number
                            + ", 0.1)\n")
                .orElse("  y ~ " + own.law + "\n  t ~ normal(a, 0.1)\n");
    RiemannStein prior = factory.parse(model).data(Map.of("y", new double[] {1, 1}));
    Path data = Files.createTempFile("simulated", ".json");
    double[] ranks = new double[repeats];
    try {
      for (int k = 0; k < repeats; k++) {
        long seed = 1000L * own.law.hashCode() + k;
        String name = k % 2 == 0 ? "a" : "t";
        double truth =
            ((Number) requireNonNull(prior.seed(seed).simulate(data).get(name))).doubleValue();
        Outcome chain =
            factory
                .parse(model + "points: {type: nuts, count: " + DRAWS + "}")
                .data(data)
                .seed(~seed)
                .ksd();
        int axis = chain.manifold().coordinates().names().indexOf(name);
        long below =
            IntStream.range(0, DRAWS)
                .filter(
                    i ->
                        chain.manifold().coordinates().fromPoint(chain.points().point(i))[axis]
                            < truth)
                .count();
        ranks[k] = (below + 0.5) / (DRAWS + 1);
      }
    } finally {
      Files.delete(data);
    }
    return ranks;
  }
}
