package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Holds the values that ZVCV 2.1.3, stein_thinning and SciPy give, which the reference jobs carry
 * in their comments.
 */
class AcceptanceTest {
  @TestFactory
  Stream<DynamicTest> referenceJobsGiveTheirExpectedValues() throws IOException {
    return Stream.concat(
            Files.list(Jobs.shared("jobs/methods")), Files.list(Jobs.shared("jobs/files")))
        .sorted()
        .map(job -> dynamicTest(job.getFileName().toString(), () -> check(job)));
  }

  private static void check(Path job) throws IOException {
    List<List<String>> notes =
        Files.readAllLines(job).stream()
            .filter(line -> line.matches("# (command|expect|truth) .*"))
            .map(line -> List.of(line.substring(2).split(" ")))
            .toList();
    List<String> command =
        notes.stream()
            .filter(note -> note.get(0).equals("command"))
            .findFirst()
            .orElse(List.of("", "run"));
    JsonNode result =
        Command.run(Stream.concat(command.stream().skip(1), Stream.of(job, "--json")).toArray())
            .json();
    assertThat(notes)
        .filteredOn(note -> !note.get(0).equals("command"))
        .isNotEmpty()
        .allSatisfy(
            note -> {
              JsonNode found =
                  result.at(
                      "/"
                          + (note.get(0).equals("truth")
                              ? "estimates/" + note.get(1) + "/value"
                              : note.get(1).replace('.', '/')));
              if (note.size() > 3) {
                assertThat(found.asDouble(Double.NaN))
                    .isCloseTo(
                        Double.parseDouble(note.get(2)), within(Double.parseDouble(note.get(3))));
              } else {
                assertThat(found).isEqualTo(Jobs.json(note.get(2)));
              }
            });
  }
}
