package org.riemannstein.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.benchmarks.SummaryProblems.Kind;
import org.riemannstein.benchmarks.SummaryProblems.Problem;
import org.riemannstein.benchmarks.SummaryProblems.Truth;

/** How often the margins of a summary cover the truth, and how wide they are. */
final class SummaryCalibration {
  private static final double[] LEVELS = {0.95, 0.68, 0.9, 0.5};

  /** Draws alone are quick to summarise, so they get this many times the seeds. */
  private static final int MORE_FOR_DRAWS = 10;

  /** The truths' own rounding and quadrature error, as a share. */
  private static final double TRUTH_ERROR = 1e-13;

  private record Trial(String group, Kind kind, boolean isCovered, double width) {}

  private SummaryCalibration() {}

  /** Takes the number of seeds, which is 4 by default. */
  static void run(List<String> arguments) {
    int seeds = arguments.isEmpty() ? LEVELS.length : Integer.parseInt(arguments.get(0));
    List<Trial> trials = new ArrayList<>();
    for (int seed = 1; seed <= MORE_FOR_DRAWS * seeds; seed++) {
      double level = LEVELS[seed % LEVELS.length];
      SummaryProblems problems = new SummaryProblems(seed, level);
      if (seed <= seeds) {
        problems.withDensities().forEach(problem -> trials.addAll(trials(problem, level)));
      }
      problems.withDrawsAlone().forEach(problem -> trials.addAll(trials(problem, level)));
    }
    Benchmarks.header("Problems", "Figure", "Count", "Covered", "Median margin");
    trials.stream()
        .map(Trial::group)
        .distinct()
        .forEach(
            group ->
                rows(group, trials.stream().filter(trial -> trial.group().equals(group)).toList()));
    rows("All", trials);
  }

  private static List<Trial> trials(Problem problem, double level) {
    Summary summary = problem.job().summary(level);
    return problem.truths().stream().map(truth -> trial(problem.group(), truth, summary)).toList();
  }

  /** A figure that is missing, or has no margin, counts as a miss. */
  private static Trial trial(String group, Truth truth, Summary summary) {
    Figure figure =
        truth.figure().apply(summary).orElse(new Figure(Double.NaN, Double.POSITIVE_INFINITY));
    return new Trial(
        group,
        truth.kind(),
        Double.isFinite(figure.margin())
            && Math.abs(figure.value() - truth.value())
                <= figure.margin() + TRUTH_ERROR * Math.abs(truth.value()),
        figure.margin() / truth.scale());
  }

  private static void rows(String group, List<Trial> trials) {
    for (Kind kind : Kind.values()) {
      List<Trial> own = trials.stream().filter(trial -> trial.kind() == kind).toList();
      if (!own.isEmpty()) {
        Benchmarks.row(
            group,
            kind.name().toLowerCase(Locale.ROOT).replace('_', ' '),
            own.size(),
            Benchmarks.share(own, Trial::isCovered),
            Benchmarks.median(own.stream().mapToDouble(Trial::width)));
      }
    }
  }
}
