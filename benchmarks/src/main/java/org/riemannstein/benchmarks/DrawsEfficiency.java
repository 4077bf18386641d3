package org.riemannstein.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;

/**
 * How far the automatic estimate beats the plain average of supplied draws, and whether it is
 * covered, as the dimension grows.
 */
final class DrawsEfficiency {
  private static final List<Integer> DIMENSIONS = List.of(5, 10, 20, 50, 200, 1000);
  private static final int DRAWS = 500;
  private static final int SEEDS = 4;

  /** Axes at which each model is asked for its quantities. */
  private static final int SITES = 2;

  /** Means, squares and tail probabilities. */
  private static final int KINDS = 3;

  private record Trial(int kind, double error, double plainError, double margin) {}

  private DrawsEfficiency() {}

  /** Takes optionally the number of seeds. */
  static void run(List<String> arguments) {
    int seeds = arguments.isEmpty() ? SEEDS : Integer.parseInt(arguments.get(0));
    RiemannStein.Factory factory = RiemannStein.factory();
    Benchmarks.header(
        "Dimension",
        "Skewed chain",
        "Skewed and mixed",
        "Ring of angles",
        "Moments covered",
        "Tails covered");
    for (int dimension : DIMENSIONS) {
      List<Object> cells = new ArrayList<>(List.of(dimension));
      List<Trial> all = new ArrayList<>();
      for (DrawnModel model :
          List.of(
              SkewedModel.chain(dimension),
              SkewedModel.mixed(dimension),
              new AngleRing(dimension))) {
        List<DrawnModel.Quantity> quantities =
            IntStream.range(0, SITES)
                .mapToObj(site -> model.at(site * dimension / SITES + 1))
                .flatMap(List::stream)
                .toList();
        List<Trial> trials =
            IntStream.rangeClosed(1, seeds)
                .mapToObj(
                    seed ->
                        trials(
                            factory,
                            model,
                            quantities,
                            new SplittableRandom(1000L * dimension + seed)))
                .flatMap(List::stream)
                .toList();
        cells.add(
            IntStream.range(0, KINDS)
                .mapToObj(kind -> efficiency(trials, kind))
                .collect(Collectors.joining(" / ")));
        all.addAll(trials);
      }
      Map<Boolean, List<Trial>> byTail =
          all.stream().collect(Collectors.partitioningBy(trial -> trial.kind == KINDS - 1));
      byTail
          .values()
          .forEach(
              trials ->
                  cells.add(
                      Benchmarks.share(trials, trial -> Math.abs(trial.error) <= trial.margin)));
      Benchmarks.row(cells.toArray());
    }
  }

  private static List<Trial> trials(
      RiemannStein.Factory factory,
      DrawnModel model,
      List<DrawnModel.Quantity> quantities,
      RandomGenerator random) {
    double[][] draws =
        Stream.generate(() -> model.draw(random)).limit(DRAWS).toArray(double[][]::new);
    RiemannStein job =
        factory
            .on(model.manifold())
            .points(draws, Arrays.stream(draws).map(model::score).toArray(double[][]::new));
    for (int k = 0; k < quantities.size(); k++) {
      job =
          job.integrand(
              "f" + k, Arrays.stream(draws).mapToDouble(quantities.get(k).function()).toArray());
    }
    Result result = job.run();
    return IntStream.range(0, quantities.size())
        .mapToObj(
            k -> {
              Estimate estimate = result.estimate("f" + k);
              double truth = quantities.get(k).truth();
              return new Trial(
                  k % KINDS,
                  estimate.value() - truth,
                  estimate.average().orElseThrow() - truth,
                  estimate.margin());
            })
        .toList();
  }

  private static String efficiency(List<Trial> trials, int kind) {
    List<Trial> own = trials.stream().filter(trial -> trial.kind == kind).toList();
    return Benchmarks.rounded(
        own.stream().mapToDouble(trial -> trial.plainError * trial.plainError).sum()
            / own.stream().mapToDouble(trial -> trial.error * trial.error).sum());
  }
}
