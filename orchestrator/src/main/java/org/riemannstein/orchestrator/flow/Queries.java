package org.riemannstein.orchestrator.flow;

import java.util.List;
import java.util.function.Supplier;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.Budget;
import org.riemannstein.numerics.sample.Sample;

/**
 * What a command asks of a posterior, and so what it needs of the steps before.
 *
 * @param <T> its outcome
 */
interface Queries<T> {
  /** Starts, on another thread, what a round of so many points will need. */
  default void prepare(Target target, int count) {}

  /** Returns whether a method that leads could answer, so that one may be chosen. */
  default boolean suitLeader(Target target) {
    return true;
  }

  /** Returns whether the evidence is asked for. */
  default boolean needMass() {
    return false;
  }

  /** Evaluates the density at the points, with scores if they will be used. */
  Sample sample(Target target, Points points);

  /**
   * Returns the modes from which a method that evaluates the density should start; none if no such
   * method is wanted.
   */
  List<Peak> peaks(Target target, Sample sample, Diagnosis diagnosis);

  /** Returns what that method may spend. */
  Budget budget(Target target, Diagnosis diagnosis);

  /** Asks the methods of a round, and reconciles them. */
  Reply<T> ask(SampledRound round);

  /** The replies of one round, whose outcome is made only if the round is the last. */
  record Reply<T>(boolean isFinal, Supplier<T> outcome) {}
}
