package org.riemannstein.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientTableTest {
  @TempDir Path folder;

  /** The quoting is that of RFC 4180. */
  @Test
  void labelsAreQuotedAndNeverStartALine() throws IOException {
    ByteBuffer cells = ByteBuffer.allocate(4 * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    cells.asDoubleBuffer().put(new double[] {0, 1.5, Double.NaN, 2});
    Path raw = Files.write(folder.resolve("0"), cells.array());
    Map<String, ?> table =
        Map.of(
            "file",
            raw.toString(),
            "width",
            2,
            "names",
            List.of("g", "y"),
            "labels",
            Map.of("g", List.of("# \"a\"")));
    ClientTable written = ClientTable.write("data.file", new ObjectMapper().valueToTree(table));
    assertThat(Files.readAllLines(written.file()))
        .containsExactly("\"\",\"g\",\"y\"", "1,\"# \"\"a\"\"\",1.5", "1,\"\",2.0");
    assertThat(written.translate(written.file() + ":3")).isEqualTo("data, row 1");
  }
}
