package org.riemannstein.stein.discrepancy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.SphereProblems;

class DiscrepancyTest {
  private static double probability(double concentration) {
    Points draws = SphereProblems.draws(200, concentration);
    return WildBootstrap.of(SphereProblems.of(draws, 1), draws, 0).pValue();
  }

  @Test
  void theTestOfFitAcceptsTheDensitysDrawsAndRejectsOthers() {
    assertThat(probability(1)).isGreaterThan(0.05);
    assertThat(probability(2.5)).isLessThan(0.01);
  }

  /** The independent source is a search of every point at each step, on the matrix written out. */
  @Test
  void eachThinnedPointLowersTheDiscrepancyMost() {
    Problem problem = SphereProblems.of(SphereProblems.draws(50, 1), 1);
    RealMatrix matrix = SphereProblems.matrix(problem);
    double[] counts = new double[50];
    for (int chosen : GreedyThinning.choose(problem, 8, SharedWorkers.alone())) {
      double[] forms =
          IntStream.range(0, 50)
              .mapToObj(i -> Vectors.plus(counts, 1, Vectors.axis(50, i)))
              .mapToDouble(weights -> Vectors.dot(weights, matrix.operate(weights)))
              .toArray();
      assertThat(chosen).isEqualTo(Indices.ascending(forms)[0]);
      counts[chosen]++;
    }
  }
}
