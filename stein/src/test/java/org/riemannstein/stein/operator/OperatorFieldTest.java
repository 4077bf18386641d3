package org.riemannstein.stein.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.points.Points;
import org.riemannstein.stein.SphereProblems;
import org.riemannstein.stein.SteinMatrix;

class OperatorFieldTest {
  /** Stein's identity, by quadrature on a lattice. */
  @ParameterizedTest
  @CsvSource({"1, 1", "2, 1", "2, 0.5", "2, 0"})
  void theSteinKernelHasMeanZero(int order, double tempering) {
    Problem problem =
        SphereProblems.of(SphereProblems.lattice(4000), 1, new Operator(order, tempering));
    double[] mass =
        Arrays.stream(problem.integrands().get(0))
            .map(z -> Math.exp(z) / (4000 * Math.sinh(1)))
            .toArray();
    assertThat(new SteinMatrix(problem).times(new int[] {1234}, mass)[0])
        .isCloseTo(0, within(1e-4 * problem.steinKernel().diagonal(1234)));
  }

  /** The drift is H + Πs = −2x + e₃ − z x. */
  @Test
  void theDriftOnASphereHasItsClosedForm() {
    Problem problem =
        SphereProblems.of(
            Points.generate(Points.Origin.SUPPLIED, 1, i -> new double[] {0.6, 0, 0.8}), 1);
    assertThat(problem.drift(0)).containsExactly(new double[] {-1.68, 0, -1.24}, within(1e-14));
    assertThat(problem.diffusion(0, 0, 2)).isCloseTo(-0.48, within(1e-14));
  }
}
