package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;

/** The expected numbers and lines are those written into each fixture. */
class FileFormsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b\n-1.5,20\n3,0.25\n",
        "\ufeffA , B \r\n−1.5, 2e1\r\n3, 2.5D-01",
        "a;b;\r-1,5;20;\r;;\r3;0,25;\r",
        "a\tb\n-1,5\t20\n\n3\t0,25\n",
        "a,\tb\n-1.5,\t20\n3,\t0.25\n",
        "Run 7 of 2020\n  a   b\n -1,5  20\n 3 \t 0,25 # late\n",
        "sep=|\na|b\n-1.5|20\n3|.25\n",
        "Poles, south\nPlace,\na,b\ndeg,(m)\n-1.5,20 # first\n# note\n3,0.25\n",
        "\"\",\"a\",\"b\"\n\"1\",\"-1,5\",20\n\"2\",3,\"0,25\"\n",
        "\"a\" \"b\"\n\"1\" -1.5 20\n\"2\" 3 0.25\n",
        "# a b\n-1.5 20\n3 0.25\n",
        "tab \tsites\na\tb\n-1.5\t20\n3\t0.25\n>>>>>>>>>>\n",
        "# save_warmup = true\n"
            + "# num_warmup = 3\n"
            + "# thin = 2\n"
            + "lp__,a,b\n"
            + "0,9,9\n"
            + "0,9,9\n"
            + "# Adaptation terminated\n"
            + "0,-1.5,20\n"
            + "0,3,0.25\n"
      })
  void readsEveryFormAlike(String text) throws IOException {
    DataTable.Rows rows = DataTable.open(TableArguments.of(write(text))).read(Set.of("a"), 2);
    assertThat(rows.row()).isDeepEqualTo(new double[][] {{-1.5, 3}, {20, 0.25}});
    assertThat(rows.columns().get("a")).containsExactly(-1.5, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a\n0,5\n2\n",
        "a,note\n0.5,\"two\nlines, \"\"so\"\"\"\n2\n",
        "# BEAST v1\nstate\ta\t\n0\t0.5\t\n1000\t2\t\n",
        "id,a\ncore #1,0.5\ncore #2,2\n"
      })
  void readsOneColumnAmongOthers(String text) throws IOException {
    assertThat(
            DataTable.open(TableArguments.of(write(text))).read(Set.of("A"), 0).columns().get("A"))
        .containsExactly(0.5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b/1,2/3,1d/|:3: '1d' in column b is not a number",
        "a,b/0x1p3,2/3,4/|:2: '0x1p3'",
        "a,b/about 1,about 2/3,4/5,6/|:2: 'about 1'",
        "26S,3E/3,4/5,6/|:1: '26S'",
        "a,b/1,2/3,Inf/|:3: 'Inf' in column b is not finite",
        "a,b/1,2/3,4/5|truncated",
        "a,b/1,5,2,5/3,5,4,5/|:2: the row",
        "a;b/1,5;2/1.234;4/|:3: '1.234'",
        "a b/1,234 2/5,678 4/|:2: '1,234' in column a may have",
        "a,b/1,2/a,b/3,4/|:3: 'a' in column a repeats the header",
        "a,b/1,2/3,\"4/5,6/|:3: a quote opens",
        ",a,b/x,1,2/y,3,4/Mean,2,3/|:4: 'Mean'",
        "a,b/NA,1/2,/|no rows are left",
        "a,b/|no rows",
        "/|no rows"
      })
  void refusesWithThePlace(String text, String message) throws IOException {
    Path file = write(text.replace('/', '\n'));
    assertThatThrownBy(() -> DataTable.open(TableArguments.of(file)).read(Set.of(), 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void refusesALastNumberThatWasCut() throws IOException {
    Path file = write("0.123456\n".repeat(20) + "0.12");
    assertThatThrownBy(() -> DataTable.open(TableArguments.of(file)).read(Set.of(), 1))
        .hasMessageContainingAll(":21:", "truncated");
  }

  @ParameterizedTest
  @CsvSource({
    "5,9,99,99,5 characters",
    "99,2,99,99,2 columns",
    "99,9,3,99,3 lines",
    "99,9,99,8,8 numbers"
  })
  void refusesPastEachLimit(int length, int columns, int lines, int numbers, String message)
      throws IOException {
    Path file = write("10,20,30\n".repeat(5));
    Limits limits = new Limits(1000, length, columns, lines, numbers);
    assertThatThrownBy(
            () -> {
              try (Scan scan =
                  new Scan(
                      new Table(List.of(file), Wanted.columns(List.of(), List.of()), limits),
                      new int[0],
                      List.of())) {
                while (scan.next()) {
                  scan.keep(3);
                }
              }
            })
        .hasMessageContaining(message);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("t.csv"), text);
  }
}
