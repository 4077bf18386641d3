package org.riemannstein.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.modelling.data.DataArray;
import org.riemannstein.modelling.data.JoinedData;
import org.riemannstein.modelling.data.NestedLists;
import org.riemannstein.tables.Spool;

/** Expected values are the files' own cells, or follow from a convention's definition. */
class DataReaderTest {
  private static final Catalog CATALOG =
      new Catalog(
          role ->
              ServiceLoader.load(role.service()).stream()
                  .map(ServiceLoader.Provider::get)
                  .collect(Collectors.toMap(Plugin::name, plugin -> plugin)));

  @TempDir Path folder;

  private JoinedData read(Node node) {
    Findings findings = new Findings();
    var opened =
        new DataReader(new Binder(CATALOG, folder, Spool.refusing(), findings, Access.NONE))
            .read(node);
    findings.throwIfAny();
    return opened.orElseThrow().data();
  }

  private JoinedData read(String key, String file, String content) throws IOException {
    Files.writeString(folder.resolve(file), content);
    return read(Yaml.parse(key, "job"));
  }

  @Test
  void aTableKeepsEveryRowAndTellsLabelsFromNumbers() throws IOException {
    JoinedData data =
        read(
            "{file: t.csv, labels: land, where: {keep: 1}}",
            "t.csv",
            """
            y,site,id,land,flag,keep
            1.5,"a, b",007,NA,TRUE,1
            9,z,9,z,TRUE,0
            NA,none,8,FR,false,1
            2,,9,DE,,1
            """);
    assertThat(data.get("y").entries()[0]).containsExactly(1.5, Double.NaN, 2);
    assertThat(data.get("y").place().apply(1)).endsWith("t.csv:4");
    assertThat(data.get("site").text()).containsExactly("a, b", "none", "");
    assertThat(data.get("id").text()).containsExactly("007", "8", "9");
    assertThat(data.get("land").text()).containsExactly("NA", "FR", "DE");
    assertThat(data.get("flag").entries()[0]).containsExactly(1, 0, Double.NaN);
    assertThat(data.doubts()).singleElement().asString().contains("t.csv:2", "'007'");
  }

  @Test
  void labelsThatLookTheSameAreOne() throws IOException {
    JoinedData data = read("t.csv", "t.csv", "g,y\ncafé,1\ncafe\u0301,2\nca\u200bfé,3\n");
    assertThat(data.get("g").text()).containsExactly("café", "café", "café");
  }

  @Test
  void pointsTakeTheirConventionsShape() throws IOException {
    JoinedData data =
        read(
            "{file: t.csv, points: {d: {columns: [dec, inc], as: dec-inc}, a: {columns: dec, as:"
                + " degrees}, r: {columns: 'q*', as: quaternion}, m: {columns: 'q*', rows: 2}}}",
            "t.csv",
            "dec,inc,q0,q1,q2,q3\n90,0,0,1,0,0\n,10,1,0,0,0\n");
    assertThat(data.get("d").shape()).containsExactly(3);
    assertThat(data.get("d").entries()[1][0]).isCloseTo(1, within(1e-15));
    assertThat(data.get("d").entries()[2][1]).isNaN();
    assertThat(data.points()).singleElement().satisfies(own -> assertThat(own.sample()).hasSize(1));
    assertThat(data.get("a").shape()).isEmpty();
    assertThat(data.get("a").entries()[0][0]).isCloseTo(Math.PI / 2, within(1e-15));
    assertThat(data.get("r").shape()).containsExactly(3, 3);
    assertThat(Arrays.stream(data.get("r").entries()).mapToDouble(entry -> entry[0]).toArray())
        .containsExactly(new double[] {1, 0, 0, 0, -1, 0, 0, 0, -1}, within(1e-15));
    assertThat(data.get("m").shape()).containsExactly(2, 2);
  }

  @Test
  void jsonTheJobAndJavaGiveTheSameArrays() throws IOException {
    List<?> lists = List.of(List.of(1.0, 2.0), List.of(3.0, Double.NaN), List.of(5.0, 6.0));
    Map<String, ?> java =
        Map.of("N", 3, "X", new double[][] {{1, 2}, {3, Double.NaN}, {5, 6}}, "g", List.of("a", 2));
    String json = "{\"N\": 3, \"X\": [[1, 2], [3, null], [5, 6]], \"g\": [\"a\", 2]}";
    for (JoinedData data :
        List.of(
            read("d.json", "d.json", json),
            read(Yaml.parse(json, "job")),
            read(Node.of(DataReader.given(java), "Java")))) {
      DataArray matrix = data.get("X");
      assertThat(matrix.entries()[0]).containsExactly(1, 3, 5);
      assertThat(matrix.place().apply(1)).endsWith("X[2]");
      assertThat(NestedLists.listsOf(matrix)).isEqualTo(lists);
      assertThat(NestedLists.listsOf(data.get("N"))).isEqualTo(3.0);
      assertThat(data.get("g").text()).containsExactly("a", "2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[d.json, {y: 1}] | {\"y\": 2} | 'y' in two sources",
        "d.json | {\"y\": [[1], [2, 3]]} | lists of different lengths",
        "d.json | {\"y\": []} | empty list",
        "d.json | {\"y\": [1, 2 | d.json:1: this is not JSON data",
        "d.json | {\"y\": 1, \"y\": 2} | Duplicate",
        "d.json | {\"y\": [[[[[[[[[1]]]]]]]]]} | limit of 8 axes",
        "{file: d.json, where: {y: 1}} | {} | takes no further keys",
        "{file: d.json, as: dec-inc} | {} | under 'points'",
        "{points: {y: {columns: a}}} | {} | needs a file"
      })
  void aMistakeNamesItsCause(String key, String content, String message) {
    assertThatThrownBy(() -> read(key, "d.json", content).get("y"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }
}
