package org.riemannstein.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Whether reading a table is linear in its rows. */
final class TableSpeed {
  private TableSpeed() {}

  static void run() throws IOException {
    Benchmarks.header("Rows", "Whole process of `check` (s)", "Peak memory (MB)");
    for (int rows : new int[] {100, 100_000, 1_000_000}) {
      String job =
          "{manifold: sphere, density: uniform, points: {type: file, file: '" + draws(rows) + "'}}";
      List<Measured> runs =
          Stream.generate(() -> Measured.rstein("check", job, "")).limit(3).toList();
      Benchmarks.row(
          String.format(Locale.ROOT, "%,d", rows),
          Speed.median(runs, Measured::seconds),
          Speed.median(runs, Measured::megabytes));
    }
  }

  /**
   * Writes draws from the von Mises–Fisher density of concentration 10, by inverting its
   * distribution function.
   */
  static Path draws(int rows) throws IOException {
    Path file = Files.createTempFile("rstein", ".csv");
    file.toFile().deleteOnExit();
    RandomGenerator random = new SplittableRandom(1);
    try (Writer writer = Files.newBufferedWriter(file)) {
      writer.write("x1,x2,x3\n");
      for (int row = 0; row < rows; row++) {
        double z = 1 + Math.log1p(random.nextDouble() * Math.expm1(-20)) / 10;
        double angle = random.nextDouble(2 * Math.PI);
        writer.write(
            Math.sqrt(1 - z * z) * Math.cos(angle)
                + ","
                + Math.sqrt(1 - z * z) * Math.sin(angle)
                + ","
                + z
                + "\n");
      }
    }
    return file;
  }
}
