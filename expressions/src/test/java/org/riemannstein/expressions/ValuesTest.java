package org.riemannstein.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.riemannstein.expressions.Fixtures.FUNCTIONS;
import static org.riemannstein.expressions.Fixtures.LINE;
import static org.riemannstein.expressions.Fixtures.SPACE;
import static org.riemannstein.expressions.Fixtures.TORUS;
import static org.riemannstein.expressions.Fixtures.product;
import static org.riemannstein.expressions.Fixtures.program;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.expressions.syntax.Parser;

class ValuesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + x * 3 - 4 / x; 5
          12 / x / 3 - 1 - 1; 0
          -x^2; -4
          x^3^2; 512
          x**-1; 0.5
          x^5 + x^0 + x^-2; 33.25
          −x + .5 + 1e−1 + 1E+1; 8.6
          (x < 2) + 2 * (x <= 2) + 4 * (x > 1) + 8 * (x >= 3) + 16 * (x == 2) + 32 * (x != 2); 22
          1 + x > 2; 1
          sin(pi / x) + cos(pi * x) + tan(pi / x^2); 3
          (asin(1 / x) + acos(1 / x) + atan(x / 2) + atan2(x, -2)) / pi; 1.5
          sinh(ln(x)) + cosh(log(x)) + tanh(log(x)); 2.6
          exp(asinh(1.5 / x)) + exp(acosh(2.5 / x)) + exp(atanh(1.2 / x)); 6
          expm1(log1p(x)) + log2(4 * x) + log10(50 * x) + log(e); 8
          sqrt(8 * x) + cbrt(-4 * x) + hypot(3, 2 * x) + pow(x, x); 11
          abs(-x) + sign(-x) + floor(x + 0.5) + ceil(x + 0.5); 6
          min(3, x, 4) + max(1, x) + if(x - 2, 10, 20); 24
          erf(x) + erfc(x); 1
          gamma(x + 3) + exp(lgamma(x + 2)) + gamma(1 / x)^2 / pi; 31
          exp(2 * lgamma(-1 / x)) / pi; 4
          gamma(80 * x) / gamma(80 * x - 1) / 159; 1
          """)
  void matchesClosedFormsAtTwo(String text, double expected) {
    assertThat(program(text, LINE).value(new double[] {2})).isCloseTo(expected, within(1e-12));
  }

  /** Each is the dominant term's closed form; the others are far below rounding. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          log(0.7 * exp(1e5 * x) + 0.3 * exp(-1e5 * x)) - log(0.7); 1; 1e5; 1e5
          log(0.7 * exp(1e5 * x) + 0.3 * exp(-1e5 * x)) - log(0.3); -1; 1e5; -1e5
          log(0.7 * exp(1e5 * x) + 0.3 * exp(-1e5 * x)); 0; 0; 4e4
          log(2 * cosh(3000 * x)); -1; 3000; -3000
          log(cosh(3000 * x)); 0; 0; 0
          log(2 * sinh(x)); 5000; 5000; 1
          log(1 + exp(x)); 1000; 1000; 1
          log1p(exp(x)); 1000; 1000; 1
          log(1 + exp(x)) * exp(50); -50; 1; 1
          log(1 / (1 + exp(-x))); -1000; -1000; 1
          log(exp(x) * exp(x) / exp(3 * x)); 1000; -1000; -1
          log(exp(2 * x) - exp(x)); 1000; 2000; 2
          log(exp(1000) + exp(x)); 0; 1000; 0
          log(x * exp(-2000) + (1 - x) * exp(-4000)) + log(2); 0.5; -2000; 2
          log((x < 0) * exp(5000 * x) + exp(-5000 * x)); 1; -5000; -5000
          log10(1e-200 * 1e-200 * 10^x); 1000; 600; 1
          log(sqrt(e^x)); 4000; 2000; 0.5
          log(if(x > 0, exp(-x), 1)); 1000; -1000; -1
          x^2; -3; 9; -6
          x^2; 0; 0; 0
          x^20; -1; 1; -20
          x^2.5; 0; 0; 0
          0^x; 2; 0; 0
          if(x > 0, sqrt(x), x); -1; -1; 1
          0 * sqrt(x) + x; 0; 0; 1
          """)
  void survivesExtremes(String text, double x, double value, double slope) {
    DensityProgram program = program(text, LINE);
    double[] point = {x};
    assertThat(program.value(point)).isCloseTo(value, within(1e-13 * (1 + Math.abs(value))));
    assertThat(program.gradient(point)[0]).isCloseTo(slope, within(1e-13 * (1 + Math.abs(slope))));
  }

  @Test
  void nestedFactorsAreWholePoints() {
    Manifold nested = product("a", product("t", TORUS, "b", SPACE), "k", LINE);
    double[] point = {0.5, 1.5, 1, 2, 3, 7};
    double angles = Math.cos(0.5) + Math.cos(0.5);
    assertThat(program("dot(a.b, [0, k, 1]) + a.b.x1", nested).value(point)).isEqualTo(14 + 3 + 1);
    assertThat(program("dot(a.t, [0, 1])", nested).value(point)).isEqualTo(angles);
    assertThat(program("dot(x, x) - dot(a, a) + dot(k, k)", nested).value(point)).isEqualTo(2 * 49);
  }

  @Test
  void integrandsReadColumnsInOrderOfUse() {
    List<String> columns = List.of("x1", "Theta.1", "a b", "x", "e", "F", "f");
    Expression integrand =
        Expression.parseIntegrand(
            "x1 + `a b` * THETA.1 + `x1` + x + e + f", SPACE, columns, FUNCTIONS);
    assertThat(integrand.usedColumns()).containsExactly("a b", "Theta.1", "x1", "x", "e", "f");
    assertThat(integrand.evaluate(new double[] {1, 0, 0}, new double[] {2, 3, 10, 20, 40, 80}))
        .isEqualTo(1 + 2 * 3 + 10 + 20 + 40 + 80);
  }

  @Test
  void longAndDeepExpressionsMatchTheirCounts() {
    double[] zero = {0};
    assertThat(program("x" + " + x".repeat(19_999), LINE).gradient(zero)).containsExactly(20_000);
    assertThat(program("log(1" + " + exp(x)".repeat(4999) + ")", LINE).value(zero))
        .isCloseTo(Math.log(5000), within(1e-10));
    String deep = "sin(".repeat(Parser.MAX_DEPTH) + "x" + ")".repeat(Parser.MAX_DEPTH);
    assertThat(program(deep, LINE).gradient(zero)).containsExactly(1);
  }

  /** The sum over rows of a·b·c·d has the slope Σ b·c·d in a. */
  @Test
  void callsAPluginsFunctionInsideASum() {
    NumberFunction product =
        new NumberFunction() {
          @Override
          public String name() {
            return "product";
          }

          @Override
          public int arity() {
            return 4;
          }

          @Override
          public double value(double[] a) {
            return a[0] * a[1] * a[2] * a[3];
          }

          @Override
          public double partial(int index, double[] a, double value) {
            return value / a[index];
          }
        };
    FunctionPlugin plugin =
        new FunctionPlugin("own", "") {
          @Override
          public List<NumberFunction> functions() {
            return List.of(product);
          }
        };
    DensityProgram program =
        Expression.parseDensity(
                "sum(product(x1, u, 2, x3 + u))",
                Fixtures.SPACE,
                Optional.of(List.of("u")),
                new Functions(List.of(plugin)))
            .bind(2, Map.of("u", new double[] {1, 2}), new double[0][]);
    assertThat(program.gradient(new double[] {5, 0, 3})).containsExactly(28, 0, 30);
    assertThatThrownBy(() -> new Functions(List.of(plugin, plugin)))
        .hasMessageContaining("both provide the function 'product'");
  }
}
