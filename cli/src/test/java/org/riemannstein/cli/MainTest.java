package org.riemannstein.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;

class MainTest {
  @ParameterizedTest
  @CsvSource({
    "--help, 0, Exit status",
    "rnu, 2, rstein run",
    "run absent.yaml, 2, absent.yaml",
    "plugins, 0, `sphere`"
  })
  void theExitStatusTellsBadInputFromSuccess(String line, int status, String words) {
    StringWriter text = new StringWriter();
    assertThat(
            new Main(RiemannStein::factory)
                .execute(new PrintWriter(text), new PrintWriter(text), line.split(" ")))
        .isEqualTo(status);
    assertThat(text.toString()).contains(words).doesNotContain("\tat ");
  }
}
