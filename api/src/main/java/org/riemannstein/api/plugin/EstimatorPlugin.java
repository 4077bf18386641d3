package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.estimator.Estimator;

/** Provides a type for a job's {@code estimator}. */
public abstract class EstimatorPlugin extends SpacePlugin<Estimator> {
  /** Declares the plugin. */
  protected EstimatorPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }
}
