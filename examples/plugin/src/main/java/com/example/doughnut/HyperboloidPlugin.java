package com.example.doughnut;

import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;

/** Provides {@link Hyperboloid}. */
public final class HyperboloidPlugin extends ManifoldPlugin {
  public HyperboloidPlugin() {
    super("hyperboloid", "The hyperbolic plane, written in a chart.");
  }

  @Override
  public Manifold create(Arguments arguments) {
    return new Hyperboloid();
  }
}
