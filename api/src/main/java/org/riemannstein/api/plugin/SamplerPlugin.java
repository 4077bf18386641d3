package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;

/** Provides a type for a job's {@code points}. */
public abstract class SamplerPlugin extends SpacePlugin<Sampler> {
  /**
   * The number of points. Declare it, and read it from {@link SamplingRequest#count}, since a study
   * or a tolerance varies it.
   */
  public static final Parameter<Integer> COUNT =
      Parameter.integer("count", "The number of points.")
          .atLeast(1)
          .atMost(100_000_000)
          .withDefault(1000);

  /** Declares the plugin. */
  protected SamplerPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }

  /**
   * Returns whether it can serve a density; by default any. Other pairings are refused before any
   * work.
   */
  public boolean supportsDensity(Density density) {
    return true;
  }

  /**
   * Returns the names of the variables that its points bring, so that a job may leave a flat
   * manifold out; by default none.
   */
  public List<String> variables(Arguments arguments) {
    return List.of();
  }

  /**
   * Returns those of the {@link #variables} that a summary of the draws alone can use, if some have
   * a value that is no finite number.
   */
  public List<String> finiteVariables(Arguments arguments) {
    return variables(arguments);
  }
}
