package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;

/** Provides a type for a job's {@code estimator}. */
public abstract class EstimatorPlugin extends SpacePlugin<Estimator> {
  /** Declares the plugin. */
  protected EstimatorPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }

  /**
   * Returns the members of this family that {@code estimator: auto} may try; by default none. Every
   * plugin's candidates are run, and each integrand takes the answer with the narrowest margin.
   */
  public List<Spec> candidates(EstimatorRequest request) {
    return List.of();
  }
}
