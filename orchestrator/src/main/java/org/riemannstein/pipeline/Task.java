package org.riemannstein.pipeline;

import java.util.List;
import java.util.OptionalLong;
import org.riemannstein.api.Capable;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.manifold.Manifold;

/** The job that a run is working on. The framework implements this. */
public interface Task extends Capable {
  /** Returns the space. */
  Manifold manifold();

  /** Returns the names of the integrands, in the job's order. */
  List<String> integrands();

  /**
   * Returns the most evaluations of the density that all stages together may make, if the job
   * states it.
   */
  OptionalLong budget();

  /** Returns the seed of all randomness. */
  long seed();

  /** Returns the run's threads. */
  Workers workers();
}
