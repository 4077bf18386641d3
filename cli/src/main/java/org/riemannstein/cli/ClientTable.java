package org.riemannstein.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes a client's array as a table, with every bit, so that it is read by the same rules as a
 * user's file.
 *
 * @param file where it was written
 * @param label what the user knows it as
 * @param rowOfFirstLine the row of the user's array that the file's first line stands for
 */
record ClientTable(Path file, String label, int rowOfFirstLine) {
  /** Writes the table beside the array's own file. The key is its place in the job. */
  static ClientTable write(String key, JsonNode table) throws IOException {
    Path raw = Path.of(table.path("file").asText());
    boolean isData = key.endsWith("data.file");
    Path text = raw.resolveSibling(raw.getFileName() + (isData ? ".csv" : ".names"));
    if (isData) {
      writeText(key, table, raw, text);
    } else {
      // The format array reads the numbers where they lie.
      Files.write(
          text,
          Stream.concat(
                  Stream.of("#!rstein-array"),
                  IntStream.range(0, table.path("width").asInt())
                      .mapToObj(
                          k -> table.path("names").path(k).asText().replaceAll("[\r\n]", " ")))
              .toList());
    }
    String label =
        switch (key) {
          case "points.file" -> "draws";
          case "points.scores.file" -> "scores";
          case "data.file", "density.data.file" -> "data";
          default -> key.replaceFirst("\\.file$", "");
        };
    return new ClientTable(
        text, label, table.path("firstRow").asInt() - (table.path("names").isEmpty() ? 0 : 1));
  }

  /** Returns a table's columns by name. */
  static Map<String, double[]> columns(JsonNode table) throws IOException {
    DoubleBuffer numbers =
        ByteBuffer.wrap(Files.readAllBytes(Path.of(table.path("file").asText())))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asDoubleBuffer();
    int width = table.path("width").asInt();
    Map<String, double[]> columns = new LinkedHashMap<>();
    IntStream.range(0, width)
        .forEach(
            k ->
                columns.put(
                    table.path("names").path(k).asText(),
                    IntStream.range(0, numbers.capacity() / width)
                        .mapToDouble(row -> numbers.get(row * width + k))
                        .toArray()));
    return columns;
  }

  private static void writeText(String key, JsonNode table, Path raw, Path text)
      throws IOException {
    byte[] row = new byte[Double.BYTES * table.path("width").asInt()];
    DoubleBuffer numbers = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    try (InputStream input = new BufferedInputStream(Files.newInputStream(raw));
        Writer writer = Files.newBufferedWriter(text)) {
      List<String> names = new ArrayList<>();
      table.path("names").forEach(name -> names.add(name.asText()));
      List<JsonNode> labels = names.stream().map(table.path("labels")::path).toList();
      // At the start of a line, a label could pass for a comment or a total. So row names go first.
      boolean hasRowNames = key.equals("data.file") && !labels.isEmpty() && labels.get(0).isArray();
      writer.write(hasRowNames ? "\"\"," : "");
      writer.write(
          names.isEmpty()
              ? ""
              : names.stream().map(ClientTable::quoted).collect(Collectors.joining(",", "", "\n")));
      while (row.length > 0 && input.readNBytes(row, 0, row.length) == row.length) {
        writer.write(hasRowNames ? "1," : "");
        for (int k = 0; k < numbers.capacity(); k++) {
          writer.write(
              cell(numbers.get(k), labels.isEmpty() ? MissingNode.getInstance() : labels.get(k)));
          writer.write(k + 1 < numbers.capacity() ? ',' : '\n');
        }
      }
    }
  }

  /** In a column of labels, a number is a place among them. */
  private static String cell(double number, JsonNode labels) {
    if (!labels.isArray()) {
      return NumberOutput.toString(number, true);
    }
    return quoted(Double.isNaN(number) ? "" : labels.path((int) number).asText());
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"").replaceAll("[\r\n]", " ") + '"';
  }

  /** Has a message, plain or within JSON, name the user's array and row for this file and line. */
  String translate(String message) {
    String path =
        Pattern.quote(file.toString()) + "|" + Pattern.quote(file.toString().replace("\\", "\\\\"));
    return Pattern.compile("(?:" + path + ")(?::(\\d+))?")
        .matcher(message)
        .replaceAll(
            found -> {
              int row =
                  found.group(1) == null
                      ? -1
                      : Integer.parseInt(found.group(1)) - 1 + rowOfFirstLine;
              return Matcher.quoteReplacement(row < 0 ? label : label + ", row " + row);
            });
  }
}
