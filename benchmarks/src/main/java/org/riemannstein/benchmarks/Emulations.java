package org.riemannstein.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Result;

/**
 * Error against calls, for densities that get only a small budget. Every truth is a closed form.
 */
final class Emulations {
  /**
   * A density, and two integrands with their means and standard deviations, which are rough and
   * serve only as units.
   */
  private record Model(String name, String manifold, String log, List<Known> integrands) {}

  private record Known(String formula, double mean, double sd) {}

  private record Trial(double error, double margin, boolean isWarned) {}

  private Emulations() {}

  private static List<Model> models() {
    List<Model> models = new ArrayList<>();
    for (int dimension : new int[] {2, 4, 6, 10}) {
      String log =
          IntStream.rangeClosed(1, dimension)
              .mapToObj(k -> k == 1 ? "x1" : "(x" + k + " - 0.6 * x" + (k - 1) + ")")
              .map(z -> "8 * " + z + " - 8 * exp(" + z + ")")
              .collect(Collectors.joining(" + "));
      models.add(
          new Model(
              "skewed chain, " + dimension,
              flat(dimension),
              log,
              List.of(
                  new Known("x1", Gamma.digamma(8) - Math.log(8), 0.36),
                  new Known("exp(x2 - 0.6 * x1)", 1, 0.35))));
    }
    models.add(
        new Model(
            "banana, 3",
            flat(3),
            "-x1^2 / 2 - 2 * (x2 - x1^2 / 2)^2 - (x3 - x2)^2",
            List.of(new Known("x3", 0.5, 1.1), new Known("x1^2", 1, 1.4))));
    models.add(
        new Model(
            "far Student, 2",
            flat(2),
            "-7 * log(1 + ((x1 - 30)^2 + (20 * x2)^2) / 12)",
            List.of(new Known("x1", 30, 1.1), new Known("400 * x2^2", 1.2, 2))));
    models.add(
        new Model(
            "sphere, 2",
            "sphere",
            "12 * log(1 + dot(x, [0.6, 0, 0.8]))",
            List.of(new Known("x1", 0.6 * 12 / 14, 0.3), new Known("x3", 0.8 * 12 / 14, 0.23))));
    models.add(
        new Model(
            "two spots, 2",
            "sphere",
            "log(2 * exp(15 * x3) + exp(15 * x1))",
            List.of(
                new Known("x1", (1 / Math.tanh(15) - 1 / 15.0) / 3, 0.5),
                new Known("x3", (1 / Math.tanh(15) - 1 / 15.0) * 2 / 3, 0.5))));
    models.add(
        new Model(
            "torus, 3",
            "{type: torus, dimension: 3}",
            "9 * log(1 + cos(theta1 - 1)) + 4 * cos(theta2 - theta1) + 3 * cos(theta3 - theta2)",
            List.of(
                new Known("cos(theta1 - 1)", 0.9, 0.13),
                new Known("sin(theta1)", 0.9 * Math.sin(1), 0.25))));
    models.add(
        new Model(
            "rotations, 3",
            "rotations",
            "20 * log(1 + x11 + x22 + x33)",
            List.of(new Known("x11", (4 * 20.5 / 22 - 1) / 3, 0.09), new Known("x12", 0, 0.28))));
    models.add(
        new Model(
            "pole and precision, 3",
            "{type: product, factors: {u: sphere, k: positive}}",
            "20 * log(k) - k + k * (u.x3 - 1) - log(1 - exp(-2 * k))",
            List.of(new Known("k", 20, 4.5), new Known("u.x1", 0, 0.22))));
    models.add(
        new Model(
            "simplex, 4",
            "{type: simplex, size: 5}",
            "5 * log(x1) + 7 * log(x2) + 9 * log(x3) + 11 * log(x4) + 13 * log(x5)",
            List.of(new Known("x1", 6 / 50.0, 0.046), new Known("x5", 14 / 50.0, 0.063))));
    models.add(
        new Model(
            "angle and numbers, 5",
            "{type: product, factors: {t: {type: torus, dimension: 1}, v: " + flat(4) + "}}",
            "5 * cos(t) - (v.x1 - sin(t))^2 / 2 - (v.x2 - v.x1)^2 - (v.x3 - tanh(v.x2))^2 / 2 - 2 *"
                + " (v.x4 - 1 - v.x3 / 2)^2",
            List.of(new Known("v.x2", 0, 1.3), new Known("v.x4", 1, 0.8))));
    return models;
  }

  private static String flat(int dimension) {
    return "{type: euclidean, dimension: " + dimension + "}";
  }

  /**
   * Prints, for each model and budget, the median error in standard deviations; then how the
   * margins did at each budget. It takes the number of seeds, the first seed, and the budgets.
   */
  static void run(List<String> arguments) {
    int seeds = arguments.isEmpty() ? 20 : Integer.parseInt(arguments.get(0));
    int firstSeed = arguments.size() < 2 ? 1 : Integer.parseInt(arguments.get(1));
    int[] budgets =
        arguments.size() < 3
            ? new int[] {50, 100, 200, 400}
            : arguments.stream().skip(2).mapToInt(Integer::parseInt).toArray();
    PrintStream out = System.out;
    RiemannStein.Factory factory = RiemannStein.factory();
    Map<Integer, List<Trial>> byBudget = new TreeMap<>();
    out.println(
        "| Model, dimension | "
            + Arrays.stream(budgets)
                .mapToObj(budget -> budget + " calls")
                .collect(Collectors.joining(" | "))
            + " |");
    out.println("|---".repeat(budgets.length + 1) + "|");
    for (Model model : models()) {
      StringBuilder row = new StringBuilder("| " + model.name() + " |");
      for (int budget : budgets) {
        List<Trial> trials =
            IntStream.range(firstSeed, firstSeed + seeds)
                .boxed()
                .flatMap(seed -> trials(factory, model, budget, seed))
                .toList();
        byBudget.computeIfAbsent(budget, key -> new ArrayList<>()).addAll(trials);
        row.append(
            String.format(
                Locale.ROOT,
                " %.0e ± %.0e |",
                median(trials, Trial::error),
                median(trials, Trial::margin)));
      }
      out.println(row);
    }
    out.println(
        "\n"
            + "| Calls | Estimates | Covered | Median margin / error | Warned | Off by 10 margins"
            + " with no warning |\n"
            + "|---|---|---|---|---|---|");
    byBudget.forEach(
        (budget, trials) ->
            out.printf(
                Locale.ROOT,
                "| %d | %d | %.0f%% | %.0f | %.0f%% | %d |%n",
                budget,
                trials.size(),
                100.0
                    * trials.stream().filter(trial -> trial.error() <= trial.margin()).count()
                    / trials.size(),
                median(trials, trial -> trial.margin() / trial.error()),
                100.0 * trials.stream().filter(Trial::isWarned).count() / trials.size(),
                trials.stream()
                    .filter(trial -> trial.error() > 10 * trial.margin() && !trial.isWarned())
                    .count()));
  }

  private static double median(List<Trial> trials, ToDoubleFunction<Trial> figure) {
    return trials.stream().mapToDouble(figure).sorted().toArray()[trials.size() / 2];
  }

  private static Stream<Trial> trials(
      RiemannStein.Factory factory, Model model, int budget, int seed) {
    RiemannStein job =
        factory
            .on(Spec.of("sphere"))
            .set("manifold", model.manifold())
            .density(Spec.of("expression").with("log", model.log()))
            .budget(budget)
            .seed(seed);
    for (Known known : model.integrands()) {
      job = job.integrand(known.formula(), known.formula());
    }
    Result result = job.run();
    return model.integrands().stream()
        .map(
            known ->
                new Trial(
                    Math.abs(result.estimate(known.formula()).value() - known.mean()) / known.sd(),
                    result.estimate(known.formula()).margin() / known.sd(),
                    !result.warnings().isEmpty()));
  }
}
