package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.Warning;

/** The warnings that an expression's data gets, and the ordinary data that gets none. */
class DataChecksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "torus|sum(dot(x, y))|a,b;-63,-41|large-angles",
        "torus|sum(cos(theta1 - a))|a,b;-63,1|large-angles",
        "torus|sum(cos(theta1 - a * pi / 180))|a,b;-63,1|none",
        "torus|sum(a / 50 * cos(theta1 - b))|a,b;63,1|none",
        "rotations|sum(dot(x, y))|1,0,0,0,1,0,0,0,-1|off-manifold",
        "rotations|sum(dot(x, y))|0.71,-0.71,0,0.71,0.71,0,0,0,1|none",
        "sphere|sum(dot(x, y))|1,0,0;0,1,0;0,0,2|off-manifold",
        "sphere|sum(dot(x, y))|1,2,0;0,0,0;0,0,2|none"
      })
  void warnsOnlyOfMisreadRows(String manifold, String log, String rows, String expected)
      throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), rows.replace(';', '\n') + "\n");
    List<String> codes =
        Jobs.of(
                "manifold",
                manifold,
                "density",
                "{type: expression, log: '" + log + "', data: {file: '" + file + "'}}",
                "points",
                "{count: 60}")
            .integrand("f", "1")
            .run()
            .warnings()
            .stream()
            .map(Warning::code)
            .filter(Set.of("large-angles", "off-manifold")::contains)
            .toList();
    assertThat(codes).isEqualTo(expected.equals("none") ? List.of() : List.of(expected));
  }
}
