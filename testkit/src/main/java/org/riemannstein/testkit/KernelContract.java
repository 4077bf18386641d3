package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import org.riemannstein.core.space.KernelDerivatives;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;
import org.riemannstein.numerics.regression.RadialTerms;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.simd.Simd;
import org.riemannstein.stein.operator.OperatorField;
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
    assertThat(KernelDerivatives.fault(kernel(), 1e-6)).isEmpty();
    RadialKernel kernel = kernel().as(RadialKernel.class).orElse(null);
    for (int order = 1;
        kernel != null && order <= Math.min(2, kernel.differentiability());
        order++) {
      RadialBlock block = new RadialTerms(order, new double[] {0, 2e-20}, Simd.plain());
      kernel.evaluate(block);
      for (int k = order; k <= 2 * order; k++) {
        assertThat(block.term(k)[0])
            .as("term %d for order %d at r = 0", k, order)
            .isCloseTo(
                k > order ? 0 : block.term(k)[1], within(1e-7 * Math.abs(block.term(order)[0])));
      }
    }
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
      OperatorField field =
          Probe.field(manifold, Probe.gaussian(1), points, new Operator(order, 1));
      SteinKernel stein = new SteinProblem(field, kernel, List.of(), engine).steinKernel();
      SteinKernel.Block block = stein.block(IntStream.range(0, POINTS).toArray());
      RealMatrix matrix = MatrixUtils.createRealMatrix(POINTS, POINTS);
      block.columns(
          block, (column, values) -> matrix.setColumn(column, Arrays.copyOf(values, POINTS)));
      double rounding = 1e-10 * matrix.getNorm();
      assertThat(matrix.subtract(matrix.transpose()).getNorm())
          .as("the asymmetry for order %d", order)
          .isLessThan(rounding);
      double[] values = new EigenDecomposition(matrix.add(matrix.transpose())).getRealEigenvalues();
      assertThat(Doubles.min(values))
          .as("the least eigenvalue for order %d", order)
          .isGreaterThan(-rounding);
    }
  }
}
