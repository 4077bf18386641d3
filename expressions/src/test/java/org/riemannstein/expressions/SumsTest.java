package org.riemannstein.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.riemannstein.expressions.Fixtures.FUNCTIONS;
import static org.riemannstein.expressions.Fixtures.LINE;
import static org.riemannstein.expressions.Fixtures.SPACE;
import static org.riemannstein.expressions.Fixtures.TORUS;
import static org.riemannstein.expressions.Fixtures.centralDifference;
import static org.riemannstein.expressions.Fixtures.product;
import static org.riemannstein.expressions.Fixtures.program;
import static org.riemannstein.expressions.Fixtures.withData;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.expressions.functions.StandardFunctions;
import org.riemannstein.numerics.simd.Simd;

class SumsTest {
  private static final double[] POINT = {0.3, 0.6, 1.4};
  private static final double[][] NO_ROW = {};

  static Stream<String> bodies() {
    Stream<String> functions =
        new StandardFunctions()
            .functions().stream()
                .filter(op -> !Set.of("if", "acosh").contains(op.name()))
                .map(
                    op ->
                        op.name() + (op.arity() == 1 ? "(x1 + x2 * u)" : "(x1 + x2 * u, x3 * v)"));
    return Stream.concat(
        functions,
        Stream.of(
            "acosh(x3 + u)",
            "lgamma(-x1 - u / 2) + gamma(-x1 - u / 2)",
            "x1",
            "u * v",
            "x3 * (x1 * u + x2 / v - 1) / x2 + log(x3)",
            "-((u - x1) / x3)^2 / 2",
            "(u > 0.5) * (x1 + x2 * v) - log(1 + exp(x1 - x2 * v))",
            "log(x1 * exp(-(u - x2)^2) + (1 - x1) * exp(x3 * v))",
            "log(0.2 * exp(x1 * u) + exp(x2 * v) + cosh(x3 * (u - v)))",
            "log(exp(x1) + exp(u)) + log(sinh(x3 * u)) + log1p(-exp(-x1 - u))",
            "exp(cos(2 * (x1 - u) + x2) - sin(v - x3)) + cos(x1 * u)",
            "x1 / (x2 + u) + (x1 - u)^3 * v + (x3 + u)^-2 + u^x1",
            "if(u > x1, log(u - x1 + 0.1) * sqrt(u - 0.2 - x2 / 10), x3 * v)",
            "if(u > 0.5, x1 * log(u - 0.5), x2)",
            "sqrt(x1 * floor(2 * u))"));
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void gradientMatchesFiniteDifferences(String body) {
    String text = body.replaceAll("\\bu\\b", "0.7").replaceAll("\\bv\\b", "0.2");
    DensityProgram program = program(text, SPACE);
    assertMatches(program, program::value);
  }

  @ParameterizedTest
  @MethodSource("bodies")
  void sumMatchesNaiveLoop(String body) {
    assertMatchesLoop("sum(" + body + ")", body, total -> total, 0, 1, 7, 256, 257, 1003);
  }

  @Test
  void logOfSumMatchesNaiveLoop() {
    for (String body :
        List.of(
            "exp(5 * cos(x1 - u) + 5 * cos(x2 - v))",
            "v * exp(x1 * u) + x2",
            "x1 * exp(u)",
            "u * exp(x1)")) {
      assertMatchesLoop("log(sum(" + body + "))", body, Math::log, 1, 255, 777);
    }
  }

  @Test
  void logOfSumIsItsDominantRow() {
    double[] u = IntStream.range(0, 600).mapToDouble(i -> 1 + (i * 7) % 600).toArray();
    DensityProgram program =
        withData("log(sum(exp(1e5 * x * u)))", LINE, "u").bind(600, Map.of("u", u), NO_ROW);
    assertThat(program.value(new double[] {1})).isEqualTo(6e7);
    assertThat(program.gradient(new double[] {1})).containsExactly(6e7);
    assertThat(program.value(new double[] {-1})).isEqualTo(-1e5);
    assertThat(program.gradient(new double[] {-1})).containsExactly(1e5);
  }

  @Test
  void squaresAboutLargeMeanAreExact() {
    DensityProgram program =
        withData("sum((y - x)^2)", LINE, "Y")
            .bind(3, Map.of("Y", new double[] {1e9 - 1, 1e9, 1e9 + 2}), NO_ROW);
    assertThat(program.value(new double[] {1e9})).isEqualTo(1 + 0 + 4);
  }

  @Test
  void linearSumsMatchClosedFormsWithNoLoop() {
    Set<String> calls = new TreeSet<>();
    BlockMath spy =
        (BlockMath)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BlockMath.class},
                (proxy, method, arguments) -> {
                  calls.add(method.getName());
                  return method.invoke(Simd.plain(), arguments);
                });
    Expression fisher =
        withData("sum(kappa * (dot(mu, y) - 1) + log(kappa))", product("mu", SPACE, "kappa", LINE));
    DensityProgram program = fisher.bind(2, Map.of(), new double[][] {{1, 0}, {0, 1}, {0, 0}}, spy);
    assertThat(fisher.rowWidth()).isEqualTo(3);
    assertThat(program.gradient(new double[] {0, 0, 1, 4})).containsExactly(4, 4, 0, -2 + 2 / 4.0);
    DensityProgram angles =
        withData("sum(dot(y, x))", TORUS).bind(1, Map.of(), new double[][] {{1}, {2}}, spy);
    assertThat(angles.value(new double[] {0.5, 3}))
        .isCloseTo(Math.cos(0.5) + Math.cos(1), within(1e-15));
    assertThat(calls).isEmpty();
  }

  @Test
  void rowTakesItsWidthFromItsUse() {
    Expression both = withData("sum(dot(y, y) + dot(y, [1, 0]) * w)", SPACE, "w");
    assertThat(both.bind(1, Map.of("w", new double[] {2}), new double[][] {{3}, {4}}).value(POINT))
        .isEqualTo(25 + 3 * 2);
    assertThat(withData("sum(dot(y, y))", SPACE).rowWidth()).isEqualTo(3);
    assertThat(withData("sum(x * y)", LINE, "u").rowWidth()).isEqualTo(1);
    assertThat(withData("sum(x * y)", SPACE, "x", "y").rowWidth()).isZero();
  }

  @Test
  void longBodyMatchesItsCount() {
    double[] u = {0, 0, 0};
    String body = "u" + " + exp(x - u)".repeat(5000);
    DensityProgram program =
        withData("sum(" + body + ")", LINE, "u").bind(3, Map.of("u", u), NO_ROW);
    assertThat(program.gradient(new double[] {0})).containsExactly(3 * 5000);
  }

  @Test
  void threadsGetTheDigitsOfOneThread() {
    double[] u = new Random(1).doubles(700).toArray();
    DensityProgram program =
        withData("sum(log(1 + exp(x * u)))", LINE, "u").bind(700, Map.of("u", u), NO_ROW);
    IntToDoubleFunction slope = i -> program.gradient(new double[] {i / 100.0})[0];
    assertThat(IntStream.range(0, 400).parallel().mapToDouble(slope).toArray())
        .containsExactly(IntStream.range(0, 400).mapToDouble(slope).toArray());
  }

  private static void assertMatchesLoop(
      String text, String body, DoubleUnaryOperator outer, int... counts) {
    Expression perRow =
        Expression.parseIntegrand(
            "0 * u * v + (" + body + ")", SPACE, List.of("u", "v"), FUNCTIONS);
    for (int rows : counts) {
      double[] u = new Random(rows).doubles(rows, 0.05, 0.95).toArray();
      double[] v = new Random(~rows).doubles(rows, 0.05, 0.95).toArray();
      ToDoubleFunction<double[]> naive =
          point ->
              outer.applyAsDouble(
                  IntStream.range(0, rows)
                      .mapToDouble(i -> perRow.evaluate(point, new double[] {u[i], v[i]}))
                      .sum());
      for (BlockMath math : List.of(Simd.plain(), Simd.best())) {
        assertMatches(
            withData(text, SPACE, "u", "v").bind(rows, Map.of("u", u, "v", v), NO_ROW, math),
            naive);
      }
    }
  }

  private static void assertMatches(DensityProgram program, ToDoubleFunction<double[]> reference) {
    double value = reference.applyAsDouble(POINT);
    assertThat(value).isFinite();
    assertThat(program.value(POINT)).isCloseTo(value, within(1e-12 * (1 + Math.abs(value))));
    double[] gradient = program.gradient(POINT);
    for (int k = 0; k < POINT.length; k++) {
      double slope = centralDifference(reference, POINT, k);
      assertThat(gradient[k]).isCloseTo(slope, within(1e-6 * (1 + Math.abs(slope))));
    }
  }
}
