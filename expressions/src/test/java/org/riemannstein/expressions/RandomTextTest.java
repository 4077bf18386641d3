package org.riemannstein.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.riemannstein.api.InvalidInputException;

class RandomTextTest {
  private static final double[] POINT = {0.3, -0.6, 1.4};
  private static final double[] COLUMN = {0.7, -0.2};

  @Property(seed = "1", tries = 3000)
  void textRunsOrIsRefusedWithItsPlace(@ForAll("texts") String text) {
    try {
      Expression expression = Fixtures.withData(text, Fixtures.SPACE, "u");
      double[][] row = new double[expression.rowWidth()][2];
      assertThat(expression.bind(2, Map.of("u", COLUMN), row).gradient(POINT)).hasSize(3);
    } catch (InvalidInputException e) {
      assertThat(e.mistakes())
          .isNotEmpty()
          .allMatch(message -> message.startsWith("at character "));
    }
  }

  @Property(seed = "2", tries = 500)
  void randomSumMatchesItsRowsWrittenOut(@ForAll("bodies") String body) {
    DensityProgram looped =
        Fixtures.withData("sum(" + body + ")", Fixtures.SPACE, "u")
            .bind(2, Map.of("u", COLUMN), new double[0][]);
    DensityProgram written =
        Fixtures.program(
            body.replace("u", "(0.7)") + " + " + body.replace("u", "(-0.2)"), Fixtures.SPACE);
    double value = written.value(POINT);
    assertThat(looped.value(POINT)).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
    for (int k = 0; k < POINT.length; k++) {
      double slope = written.gradient(POINT)[k];
      assertThat(looped.gradient(POINT)[k]).isCloseTo(slope, within(1e-9 * (1 + Math.abs(slope))));
    }
  }

  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> words =
        Arbitraries.of(
            "x x1 y u 1 .5 1e - + * / ^ < == ( ) [ ] , ` sum( dot( log( exp( if( .".split(" "));
    return Arbitraries.oneOf(
        words.list().ofMaxSize(12).map(parts -> String.join("", parts)),
        Arbitraries.strings().ofMaxLength(20));
  }

  @Provide
  Arbitrary<String> bodies() {
    List<String> forms =
        List.of(
            "(A + B)",
            "(A - B)",
            "(A * B)",
            "(A / (1 + B^2))",
            "cos(A - B)",
            "sin(A + B)",
            "log(exp(A) + 2 * exp(B))",
            "log(x3 * exp(A) + cosh(B))",
            "log1p(A^2)",
            "if(u > 0, A, B)");
    return Arbitraries.recursive(
        () -> Arbitraries.of("x1", "x2", "x3", "u", "u", "2"),
        inner ->
            Combinators.combine(Arbitraries.of(forms), inner, inner)
                .as((form, a, b) -> form.replace("A", a).replace("B", b)),
        1,
        4);
  }
}
