package org.riemannstein.linalg.openblas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.LinearAlgebra;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.numerics.linalg.Scratch;

/** The expected values are from Commons Math. */
class NativeMatrixTest {
  private static final LinearAlgebra ALGEBRA = new OpenBlasPlugin().load();
  private static final RealMatrix WIDE =
      MatrixUtils.createRealMatrix(
          IntStream.range(0, 5)
              .mapToObj(i -> new SplittableRandom(i).doubles(9).toArray())
              .toArray(double[][]::new));

  private static Matrix copy(Scratch scratch, RealMatrix matrix) {
    return scratch.of(matrix.transpose().getData(), 0, matrix.getRowDimension());
  }

  private static void assertSame(Matrix found, RealMatrix expected) {
    double[] column = new double[found.rows()];
    for (int j = 0; j < found.columns(); j++) {
      found.getColumn(j, column, 0);
      assertThat(column).containsExactly(expected.getColumn(j), within(1e-11));
    }
  }

  @Test
  void multipliesFactorsAndSolves() {
    RealMatrix gram = WIDE.multiply(WIDE.transpose());
    try (Scratch scratch = new Scratch(ALGEBRA)) {
      Matrix wide = copy(scratch, WIDE);
      Matrix product = scratch.zeros(5, 5);
      product.addProduct(1, wide, false, wide, true);
      assertSame(product, gram);
      assertThat(product.cholesky()).isTrue();
      wide.solveLeft(product, false);
      wide.solveLeft(product, true);
      assertSame(wide, MatrixUtils.inverse(gram).multiply(WIDE));
    }
  }

  @Test
  void refusesToFactorAnIndefiniteMatrix() {
    try (Scratch scratch = new Scratch(ALGEBRA)) {
      assertThat(scratch.of(new double[][] {{1, 2}, {2, 1}}, 0, 2).cholesky()).isFalse();
    }
  }
}
