package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.density.Density;

/** Provides a type for a job's {@code density}. */
public abstract class DensityPlugin extends SpacePlugin<Density> {
  /** Declares the plugin. */
  protected DensityPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }
}
