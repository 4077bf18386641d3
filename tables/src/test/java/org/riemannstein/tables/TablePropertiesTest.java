package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;

/** Checks against the JDK's own printing and parsing of numbers. */
class TablePropertiesTest {
  @Property(seed = "1")
  void parsesAsTheJdkDoes(@ForAll long digits, @ForAll @IntRange(max = 25) int scale) {
    String text = BigDecimal.valueOf(digits, scale).toPlainString();
    assertThat(CellText.parse(text)).isEqualTo(Double.parseDouble(text));
  }

  @Property(seed = "2", tries = 200)
  void readsBackWhatWasWritten(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll @IntRange(min = 1, max = 30) int count,
      @ForAll boolean header)
      throws IOException {
    Random random = new Random(seed);
    String separator = List.of(",", ";", "\t", "  ", ", ").get(random.nextInt(5));
    String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
    char mark = !separator.contains(",") && width > 1 && random.nextBoolean() ? ',' : '.';
    double[][] columns = new double[width][];
    Arrays.setAll(columns, k -> random.doubles(count, -100, 100).toArray());
    StringBuilder text =
        new StringBuilder(
            header
                ? String.join(separator, List.of("p", "q", "r", "u", "v").subList(0, width)) + end
                : "");
    for (int i = 0; i < count; i++) {
      int row = i;
      text.append(
          Arrays.stream(columns)
              .map(column -> String.valueOf(column[row]).replace('.', mark))
              .collect(Collectors.joining(separator, "", end)));
    }
    assertThat(read(text.toString(), width).row()).isDeepEqualTo(columns);
  }

  @Property(seed = "3", tries = 2000)
  void readsFiniteNumbersOrRefuses(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String alphabet = "0112.,,;\t \n\n\n\"#-ea";
    StringBuilder text = new StringBuilder();
    random
        .ints(random.nextInt(30), 0, alphabet.length())
        .forEach(i -> text.append(alphabet.charAt(i)));
    try {
      assertThat(read(text.toString(), 1 + random.nextInt(2)).row())
          .matches(row -> Arrays.stream(row).allMatch(Vectors::isFinite));
    } catch (InvalidInputException refusal) {
      assertThat(refusal).hasMessageContaining(".csv");
    }
  }

  private static DataTable.Rows read(String text, int width) throws IOException {
    Path file = Files.createTempFile("table", ".csv");
    try {
      return DataTable.open(TableArguments.of(Files.writeString(file, text))).read(Set.of(), width);
    } finally {
      Files.delete(file);
    }
  }
}
