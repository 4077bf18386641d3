package org.riemannstein.expressions.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ParserTest {
  @Test
  void aLineEndsAStatementUnlessABracketOrAnOperatorIsOpen() {
    List<Syntax.Statement> statements =
        Parser.statements("# a note\na ~ f(1,\n 2)\n\nb = 1 +\n 2; target += b");
    assertThat(statements)
        .extracting(statement -> statement.sign().place())
        .containsExactly("line 2, column 3", "line 5, column 3", "line 6, column 12");
  }

  @Test
  void anOpenBracketIsBlamedOnItsOwnLine() {
    assertThatThrownBy(() -> Parser.statements("a ~ f(1\nb = 2"))
        .hasMessageContaining("the '(' at line 1, column 6 is closed");
  }
}
