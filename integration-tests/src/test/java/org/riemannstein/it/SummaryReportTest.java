package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryReportTest {
  @TempDir Path folder;

  private String summary(String job) throws IOException {
    Command command =
        Command.run(
            "summary",
            Files.writeString(folder.resolve("job.yaml"), job),
            "--report",
            folder.resolve("page.html"));
    assertThat(command.status()).as(command.err()).isZero();
    return command.out();
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("page.html"));
  }

  @Test
  void theReadmeShowsWhatThePolesSummaryPrints() throws IOException {
    String text = Command.run("summary", Jobs.ROOT.resolve("examples/poles.yaml")).out();
    assertThat(Files.readString(Jobs.ROOT.resolve("README.md")))
        .contains(text.substring(0, text.indexOf("\n\n")));
  }

  /** One row is the centre of its own posterior, by symmetry. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sphere | lat-lon | -30,-70 | latitude 30.0° S, longitude 70.0° W | sky",
        "sphere | dec-inc | 300,40 | declination 300.0°, inclination 40.0° | stereonet",
        "rotations | euler-bunge | 20,50,110 | phi1 20.0°, Phi 50.0°, phi2 110.0° | pole-001"
      })
  void aCentreIsWrittenAsTheDataCame(
      String manifold, String form, String row, String words, String picture) throws IOException {
    Files.writeString(folder.resolve("data.csv"), row + "\n");
    assertThat(
            summary(
                "{manifold: "
                    + manifold
                    + ", density: {type: expression, log: 'sum(30 * dot(x, y))', data: {file:"
                    + " data.csv, as: "
                    + form
                    + "}}, budget: 300000}"))
        .contains(words);
    assertThat(page())
        .containsSubsequence(words, "posterior-" + picture, ">data<", "The points behind")
        .doesNotContain("NaN,");
  }

  @Test
  void aRingHasNoCentre() throws IOException {
    assertThat(summary("{manifold: sphere, density: {type: expression, log: '-50 * x3^2'}}"))
        .contains("no centre", "square degrees")
        .doesNotContain("within");
    assertThat(page()).contains("posterior-sky").doesNotContain("posterior-map");
  }

  /** Cauchy's 97.5% point is tan(0.475π) = 12.706. */
  @Test
  void aMissingMomentIsNamedBesideItsQuantiles() throws IOException {
    assertThat(
            summary(
                "{manifold: {type: euclidean, dimension: 1}, density: {type: expression, log:"
                    + " '-log(1 + x1^2)'}}"))
        .contains("does not exist", "12.706")
        .doesNotContain("NaN");
    assertThat(page()).contains("does not exist", "posterior-marginal-1");
  }

  @Test
  void twoAnglesGetARamachandranSquare() throws IOException {
    assertThat(
            summary(
                "{manifold: torus, density: {type: expression, log: '9 * cos(theta1 - 1) + 9 *"
                    + " cos(theta2 + 2)'}}"))
        .contains("theta1 57.3°, theta2 -114.6°");
    assertThat(page()).contains("posterior-ramachandran", "follow the density itself");
  }
}
