package org.riemannstein.integrators.nuts;

import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Hierarchy;

/** Where one chain is, and what it has met. It serves one thread at a time. */
final class ChainState {
  final PhaseSpace space;
  final RandomGenerator random;
  final double[] position;
  final double[] score;
  double logDensity;
  double step = 1;
  long evaluations;

  private final Hierarchy.Standardized density;
  private final int[] effects;

  ChainState(PhaseSpace space, Hierarchy hierarchy, RandomGenerator random) {
    this.space = space;
    this.random = random;
    density = hierarchy.standardized();
    effects = hierarchy.effects();
    position = new double[space.size];
    score = new double[space.size];
  }

  /**
   * Returns the log density anywhere, and writes the tangent score; −∞ where either is not finite.
   */
  double evaluate(double[] point, double[] tangentScore) {
    if (!space.contains(point)) {
      return Double.NEGATIVE_INFINITY;
    }
    evaluations++;
    double value = density.evaluate(point, tangentScore);
    space.project(point, tangentScore);
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  /** Goes to a position, and returns whether the density and its score are finite there. */
  boolean moveTo(double[] other) {
    System.arraycopy(other, 0, position, 0, position.length);
    space.renormalize(position);
    logDensity = evaluate(position, score);
    return Double.isFinite(logDensity) && Vectors.isFinite(score);
  }

  void configure(double power, EffectCentring centring) {
    density.configure(power, centring.precisions(), centring.shifts());
  }

  /** Returns the state, which must be where the density was last evaluated. */
  Draw draw() {
    double[] own = density.effects();
    double[] standard = position.clone();
    double[] point = effects.length == 0 ? standard : position.clone();
    for (int j = 0; j < effects.length; j++) {
      point[effects[j]] = own[j];
    }
    return new Draw(standard, score.clone(), logDensity, own, point);
  }
}
