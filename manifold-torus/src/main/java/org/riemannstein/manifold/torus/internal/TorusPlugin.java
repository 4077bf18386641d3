package org.riemannstein.manifold.torus.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.torus.Torus;

/** Provides {@link Torus}. */
@AutoService(ManifoldPlugin.class)
public final class TorusPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "The number of angles.")
          .atLeast(1)
          .atMost(1000)
          .withDefault(2);

  /** Declares the plugin. */
  public TorusPlugin() {
    super("torus", "Angles theta1, theta2, ..., in radians.", DIMENSION);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Torus.ofDimension(arguments.get(DIMENSION));
  }
}
