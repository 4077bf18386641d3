package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.simd.Simd;
import org.riemannstein.stein.operator.RadialTerms;
import org.riemannstein.stein.operator.SteinProblem;

/** The tests of a {@link Kernel}, for each order of operator that it is smooth enough for. */
public abstract class KernelContract {
  private static final int POINTS = 30;

  /** For subclasses. */
  protected KernelContract() {}

  /** Returns a manifold on which the kernel is valid. */
  protected abstract Manifold manifold();

  /** Returns the kernel to test. */
  protected abstract Kernel kernel();

  /**
   * Each of a radial kernel's terms is the derivative of the one before, and is continuous at r =
   * 0.
   */
  @Test
  public void derivativesMatchFiniteDifferences() {
    kernel()
        .as(RadialKernel.class)
        .ifPresent(
            kernel -> {
              for (int order = 1; order <= Math.min(2, kernel.differentiability()); order++) {
                for (int k = order; k <= 2 * order; k++) {
                  for (double u : new double[] {0.02, 0.1, 0.3, 1.2}) {
                    assertDerivative(kernel, order, k, u);
                  }
                  assertThat(term(kernel, order, k, 0))
                      .as("term %d for order %d at r = 0", k, order)
                      .isCloseTo(
                          k > order ? 0 : term(kernel, order, k, 1e-20),
                          within(1e-7 * Math.abs(term(kernel, order, order, 0))));
                }
              }
              if (kernel.differentiability() > 1) {
                assertThat(term(kernel, 2, 1, 0.1))
                    .as("ψ′ for the two orders")
                    .isCloseTo(term(kernel, 1, 1, 0.1), withinPercentage(1e-8));
              }
            });
  }

  private static void assertDerivative(RadialKernel kernel, int order, int k, double u) {
    double step = 1e-5 * u;
    double expected =
        (derivative(kernel, order, k - 1, u + step) - derivative(kernel, order, k - 1, u - step))
            / (2 * step);
    assertThat(derivative(kernel, order, k, u))
        .as("derivative %d for order %d at u = %s, against finite differences", k, order, u)
        .isCloseTo(
            expected,
            within(
                1e-6 * (Math.abs(expected) + Math.abs(derivative(kernel, order, k - 1, u)) / u)
                    + 1e-12));
  }

  private static double derivative(RadialKernel kernel, int order, int k, double u) {
    return term(kernel, order, k, u) / Math.pow(2 * u, Math.max(0, k - order));
  }

  private static double term(RadialKernel kernel, int order, int k, double u) {
    RadialBlock block = new RadialTerms(order, new double[] {2 * u}, Simd.plain());
    kernel.evaluate(block);
    return block.term(k)[0];
  }

  /** The Stein matrix is symmetric and positive semi-definite. */
  @Test
  public void theSteinMatrixIsPositiveSemiDefinite() {
    Manifold manifold = manifold();
    Kernel kernel = kernel();
    Points points = Probe.collect(POINTS, Probe.points(manifold, POINTS).iterator()::next);
    Engine engine = new Engine(Simd.best(), JavaLinearAlgebra::new, SharedWorkers.alone(), Map::of);
    assertThat(kernel.differentiability()).as("the differentiability").isPositive();
    for (int order = 1; order <= Math.min(2, kernel.differentiability()); order++) {
      SteinKernel stein =
          new SteinProblem(
                  Probe.field(manifold, Probe.gaussian(1), points, new Operator(order, 1)),
                  kernel,
                  List.of(),
                  engine)
              .steinKernel();
      SteinKernel.Block block = stein.block(IntStream.range(0, POINTS).toArray());
      RealMatrix matrix = MatrixUtils.createRealMatrix(POINTS, POINTS);
      block.columns(
          block, (column, values) -> matrix.setColumn(column, Arrays.copyOf(values, POINTS)));
      double rounding = 1e-10 * matrix.getNorm();
      assertThat(matrix.subtract(matrix.transpose()).getNorm())
          .as("the asymmetry for order %d", order)
          .isLessThan(rounding);
      assertThat(
              Doubles.min(
                  new EigenDecomposition(matrix.add(matrix.transpose())).getRealEigenvalues()))
          .as("the least eigenvalue for order %d", order)
          .isGreaterThan(-rounding);
    }
  }
}
