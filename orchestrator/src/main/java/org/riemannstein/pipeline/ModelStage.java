package org.riemannstein.pipeline;

import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;

/** The first stage: opens the one way to the density that the others use. */
@FunctionalInterface
public interface ModelStage {
  /** Returns a new model for one run. It is not called for a job with no density. */
  Model open(Task task, Density density);
}
