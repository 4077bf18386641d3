package org.riemannstein.tables.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.tables.DataTable;
import org.riemannstein.tables.FilePointsPlugin;
import org.riemannstein.tables.Spool;
import org.riemannstein.tables.StubSpaces;
import org.riemannstein.tables.TableArguments;
import org.riemannstein.testkit.GivenArguments;

/** The expected numbers are those written into each fixture, or right angles. */
class ProgramFilesTest {
  private static final String DIAGNOSTIC = "lp__,energy__,a,b,p_a,p_b,g_a,g_b\n-1,2,1,2,9,9,3,4\n";
  private static final String MAGIC =
      "tab delimited\tlocations\nlocation\tlat\nHill\t60\n>>>>>>>>>>\n"
          + "tab delimited\tsites\nsite\ta\tb\ns\t1\t2\nt\t3\t4\n>>>>>>>>>>\n"
          + "tab delimited\tsamples\nsample\tb\tc\nu\t5\t6\n>>>>>>>>>>\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        MAGIC,
        "# gmx\n"
            + "@    title \"1, 2, 3\"\n"
            + "@TYPE xy\n"
            + "@ s0 legend \"a\"\n"
            + "@ s1 legend \"b\"\n"
            + "0 1 2\n"
            + "1 3 4\n"
            + "&\n",
        "#! FIELDS time a b\n#! SET min_a -pi\n0 1 2\n#! FIELDS time a b\n1 3 4\n",
        "site,a,b\n#1,1,2\n#2,3,4\n",
        "site a b\n#1 1 2\n#2 was lost\ns3 3 4\n",
        "lp__,log_p__,log_g__,a,b\n# eta = 1\n0,0,0,9,9\n0,-1,-2,1,2\n0,-1,-2,3,4\n",
        "# method = variational\nlp__,a,b\n0,9,9\n0,1,2\n0,3,4\n"
      })
  void readsEachProgramsRows(String text) throws IOException {
    GivenArguments group = table(text, "columns", List.of("a", "b"));
    assertThat(rows(group, 2)).isDeepEqualTo(new double[][] {{1, 3}, {2, 4}});
    assertThat(group.warnings()).isEmpty();
  }

  @Test
  void countsFullRowsThatWereCommentedOut() throws IOException {
    GivenArguments group = table("a,b\n1,2\n#5,6\n# 7,8\n3,4\n");
    assertThat(rows(group, 2)).isDeepEqualTo(new double[][] {{1, 3}, {2, 4}});
    assertThat(group.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("1 full row", ":3"));
  }

  @Test
  void asksWhichMagicTableIsMeant() throws IOException {
    GivenArguments unsure = table(MAGIC, "columns", List.of("b"));
    assertThatThrownBy(() -> rows(unsure, 1)).hasMessageContaining("sites, samples");
    assertThat(rows(table(MAGIC, "columns", List.of("b"), "table", "samples"), 1)[0])
        .containsExactly(5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#! FIELDS a b\n1 2\n#! FIELDS b a\n4 3\n", "@TYPE xy\n1 2\n3 4\n&\n5 6\n"})
  void refusesASecondTable(String text) throws IOException {
    GivenArguments group = table(text);
    assertThatThrownBy(() -> rows(group, 2)).hasMessageContaining(" here");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# TEM_PIXperUM 1.0\n"
            + "# GRID: SqrGrid\n"
            + "#\n"
            + "1.570796 0 0 0 0 90.5 0.9 0\n"
            + "12.56637 12.56637 12.56637 1 0 0 -1 0\n",
        "Channel Text File\n"
            + "Prj\tnickel\n"
            + "XCells\t2\n"
            + "Phases\t1\n"
            + "3.5;3.5;3.5\t90;90;90\tNi\t11\t225\n"
            + "Phase\tX\tY\tBands\tError\tEuler1\tEuler2\tEuler3\tMAD\n"
            + "1\t0\t0\t8\t0\t90\t0\t0\t0.4\n"
            + "0\t1\t0\t0\t3\t0\t0\t0\t0\n"
      })
  void readsOrientationMapsInTheirOwnUnit(String text) throws IOException {
    for (String form : List.of("euler-bunge", "euler-bunge-radians")) {
      PointRows loaded = load(new StubSpaces.Matrices(3, 3), table(text, "as", form));
      assertThat(loaded.rowOfPoint()).containsExactly(0);
      assertThat(loaded.points().point(0))
          .containsExactly(new double[] {0, -1, 0, 1, 0, 0, 0, 0, 1}, within(1e-6));
    }
  }

  @Test
  void negatesStansGradientsOnce() throws IOException {
    List<String> named = List.of("g_*");
    for (Arguments group :
        List.of(
            table(DIAGNOSTIC),
            table(DIAGNOSTIC.toUpperCase(Locale.ROOT)),
            table("g_b,g_a,a,b,p_a,p_b,lp__,note\n4,3,1,2,9,9,-1,checked\n"),
            table(DIAGNOSTIC, "scores", GivenArguments.of()),
            table(
                DIAGNOSTIC,
                "columns",
                List.of("a", "b"),
                "scores",
                GivenArguments.of("columns", named)),
            table(DIAGNOSTIC, "scores", GivenArguments.of("columns", named, "negate", true)),
            table("a,b\n1,2\n", "scores", table(DIAGNOSTIC)),
            table(
                "a,b,g_a,g_b\n1,2,3,4\n",
                "scores",
                GivenArguments.of("columns", named, "negate", true)),
            table(
                "lp__,a,b,g_a,g_b\n0,1,2,-3,-4\n",
                "scores",
                GivenArguments.of("columns", named)))) {
      Points points = load(new StubSpaces.Euclidean(2), group).points();
      assertThat(points.point(0)).containsExactly(1, 2);
      assertThat(points.score(0)).containsExactly(-3, -4);
    }
  }

  @Test
  void refusesTheOptimisersRowsAsDraws() throws IOException {
    Arguments group = table("# method = optimize\nlp__,a\n-5,0.2\n");
    assertThatThrownBy(() -> load(new StubSpaces.Euclidean(1), group))
        .hasMessageContaining("not draws");
  }

  @Test
  void takesChainsFromADrawsDataFrame() throws IOException {
    Points points =
        load(
                new StubSpaces.Euclidean(1),
                table("a,.chain,.iteration,.draw\n5,1,1,1\n6,1,2,2\n7,2,1,3\n"))
            .points();
    assertThat(points.point(2)).containsExactly(7);
    assertThat(points.chain(0)).isEqualTo(points.chain(1)).isNotEqualTo(points.chain(2));
  }

  @ParameterizedTest
  @CsvSource({"s*,2,3", "S[*],2,3", "2-3,2,3", "*[2],3,3", "1-2,4,4", "t*,5,5"})
  void expandsPatternsAndRangesAfterExactNames(String label, int first, int last)
      throws IOException {
    GivenArguments group =
        table("stepsize__,s[1],s[2],1-2,t*,tau\n1,2,3,4,5,6\n", "columns", List.of(label));
    assertThat(Doubles.concat(rows(group, last - first + 1)))
        .containsExactly(IntStream.rangeClosed(first, last).asDoubleStream().toArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"z*", "2-1", "1-3", "0-1"})
  void refusesAPatternOrRangeOutsideTheFile(String label) throws IOException {
    GivenArguments group = table("a,b\n1,2\n", "columns", List.of(label));
    assertThatThrownBy(() -> DataTable.open(group)).hasMessageContainingAll("has no column", label);
  }

  @Test
  void keepsStandardInputForASecondReading() {
    InputStream once = new ByteArrayInputStream("a\n1\n2\n".getBytes(StandardCharsets.UTF_8));
    Spool spool = new Spool(() -> once);
    for (int reading = 0; reading < 2; reading++) {
      assertThat(rows(TableArguments.of(spool.rereadable(Spool.STANDARD_INPUT)), 1)[0])
          .containsExactly(1, 2);
    }
  }

  private static double[][] rows(Arguments group, int width) {
    return DataTable.open(group).read(Set.of(), width).row();
  }

  private static PointRows load(Manifold manifold, Arguments group) {
    return new FilePointsPlugin().create(group, manifold).load(Set.of());
  }

  private GivenArguments table(String text, Object... pairs) throws IOException {
    return TableArguments.of(
        Files.writeString(Files.createTempFile(folder, "table", ".txt"), text), pairs);
  }
}
