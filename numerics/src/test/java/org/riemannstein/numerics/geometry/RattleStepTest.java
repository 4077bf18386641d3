package org.riemannstein.numerics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.manifold.GeodesicFlow.State;
import org.riemannstein.api.manifold.UnitSphere;

/** On the unit circle, a constrained step of length t turns the point by arcsin t. */
class RattleStepTest {
  private static final UnitSphere CIRCLE = () -> 1;

  private static Optional<State> drift(State start, double time) {
    return new RattleStep(CIRCLE).drift(start, new double[] {time, time});
  }

  @Test
  void landsOverTheStepAndKeepsItsSpeed() {
    State end = drift(new State(new double[] {1, 0}, new double[] {0, 1}), 0.6).orElseThrow();
    assertThat(end.point()).containsExactly(new double[] {0.8, 0.6}, within(1e-7));
    assertThat(end.velocity()).containsExactly(new double[] {-0.6, 0.8}, within(1e-7));
  }

  @Test
  void isReversible() {
    State back =
        drift(new State(new double[] {0.8, 0.6}, new double[] {0.6, -0.8}), 0.6).orElseThrow();
    assertThat(back.point()).containsExactly(new double[] {1, 0}, within(1e-7));
  }

  @Test
  void refusesAStepWithNoPointOverIt() {
    assertThat(drift(new State(new double[] {1, 0}, new double[] {0, 1}), 1.5)).isEmpty();
  }
}
