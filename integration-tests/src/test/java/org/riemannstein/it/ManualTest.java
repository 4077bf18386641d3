package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.WarningCode;

/**
 * Runs the manual's jobs and commands. Its Java is quoted from the example projects, which CI
 * builds and runs.
 */
class ManualTest {
  @TempDir Path folder;

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<Path> pages() throws IOException {
    return Stream.concat(Files.list(Jobs.ROOT), Files.list(Jobs.ROOT.resolve("docs")))
        .filter(file -> file.toString().endsWith(".md"));
  }

  private static Stream<String> blocks(String language) throws IOException {
    return pages()
        .flatMap(
            page ->
                Pattern.compile("(?s)```" + language + "\n(.*?)```")
                    .matcher(read(page))
                    .results()
                    .map(block -> block.group(1)));
  }

  static Stream<String> jobs() throws IOException {
    return blocks("yaml").filter(job -> job.startsWith("manifold:") || job.startsWith("data:"));
  }

  static Stream<String> commands() throws IOException {
    return blocks("sh")
        .flatMap(String::lines)
        .filter(line -> line.startsWith("bin/rstein") && !line.contains("--plugins"));
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void aJobRuns(String job) throws IOException {
    Files.copy(Jobs.ROOT.resolve("examples/polar.csv"), folder.resolve("polar.csv"));
    Files.copy(Jobs.ROOT.resolve("examples/sites.csv"), folder.resolve("sites.csv"));
    assertThat(
            Command.run(
                    job.contains("study:") ? "study" : "run",
                    Files.writeString(folder.resolve("job.yaml"), job),
                    "--json")
                .json()
                .get("warnings"))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void aCommandSucceeds(String line) {
    // Their digits are tested elsewhere, so the long commands get less work here.
    String shortened =
        line.replaceAll(" +[#>].*", "")
            + (line.matches(".*(fields/|density).*") ? " --set budget=120000" : "");
    Command command =
        Command.run(
            Stream.of(shortened.split(" +"))
                .skip(1)
                .map(
                    word ->
                        word.startsWith("examples/")
                            ? Jobs.ROOT.resolve(word)
                            : word.matches("\\w+\\.(csv|html|json)") ? folder.resolve(word) : word)
                .toArray());
    assertThat(command.status()).as(command.err()).isZero();
  }

  @Test
  void javaIsQuotedFromTheExamples() throws IOException {
    String sources =
        Files.walk(Jobs.ROOT.resolve("examples"))
            .filter(file -> file.toString().endsWith(".java"))
            .map(ManualTest::read)
            .collect(Collectors.joining())
            .replaceAll("\\s", "");
    assertThat(blocks("java"))
        .isNotEmpty()
        .allMatch(block -> sources.contains(block.replaceAll("\\s", "")));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToAFileAndItsHeading(Path page) {
    Matcher link = Pattern.compile("\\]\\(([^)#:]*)(?:#([^)]+))?\\)").matcher(read(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static Stream<String> anchors(Path page) {
    return read(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9 -]", "").strip())
        .map(heading -> heading.replace(' ', '-'));
  }

  @ParameterizedTest
  @EnumSource(WarningCode.class)
  void everyWarningIsExplained(WarningCode warning) {
    assertThat(read(Jobs.ROOT.resolve("docs/warnings.md")))
        .contains("| `" + warning.code() + "` |");
  }
}
