package org.riemannstein.integrators.nuts;

import java.util.random.RandomGenerator;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;

/**
 * Stands in for the hierarchy of a density that has none: no effects, no known parents, and no
 * likelihood to temper.
 */
record PlainHierarchy(Manifold manifold, DifferentiableDensity density) implements Hierarchy {
  @Override
  public int[] effects() {
    return new int[0];
  }

  @Override
  public int[] parameters() {
    int[] parameters = new int[manifold.ambientDimension()];
    Factor.leavesOf(manifold)
        .forEach(
            leaf ->
                PhaseSpace.axesOf(leaf)
                    .forEach(
                        axis -> parameters[axis] = PhaseSpace.isFlat(leaf) ? axis : leaf.offset()));
    return parameters;
  }

  @Override
  public int[][] parents() {
    return new int[manifold.ambientDimension()][0];
  }

  @Override
  public double[] drawPrior(RandomGenerator random) {
    return manifold.startingPoint(random);
  }

  @Override
  public Standardized standardized() {
    FusedScore.Evaluator evaluator =
        density
            .as(FusedScore.class)
            .map(FusedScore::evaluator)
            .orElse(
                (point, score) -> {
                  double value = density.logDensity(point);
                  if (Double.isFinite(value)) {
                    System.arraycopy(density.score(point), 0, score, 0, score.length);
                  }
                  return value;
                });
    return new Standardized() {
      @Override
      public void configure(double power, double[] precisions, double[] shifts) {}

      @Override
      public double evaluate(double[] point, double[] score) {
        return evaluator.evaluate(point, score);
      }

      @Override
      public double[] effects() {
        return new double[0];
      }
    };
  }
}
