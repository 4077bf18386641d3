package com.example.doughnut;

import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.Parameter;

/** The density exp(strength · x3), which gathers on top. */
public final class IcingPlugin extends DensityPlugin {
  private static final Parameter<Double> STRENGTH =
      Parameter.number("strength", "How much it favours the top.");

  public IcingPlugin() {
    super("icing", "exp(strength * x3), on a doughnut.", STRENGTH);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(Doughnut.class);
  }

  @Override
  public Density create(Arguments arguments, Manifold manifold) {
    return icing(manifold, arguments.get(STRENGTH));
  }

  static Density icing(Manifold manifold, double strength) {
    return DifferentiableDensity.inCoordinates(
        manifold, x -> strength * x[2], x -> new double[] {0, 0, strength});
  }
}
