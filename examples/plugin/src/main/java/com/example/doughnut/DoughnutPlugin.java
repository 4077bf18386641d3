package com.example.doughnut;

import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;

/** Provides {@link Doughnut}. */
public final class DoughnutPlugin extends ManifoldPlugin {
  private static final Parameter<Double> RADIUS =
      Parameter.number("radius", "The radius of the ring.").above(1).withDefault(2);

  public DoughnutPlugin() {
    super("doughnut", "A ring-shaped surface in three dimensions.", RADIUS);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return new Doughnut(arguments.get(RADIUS));
  }
}
