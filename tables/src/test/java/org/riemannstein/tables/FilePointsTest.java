package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.testkit.GivenArguments;

/** The expected points follow from the definitions in docs/tables.md, at right angles. */
class FilePointsTest {
  private static final Manifold SPHERE = new StubSpaces.Sphere(2);

  @TempDir Path folder;

  @Test
  void convertsEveryForm() throws IOException {
    assertPoint(SPHERE, "lat-lon", "0,90", 0, 1, 0);
    assertPoint(SPHERE, "dec-inc", "0,90", 0, 0, 1);
    assertPoint(SPHERE, "cartesian", "0.707,0,0.707", Math.sqrt(0.5), 0, Math.sqrt(0.5));
    assertPoint(new StubSpaces.Sphere(1), "degrees", "90", 0, 1);
    assertPoint(
        new StubSpaces.Matrices(3, 3), "quaternion", "0.707,0,0,0.707", 0, -1, 0, 1, 0, 0, 0, 0, 1);
    assertPoint(
        new StubSpaces.Matrices(3, 2), "matrix-by-columns", "1,2,3,4,5,6", 1, 4, 2, 5, 3, 6);
    Map<String, Manifold> factors = new LinkedHashMap<>();
    factors.put("turn", new StubSpaces.Angle(1));
    factors.put("size", new StubSpaces.Euclidean(1));
    assertPoint(new ProductSpace(factors), "degrees", "180,900", -1, 0, 900);
  }

  @Test
  void refusesWhatIsNoPoint() {
    assertRefused(SPHERE, "lat-lon", "140,10", ":1: the latitude 140");
    assertRefused(SPHERE, "cartesian", "0,0,2", ":1: (0.0, 0.0, 2.0) is 1.0 away");
    assertRefused(SPHERE, "cartesian", "10,20", "as: lat-lon");
    assertRefused(SPHERE, "quaternion", "1,0,0,0", "choose from cartesian, dec-inc, lat-lon");
    assertRefused(new StubSpaces.Hemisphere(2), "lat-lon", "-5,0", "outside");
    assertRefused(new StubSpaces.Angle(1), "cartesian", "270", "as: degrees");
    assertRefused(new StubSpaces.Matrices(3, 3), "quaternion", "1,1,1,1", "length 2.0");
  }

  @Test
  void accountsForEveryRowOfSeveralFiles() throws IOException {
    List<Path> files =
        List.of(write("1", "x,g,f\nNA,1,5\n2,1,6\n3,2,7\n"), write("2", "f,X,g\n8,4,1.0\n,5,1\n"));
    PointRows loaded =
        open(
                new StubSpaces.Euclidean(1),
                TableArguments.of(
                    files, "columns", List.of("x"), "where", Map.of("g", List.of("1"))))
            .load(Set.of("F"));
    assertThat(loaded.inputRows()).isEqualTo(5);
    assertThat(loaded.rowOfPoint()).containsExactly(1, 3);
    assertThat(loaded.points().point(1)).containsExactly(4);
    assertThat(loaded.columns().get("F")).containsExactly(6, 8);
    assertThat(loaded.warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).startsWith("skipped 2 of 4 rows"));
  }

  @Test
  void takesScoresFromTheSameFileOrAnother() throws IOException {
    Manifold circle = new StubSpaces.Angle(1);
    Arguments same = GivenArguments.of("columns", List.of("g"));
    assertThat(
            open(circle, TableArguments.of(write("a", "g,t\n3,0\n"), "scores", same))
                .load(Set.of())
                .points()
                .score(0))
        .containsExactly(new double[] {0, 3}, within(0.0));
    Path points = write("p", "1\n0\n");
    assertThat(
            open(
                    circle,
                    TableArguments.of(points, "scores", TableArguments.of(write("s", "NA\n4\n"))))
                .load(Set.of())
                .points()
                .score(0))
        .containsExactly(new double[] {0, 4}, within(0.0));
    FilePoints uneven =
        open(
            circle,
            TableArguments.of(points, "scores", TableArguments.of(write("s", "1\n2\n3\n4\n"))));
    assertThatThrownBy(() -> uneven.load(Set.of()))
        .hasMessageContainingAll("scores have 4 rows", "have 2");
  }

  @Test
  void suggestsColumnsAndValues() throws IOException {
    Path file = write("a", "theta,joint\n1,Wrist\n");
    Manifold line = new StubSpaces.Euclidean(1);
    assertThatThrownBy(() -> open(line, TableArguments.of(file, "columns", List.of("thta"))))
        .hasMessageContaining("did you mean 'theta'?");
    assertThatThrownBy(
            () ->
                open(
                        line,
                        TableArguments.of(
                            file,
                            "columns",
                            List.of(1),
                            "where",
                            Map.of("joint", List.of("wrist"))))
                    .load(Set.of()))
        .hasMessageContaining("did you mean 'Wrist'?");
  }

  @Test
  void givesDataAnglesInRadians() throws IOException {
    DataTable table =
        DataTable.open(
            TableArguments.of(
                write("a", "t,w\n180,180\n"), "columns", List.of("t"), "as", "degrees"));
    DataTable.Rows rows = table.read(Set.of("t", "w"), 2);
    assertThat(rows.columns().get("t")).containsExactly(Math.PI);
    assertThat(rows.columns().get("w")).containsExactly(180);
    assertThat(rows.row()[0]).containsExactly(-1);
    assertThatThrownBy(() -> table.read(Set.of(), 3))
        .hasMessageContainingAll("1 column", "needs 3");
  }

  @Test
  void warnsOfRadiansGivenAsDegrees() throws IOException {
    assertThat(
            open(SPHERE, TableArguments.of(write("a", "1.2 3.1\n".repeat(5)), "as", "lat-lon"))
                .load(Set.of())
                .warnings())
        .extracting(Warning::code)
        .containsExactly("small-angles");
  }

  private void assertPoint(Manifold manifold, String form, String row, double... expected)
      throws IOException {
    assertThat(point(manifold, form, row)).containsExactly(expected, within(1e-15));
  }

  private void assertRefused(Manifold manifold, String form, String row, String message) {
    assertThatThrownBy(() -> point(manifold, form, row))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private double[] point(Manifold manifold, String form, String row) throws IOException {
    return open(manifold, TableArguments.of(write("a", row + "\n"), "as", form))
        .load(Set.of())
        .points()
        .point(0);
  }

  private static FilePoints open(Manifold manifold, Arguments arguments) {
    return new FilePointsPlugin().create(arguments, manifold);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
