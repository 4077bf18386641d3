package org.riemannstein.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.benchmarks.KnownPosterior.Truth;

/** Scores folders of realistic jobs against the answers in their comments. */
final class Posteriors {
  private static final int SEEDS = 3;

  /** One answer that is all but exact must not outweigh the rest of a geometric mean. */
  private static final double LEAST_OVER_RIVAL = 1e-4;

  private record Score(int repeat, Truth truth, double value, double margin, String method) {
    double error() {
      return Math.abs(value - truth.value());
    }

    boolean isClose() {
      return error() <= truth.tolerance();
    }

    boolean isWithin(int margins) {
      return error() <= margins * margin + truth.blur();
    }

    /** A width means something only where the error stands clear of the truth's own. */
    boolean hasWidth() {
      return error() > 10 * truth.blur() + 1e-13 && Double.isFinite(margin);
    }
  }

  private record Run(
      List<Score> scores, List<String> warnings, boolean shouldWarn, double seconds) {}

  private Posteriors() {}

  /** Takes a folder or a job, then optionally the number of seeds and settings as KEY=VALUE. */
  static void run(List<String> arguments) throws IOException {
    List<String> plain = arguments.stream().filter(word -> !word.contains("=")).toList();
    if (plain.isEmpty() || plain.size() > 2) {
      throw new IllegalArgumentException("usage: posteriors FOLDER [SEEDS] [KEY=VALUE]...");
    }
    run(
        Path.of(plain.get(0)),
        plain.size() > 1 ? Integer.parseInt(plain.get(1)) : SEEDS,
        arguments.stream().filter(word -> word.contains("=")).toList());
  }

  /** Scores the project's own two folders. */
  static void runOwn() throws IOException {
    for (String folder : List.of("tuned", "fresh")) {
      run(Path.of("benchmarks", "posteriors", folder), SEEDS, List.of());
    }
  }

  private static void run(Path folder, int seeds, List<String> settings) throws IOException {
    List<KnownPosterior> posteriors = KnownPosterior.in(folder);
    if (posteriors.isEmpty()) {
      throw new IllegalArgumentException("no job in " + folder + " has a '# truth' line");
    }
    RiemannStein.Factory factory = RiemannStein.factory();
    Map<String, List<Run>> byName = new LinkedHashMap<>();
    List<Double> ratios = new ArrayList<>();
    Benchmarks.header(
        "Job in " + folder,
        "Close",
        "Covered",
        "Methods",
        "Warnings",
        "Squared error / rival's",
        "Seconds");
    for (KnownPosterior posterior : posteriors) {
      List<Run> runs = new ArrayList<>();
      for (RiemannStein job : posterior.repeats(factory, seeds)) {
        runs.add(score(posterior, runs.size() + 1, with(job, settings).run()));
      }
      byName.put(posterior.name(), runs);
      List<Score> scores = scores(runs);
      double ratio = overRival(posterior, scores);
      if (!posterior.rivals().isEmpty()) {
        ratios.add(ratio);
      }
      Benchmarks.row(
          posterior.name(),
          Benchmarks.share(scores, Score::isClose),
          Benchmarks.share(scores, score -> score.isWithin(1)),
          words(scores.stream().map(Score::method)),
          words(runs.stream().flatMap(run -> run.warnings.stream())),
          ratio,
          Benchmarks.median(runs.stream().mapToDouble(Run::seconds)));
    }
    printMisses(byName);
    printSummary(byName.values().stream().flatMap(List::stream).toList());
    if (!ratios.isEmpty()) {
      Benchmarks.header("Squared error / rival's, geometric mean", "Worst");
      Benchmarks.row(
          geometricMean(ratios.stream().mapToDouble(ratio -> ratio)), Collections.max(ratios));
    }
  }

  private static RiemannStein with(RiemannStein job, List<String> settings) {
    RiemannStein changed = job;
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      changed = changed.set(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return changed;
  }

  private static Run score(KnownPosterior posterior, int repeat, Result result) {
    List<Score> scores = new ArrayList<>();
    for (Truth truth : posterior.truths()) {
      Estimate estimate = result.estimate(truth.name());
      scores.add(new Score(repeat, truth, estimate.value(), estimate.margin(), estimate.method()));
    }
    return new Run(
        scores,
        result.warnings().stream().map(Warning::code).toList(),
        posterior.shouldWarn(),
        result.timings().getOrDefault("total", Double.NaN));
  }

  private static double overRival(KnownPosterior posterior, List<Score> scores) {
    return geometricMean(
        posterior.rivals().entrySet().stream()
            .mapToDouble(
                rival ->
                    scores.stream()
                        .filter(score -> score.truth.name().equals(rival.getKey()))
                        .mapToDouble(score -> Math.pow(score.error() / rival.getValue(), 2))
                        .average()
                        .orElseThrow())
            .map(ratio -> Math.max(ratio, LEAST_OVER_RIVAL)));
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElse(Double.NaN));
  }

  private static void printMisses(Map<String, List<Run>> byName) {
    Benchmarks.header(
        "Not covered, or not close",
        "Repeat",
        "Method",
        "Truth",
        "Error",
        "Error / tolerance",
        "Error / margin");
    byName.forEach(
        (name, runs) -> {
          for (Score score : scores(runs)) {
            if (!score.isWithin(1) || !score.isClose()) {
              Benchmarks.row(
                  name + ": " + score.truth.name(),
                  score.repeat,
                  score.method,
                  score.truth.value(),
                  score.error(),
                  score.error() / score.truth.tolerance(),
                  score.error() / score.margin);
            }
          }
        });
  }

  private static void printSummary(List<Run> runs) {
    List<Score> scores = scores(runs);
    Benchmarks.header(
        "Estimates",
        "Close",
        "Covered",
        "Off by 3 margins",
        "Median margin / error",
        "Warned",
        "Median seconds");
    Benchmarks.row(
        scores.size(),
        Benchmarks.share(scores, Score::isClose),
        Benchmarks.share(scores, score -> score.isWithin(1)),
        scores.stream().filter(score -> !score.isWithin(3)).count(),
        Benchmarks.median(
            scores.stream()
                .filter(Score::hasWidth)
                .mapToDouble(score -> score.margin / score.error())),
        Benchmarks.share(runs, run -> !run.shouldWarn && !run.warnings.isEmpty()),
        Benchmarks.median(runs.stream().mapToDouble(Run::seconds)));
  }

  private static List<Score> scores(List<Run> runs) {
    return runs.stream().flatMap(run -> run.scores.stream()).toList();
  }

  private static String words(Stream<String> words) {
    return words.distinct().sorted().collect(Collectors.joining(", "));
  }
}
