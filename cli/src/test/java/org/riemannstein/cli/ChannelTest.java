package org.riemannstein.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;

/** In IEEE 754, 1 is 0x3FF0000000000000, which is AAAAAAAA8D8= in little-endian Base64. */
class ChannelTest {
  private static final String ONE = "{\"values\": \"AAAAAAAA8D8=\"}\n";

  private final StringWriter sent = new StringWriter();

  private double[] call(String answer, int each) {
    return new Channel(
            new ByteArrayInputStream(answer.getBytes(StandardCharsets.UTF_8)),
            new PrintWriter(sent))
        .call(Map.of("call", "f"), List.of(new double[] {1}), each);
  }

  @Test
  void numbersTravelAsLittleEndianDoublesOnOneLine() {
    assertThat(call(ONE, 1)).containsExactly(1);
    assertThat(sent.toString()).contains("\"AAAAAAAA8D8=\"").hasLineCount(1).endsWith("\n");
  }

  @Test
  void tooFewNumbersAreRefusedWithTheCure() {
    assertThatThrownBy(() -> call(ONE, 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("give 2 for each");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{}\n"})
  void aClientThatLeavesOrGivesNoValuesHasFailed(String answer) {
    assertThatThrownBy(() -> call(answer, 1)).isInstanceOf(Channel.ClientFailure.class);
  }
}
