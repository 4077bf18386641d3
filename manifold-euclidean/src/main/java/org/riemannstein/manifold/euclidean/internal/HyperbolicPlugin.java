package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.euclidean.Hyperbolic;

/** Provides {@link Hyperbolic}. */
@AutoService(ManifoldPlugin.class)
public final class HyperbolicPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "2 for the hyperbolic plane, and so on.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(2);

  /** Declares the plugin. */
  public HyperbolicPlugin() {
    super(
        "hyperbolic",
        "The hyperboloid x1, x2, ..., with one more coordinate than the dimension; the last is at"
            + " least 1.",
        DIMENSION);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Hyperbolic.ofDimension(arguments.get(DIMENSION));
  }
}
