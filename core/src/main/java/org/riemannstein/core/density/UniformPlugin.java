package org.riemannstein.core.density;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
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

  private record Uniform(Manifold manifold)
      implements DifferentiableDensity, CheapDensity, ExactDraws, KnownMass {
    @Override
    public <T> Optional<T> as(Class<T> ability) {
      boolean lacking =
          (ability == ExactDraws.class && !manifold.has(UniformDraws.class))
              || (ability == KnownMass.class && !manifold.has(KnownVolume.class));
      return lacking ? Optional.empty() : DifferentiableDensity.super.as(ability);
    }

    @Override
    public double[] draw(RandomGenerator random) {
      return manifold.as(UniformDraws.class).orElseThrow().drawUniform(random);
    }

    @Override
    public double logMass() {
      return manifold.as(KnownVolume.class).orElseThrow().logVolume();
    }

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
