package org.riemannstein.numerics.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.Vectors;

/** The expected values come from java.lang.Math and from the plain loops. */
class VectorMathTest {
  private final Loops vector = Simd.best();
  private final Loops plain = Simd.plain();

  @Test
  void expAndLogMatchTheJdkOverTheirWholeRange() {
    assumeTrue(Simd.obstacle().isEmpty());
    double[] x = new SplittableRandom(1).doubles(4003, -700, 700).toArray();
    double[] exp = new double[x.length];
    double[] log = new double[x.length];
    vector.exp(x, 1, exp, x.length);
    vector.log(exp, log, x.length);
    for (int i = 0; i < x.length; i++) {
      assertThat(exp[i]).isCloseTo(Math.exp(x[i]), within(2 * Math.ulp(exp[i])));
      assertThat(log[i]).isCloseTo(Math.log(exp[i]), within(3 * Math.ulp(log[i])));
    }
  }

  @Test
  void expAndLogKeepSpecialValues() {
    double infinity = Double.POSITIVE_INFINITY;
    double[] out = new double[8];
    vector.exp(
        new double[] {-infinity, -1e4, 0, 1e4, infinity, Double.NaN, 1e300, -1e300}, 1, out, 8);
    assertThat(out).containsExactly(0, 0, 1, infinity, infinity, Double.NaN, infinity, 0);
    vector.log(new double[] {0, -1, 1, infinity, Double.NaN, 1, 1, 1}, out, 8);
    assertThat(out).containsExactly(-infinity, Double.NaN, 0, infinity, Double.NaN, 0, 0, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 8, 9, 15, 17, 31, 33})
  void agreesWithPlainLoopsAtAwkwardLengths(int count) {
    double[] a = new SplittableRandom(2).doubles(40, 0.1, 2).toArray();
    double[] b = new SplittableRandom(3).doubles(40, 0.1, 2).toArray();
    List<BiConsumer<Loops, double[]>> operations =
        List.of(
            (loops, out) -> loops.scaledRoot(a, 2, 2.2, out, count),
            (loops, out) -> loops.exp(a, -2, out, count),
            (loops, out) -> loops.log(a, out, count),
            (loops, out) -> loops.affine(a, 2, 3, out, count),
            (loops, out) -> loops.add(a, 2, b, out, count),
            (loops, out) -> loops.multiply(a, b, out, count),
            (loops, out) -> loops.divide(a, b, out, count),
            (loops, out) -> loops.polynomial(new double[] {1, -2, 3}, a, b, out, count),
            (loops, out) ->
                loops.polynomial(Arrays.copyOf(b, 19), Vectors.times(0.4, a), b, out, count),
            (loops, out) -> out[0] = loops.dot(a, b, count));
    for (BiConsumer<Loops, double[]> operation : operations) {
      double[] expected = new double[40];
      double[] actual = new double[40];
      operation.accept(plain, expected);
      operation.accept(vector, actual);
      assertThat(actual).containsExactly(expected, within(1e-13));
    }
  }

  /** The JDK's own functions are the independent source. */
  @Test
  void decayIsTheExponentialOfALimitedRoot() {
    double[] squares = new SplittableRandom(1).doubles(1003, -30, 14).map(Math::exp).toArray();
    squares[0] = 0;
    double[] roots = new double[squares.length];
    double[] out = new double[squares.length];
    vector.decay(squares, 1.5, 700, roots, out, squares.length);
    for (int i = 0; i < out.length; i++) {
      assertThat(roots[i]).isEqualTo(Math.min(1.5 * Math.sqrt(squares[i]), 700));
      assertThat(out[i]).isCloseTo(Math.exp(-roots[i]), within(2 * Math.ulp(out[i])));
    }
  }
}
