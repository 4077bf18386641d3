package org.riemannstein.core.density;

import com.google.auto.service.AutoService;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;

/** The constant density. */
@AutoService(DensityPlugin.class)
public final class UniformPlugin extends DensityPlugin {
  /** Declares the plugin. */
  public UniformPlugin() {
    super("uniform", "The constant density, on a compact manifold.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.isCompact();
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    return new Uniform(manifold);
  }

  private record Uniform(Manifold manifold) implements DifferentiableDensity {
    @Override
    public double logDensity(double[] point) {
      return 0;
    }

    @Override
    public double[] score(double[] point) {
      return new double[point.length];
    }
  }
}
