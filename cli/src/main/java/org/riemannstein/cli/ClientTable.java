package org.riemannstein.cli;

import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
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

/**
 * Writes a client's array as a table, with every bit, so that it is read by the same rules as a
 * user's file.
 */
final class ClientTable {
  private ClientTable() {}

  /** Returns the new file, which lies beside the array's own. */
  static Path write(JsonNode table) throws IOException {
    Path raw = Path.of(table.path("file").asText());
    Path text = raw.resolveSibling(raw.getFileName() + ".csv");
    byte[] row = new byte[Double.BYTES * table.path("width").asInt()];
    DoubleBuffer numbers = ByteBuffer.wrap(row).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    try (InputStream input = new BufferedInputStream(Files.newInputStream(raw));
        Writer writer = Files.newBufferedWriter(text)) {
      List<String> names = new ArrayList<>();
      table
          .path("names")
          .forEach(name -> names.add('"' + name.asText().replace("\"", "\"\"") + '"'));
      writer.write(names.isEmpty() ? "" : String.join(",", names) + "\n");
      while (row.length > 0 && input.readNBytes(row, 0, row.length) == row.length) {
        for (int k = 0; k < numbers.capacity(); k++) {
          writer.write(NumberOutput.toString(numbers.get(k), true));
          writer.write(k + 1 < numbers.capacity() ? ',' : '\n');
        }
      }
    }
    return text;
  }
}
