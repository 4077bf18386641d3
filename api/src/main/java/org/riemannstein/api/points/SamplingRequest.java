package org.riemannstein.api.points;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.DifferentiableDensity;

/** What a {@link Sampler} is asked for. The framework implements this. */
public interface SamplingRequest {
  /** Returns how many points are wanted. */
  int count();

  /** Returns the target. If it has no score of its own, finite differences supply one. */
  DifferentiableDensity density();

  /** Returns the density's modes. A run searches for them once, however often this is called. */
  default Survey survey() {
    return Survey.NONE;
  }

  /** Returns so many draws of a method that has gone first, if one has. */
  default Optional<Points> leadingDraws() {
    return Optional.empty();
  }

  /** Returns the one source of randomness, seeded from the job. */
  RandomGenerator random();

  /** Returns threads for work that does not call the density. */
  Workers workers();

  /** Reports the fraction done, and stops the run here if it was interrupted. */
  void progress(double fraction);
}
