package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.sphere.Sphere;

/** Provides {@link Sphere}. */
@AutoService(ManifoldPlugin.class)
public final class SpherePlugin extends ManifoldPlugin {
  static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "1 for the circle, 2 for the globe, and so on.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(2);

  /** Declares the plugin. */
  public SpherePlugin() {
    super(
        "sphere",
        "Unit vectors x1, x2, ..., with one more coordinate than the dimension.",
        DIMENSION);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Sphere.ofDimension(arguments.get(DIMENSION));
  }
}
