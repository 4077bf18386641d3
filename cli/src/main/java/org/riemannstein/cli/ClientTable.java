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
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    Path text = raw.resolveSibling(raw.getFileName() + ".csv");
    byte[] row = new byte[Double.BYTES * table.path("width").asInt()];
    DoubleBuffer numbers = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    try (InputStream input = new BufferedInputStream(Files.newInputStream(raw));
        Writer writer = Files.newBufferedWriter(text)) {
      List<String> names = new ArrayList<>();
      table.path("names").forEach(name -> names.add(name.asText()));
      List<JsonNode> labels =
          key.endsWith("data.file")
              ? names.stream().map(table.path("labels")::path).toList()
              : List.of();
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
