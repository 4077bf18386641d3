package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.testkit.GivenArguments;

/** Reads public files that are kept outside the repository; their SOURCES.md gives the values. */
class PublishedDataTest {
  @Test
  void magicTableHasTheMeanOfHalls() {
    assertMeanDirection(
        TableArguments.of(
            data("osler_sites.txt"),
            "as",
            "dec-inc",
            "columns",
            List.of("dir_dec", "dir_inc"),
            "where",
            Map.of("dir_polarity", List.of("r"), "dir_tilt_correction", List.of("100"))),
        25,
        114.967445,
        -57.572956);
  }

  @Test
  void headerlessDirectionsHaveTheMeanOfPmagPy() {
    assertMeanDirection(
        TableArguments.of(data("gofish_fishrot.out"), "as", "dec-inc"), 10, 10.783553, 39.602583);
  }

  @ParameterizedTest
  @CsvSource({
    "cmdstan_bernoulli_chain_1.csv,1,1000",
    "cmdstan_eight_schools_output.csv,10,1000",
    "polar.csv,2,50",
    "tim8.csv,2,490",
    "gmm_smp.csv,2,500",
    "gmm_scr.csv,2,500",
    "gaussian4.csv,9,200",
    "me00400.txt,3,400",
    "stuck_chain.txt,3,300"
  })
  void defaultColumnsGiveThePublishedShape(String name, int width, int count) {
    assertThat(DataTable.open(TableArguments.of(data(name))).read(Set.of(), width).count())
        .isEqualTo(count);
  }

  @Test
  void drillHas106MissingRows() {
    GivenArguments group =
        TableArguments.of(data("drill.csv"), "as", "quaternion", "columns", List.of(5, 6, 7, 8));
    assertThat(DataTable.open(group).read(Set.of(), 9).count()).isEqualTo(720 - 106);
    assertThat(group.warnings().get(0).message()).startsWith("skipped 106 of 720");
  }

  private static void assertMeanDirection(Arguments group, int count, double dec, double inc) {
    DataTable.Rows rows = DataTable.open(group).read(Set.of(), 3);
    double[] mean =
        Vectors.unit(
            Arrays.stream(rows.row()).mapToDouble(axis -> Arrays.stream(axis).sum()).toArray());
    assertThat(rows.count()).isEqualTo(count);
    assertThat(Math.toDegrees(Math.atan2(mean[1], mean[0]))).isCloseTo(dec, within(1e-6));
    assertThat(Math.toDegrees(Math.asin(mean[2]))).isCloseTo(inc, within(1e-6));
  }

  private static Path data(String name) {
    Path file =
        Path.of(System.getProperty("project.root"))
            .resolveSibling("shared")
            .resolve("data")
            .resolve(name);
    assumeTrue(Files.exists(file), "the public file " + name + " is not beside the project");
    return file;
  }
}
