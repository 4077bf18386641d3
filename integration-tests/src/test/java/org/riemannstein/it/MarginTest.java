package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.numerics.simd.Simd;

class MarginTest {
  private static final String KERNEL = "{type: matern, smoothness: 2.5, scale: 2}";

  /** The expected margin is the manual's formula, with each shift from a refit by Commons Math. */
  @ParameterizedTest
  @CsvSource({"60, 1e-4", "270, 10"})
  void matchesLeavingThePointsOutOneByOne(int count, double percent) {
    Result result =
        Jobs.simple()
            .set("points", "{type: uniform, count: " + count + "}")
            .set("kernel", KERNEL)
            .run();
    double[][] points =
        IntStream.range(0, count)
            .mapToObj(result.points()::point)
            .sorted(Comparator.comparingDouble(x -> x[2]))
            .toArray(double[][]::new);
    RealMatrix gram =
        MatrixUtils.createRealMatrix(
            Gram.columns(
                Gram.kernel(
                    Gram.job("sphere", KERNEL),
                    Gram.linear(0, 0, 1),
                    points,
                    Operator.SECOND_ORDER,
                    Simd.plain()),
                count,
                count));
    double whole = refit(gram, points, i -> true);
    double[] shifts =
        IntStream.range(0, count)
            .mapToDouble(out -> whole - refit(gram, points, i -> i != out))
            .toArray();
    double tail =
        IntStream.of(4, 8, 16)
            .mapToDouble(out -> Math.abs(whole - refit(gram, points, i -> i >= out)))
            .max()
            .orElseThrow();
    Estimate estimate = result.estimate("z");
    assertThat(estimate.value()).isCloseTo(whole, withinPercentage(1e-7));
    assertThat(estimate.margin())
        .isCloseTo(
            4 * Vectors.norm(shifts) + Math.abs(Arrays.stream(shifts).sum()) + tail,
            withinPercentage(percent));
  }

  private static double refit(RealMatrix gram, double[][] points, IntPredicate keeps) {
    int[] kept = IntStream.range(0, points.length).filter(keeps).toArray();
    RealVector ones = new ArrayRealVector(kept.length, 1);
    RealVector weights = new LUDecomposition(gram.getSubMatrix(kept, kept)).getSolver().solve(ones);
    double[] values = Arrays.stream(kept).mapToDouble(i -> points[i][2]).toArray();
    return Vectors.dot(weights.toArray(), values) / weights.dotProduct(ones);
  }
}
