package org.riemannstein.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.RiemannStein;

/**
 * A job file whose comments hold its answers.
 *
 * @param truths from the lines {@code # truth NAME VALUE TOLERANCE}
 * @param rivals root-mean-square errors, from the lines {@code # rival NAME RMSE}
 * @param shouldWarn whether it has a line {@code # warns CODE}
 * @param draws the numbered tables of points, where the job reads NAME-0.csv.gz
 */
record KnownPosterior(
    Path file,
    List<Truth> truths,
    Map<String, Double> rivals,
    boolean shouldWarn,
    List<Path> draws) {
  /** A known mean, and the error that counts as close. */
  record Truth(String name, BigDecimal written, double tolerance) {
    /** A truth with no more digits than this, such as 0.5, is exact. */
    private static final int EXACT_DIGITS = 4;

    double value() {
      return written.doubleValue();
    }

    /** Returns how far the truth itself may be off: a unit of its last digit. */
    double blur() {
      return Math.max(
          written.precision() > EXACT_DIGITS ? written.ulp().doubleValue() : 0,
          1e-13 * Math.abs(value()));
    }
  }

  /**
   * Reads one job, or all those in a folder, and keeps the ones for {@code run} that have a truth.
   */
  static List<KnownPosterior> in(Path path) throws IOException {
    List<KnownPosterior> found = new ArrayList<>();
    for (Path file : Files.isDirectory(path) ? list(path, ".*\\.yaml") : List.of(path)) {
      String text = Files.readString(file);
      List<Truth> truths =
          matches("^# truth (\\S+) (\\S+) (\\S+)", text).stream()
              .map(
                  line ->
                      new Truth(
                          line.group(1),
                          new BigDecimal(line.group(2)),
                          Double.parseDouble(line.group(3))))
              .toList();
      Map<String, Double> rivals =
          matches("^# rival (\\S+) (\\S+)", text).stream()
              .collect(
                  Collectors.toMap(line -> line.group(1), line -> Double.valueOf(line.group(2))));
      if (!truths.isEmpty() && matches("^# command (?!run)", text).isEmpty()) {
        found.add(
            new KnownPosterior(file, truths, rivals, text.contains("# warns"), draws(file, text)));
      }
    }
    return found;
  }

  private static List<Path> draws(Path file, String text) throws IOException {
    List<MatchResult> sets = matches("file: (\\S+)-0\\.csv\\.gz", text);
    if (sets.isEmpty()) {
      return List.of();
    }
    Path stem = file.toAbsolutePath().resolveSibling(sets.get(0).group(1));
    return list(
        stem.resolveSibling("."), Pattern.quote(stem.getFileName().toString()) + "-\\d\\.csv\\.gz");
  }

  private static List<Path> list(Path folder, String names) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.getFileName().toString().matches(names)).sorted().toList();
    }
  }

  private static List<MatchResult> matches(String pattern, String text) {
    return Pattern.compile(pattern, Pattern.MULTILINE).matcher(text).results().toList();
  }

  String name() {
    return file.getFileName().toString().replaceFirst("\\.yaml$", "");
  }

  /** Returns the job on each of its tables of draws, or else with each seed. */
  List<RiemannStein> repeats(RiemannStein.Factory factory, int seeds) {
    RiemannStein job = factory.load(file);
    return draws.isEmpty()
        ? IntStream.rangeClosed(1, seeds).mapToObj(job::seed).toList()
        : draws.stream().map(table -> job.set("points.file", table.toString())).toList();
  }
}
