package org.riemannstein.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTableTest {
  @Test
  void alignsColumnsAndKeepsControlCharactersFromTheTerminal() {
    TextTable table = new TextTable("name", "value");
    table.add("a\u001b[2Jb", "1");
    assertThat(table.toString().lines()).containsExactly("name     value", "a [2Jb   1");
  }
}
