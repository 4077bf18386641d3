package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;

/** Provides a type for a job's {@code kernel}. */
public abstract class KernelPlugin extends SpacePlugin<Kernel> {
  /** The usual length scale. Declare it and pass it to {@link RadialKernel#withScales}. */
  public static final Parameter<double[]> SCALE =
      Parameter.numbers(
              "scale", "The length scale, or a list with one for each curved factor and flat axis.")
          .above(0)
          .withDefault(1.0);

  /** Declares the plugin. */
  protected KernelPlugin(String name, String summary, Parameter<?>... parameters) {
    super(name, summary, List.of(parameters));
  }

  /**
   * Returns the members of this family that {@code kernel: auto} may try; by default none. They
   * must be radial and declare {@link #SCALE}, which the search sets.
   */
  public List<Spec> candidates() {
    return List.of();
  }

  /**
   * Returns the members of this family that a Gaussian process may use to model a costly density or
   * integrand; by default none. They must be radial, and their scale is set for them. Offer only
   * kernels of finite smoothness, since with others leaving points out understates the error.
   */
  public List<Spec> regressionCandidates() {
    return List.of();
  }
}
