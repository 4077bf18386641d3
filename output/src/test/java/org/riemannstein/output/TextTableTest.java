package org.riemannstein.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void alignsColumnsAndLetsNoControlCharacterThrough() {
    assertThat(TextTable.of(List.of(List.of("name", "mean"), List.of("a\nb", "1"))))
        .isEqualTo("name   mean\na b    1");
  }
}
