package org.riemannstein.stein.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.stein.SphereProblems;

class LowRankSolutionTest {
  @Test
  void coversTheMeanFromTheMomentsOfFolds() {
    Problem problem = SphereProblems.of(SphereProblems.draws(800, 1), 1.5);
    int[] landmarks = Features.landmarks(problem, 60);
    Features features = Features.at(problem, landmarks);
    List<Moments> folds =
        new Tiling(800, 50)
            .slices(IntStream.range(0, 800).toArray()).stream()
                .map(
                    points ->
                        features.moments(
                            problem, landmarks, points, Products.ones(800), new double[1]))
                .toList();
    LowRankSolution solution =
        new LowRankSolution(folds, features.count(), problem.linearAlgebra());
    assertThat(solution.margin(0, 0)).isLessThan(1e-4);
    assertThat(solution.value(0)).isCloseTo(SphereProblems.MEAN, within(solution.margin(0, 0)));
    assertThat(solution.average(0))
        .isCloseTo(Products.mean(problem.integrands().get(0)), within(1e-12));
  }
}
