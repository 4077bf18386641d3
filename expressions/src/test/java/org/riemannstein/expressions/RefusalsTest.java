package org.riemannstein.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.riemannstein.expressions.Fixtures.FUNCTIONS;
import static org.riemannstein.expressions.Fixtures.LINE;
import static org.riemannstein.expressions.Fixtures.SPACE;
import static org.riemannstein.expressions.Fixtures.product;
import static org.riemannstein.expressions.Fixtures.program;
import static org.riemannstein.expressions.Fixtures.withData;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.InvalidInputException;

/** The rules are those of docs/expressions.md; positions are counted in the text. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          ""; 1, the end; put a number
          x1 +; 5, the end; put a number
          (x1; 4, the end; add ')'
          x1); 3, ')'; check the brackets
          2x1; 2, 'x1'; operator such as *
          x[4]; 2, '['; from 1 to 3
          x1 = 1; 4, '='; ==
          x1 # 1; 4, '#'; the operators are
          `u; 1, '`'; another backquote
          1e999; 1, '1e999'; 1e308
          0 < x1 < 1; 8, '<'; (a < b) * (b < c)
          x4 + x4; 1, 'x4'; did you mean 'x1'
          dto(x, [1, 2, 3]); 1, 'dto'; dot
          summ(u * dot(x, y)); 1, 'summ'; sum
          sin; 1, 'sin'; sin(...)
          sin(1, 2); 1, 'sin'; sin(a)
          max(1); 1, 'max'; max(a, b)
          sum(); 1, 'sum'; sum(a)
          dot(x); 1, 'dot'; dot(a, b)
          2 * x; 3, '*'; name one coordinate
          [1, 2]; 1, '['; dot(a, b)
          dot(x, [1, 2]); 1, 'dot'; 3 numbers and 2 numbers
          dot(x, []); 8, '['; [0, 0, 1]
          x1[1]; 3, '['; leave them out
          [[1, 2], [3, 4]] @ x; 18, '@'; 2 x 2 numbers and 3 numbers
          dot(x, z); 8, 'z'; choose from x1
          u; 1, 'u'; inside sum
          dot(x, y); 8, 'y'; inside sum
          x.x4; 1, 'x.x4'; did you mean 'x1'
          sum(x2); 5, 'x2'; `x2` in backquotes
          sum(ab); 5, 'ab'; exact letter case
          sum(dot(x, y) + y); 17, 'y'; name the columns
          """)
  void givesPlaceWordAndCure(String text, String place, String cure) {
    assertThat(mistakes(() -> withData(text, SPACE, "u", "x2", "Ab", "aB")))
        .singleElement()
        .asString()
        .startsWith("at character " + place)
        .contains(cure);
  }

  @Test
  void reportsTheThreeMistakesTogether() {
    assertThat(mistakes(() -> program("x4 + coz(x1) + atan2(x1)", SPACE)))
        .extracting(message -> message.substring(0, message.indexOf(',')))
        .containsExactly("at character 1", "at character 6", "at character 16");
  }

  @Test
  void sumAndRowBelongToDensitiesWithData() {
    assertThat(mistakes(() -> program("sum(dot(x, y))", SPACE)))
        .hasSize(1)
        .allMatch(message -> message.contains("add data"));
    assertThat(
            mistakes(
                () -> Expression.parseIntegrand("sum(dot(x, y))", SPACE, List.of(), FUNCTIONS)))
        .hasSize(1)
        .allMatch(message -> message.contains("in an integrand"));
    assertThat(mistakes(() -> withData("sum(dot(a, y))", product("a", SPACE, "y", SPACE))))
        .singleElement()
        .asString()
        .contains("rename the factor");
  }

  @Test
  void refusesWhatPassesTheStatedLimits() {
    for (String opening : List.of("(", "-", "2^", "sin(", "dot([", "dot(", "[")) {
      assertThat(mistakes(() -> program(opening.repeat(10_000), LINE)).get(0)).contains("64 deep");
    }
    assertThat(mistakes(() -> program("x" + "+x".repeat(50_000), LINE)).get(0))
        .contains("100000 characters");
  }

  @Test
  void bindRefusesDataOfAnotherShape() {
    Expression expression = withData("sum(u * dot(x, y))", SPACE, "u");
    Map<String, double[]> columns = Map.of("u", new double[2]);
    assertThatThrownBy(() -> expression.bind(2, Map.of(), new double[3][2]))
        .hasMessageContaining("'u' is missing");
    assertThatThrownBy(() -> expression.bind(2, columns, new double[2][2]))
        .hasMessage("y has 2 entries, not 3");
    assertThatThrownBy(() -> expression.bind(3, columns, new double[3][3]))
        .hasMessage("a column has 2 rows, not 3");
  }

  private static List<String> mistakes(ThrowingCallable parse) {
    return catchThrowableOfType(InvalidInputException.class, parse).mistakes();
  }
}
