package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.euclidean.Euclidean;

/** Provides {@link Euclidean}. */
@AutoService(ManifoldPlugin.class)
public final class EuclideanPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "The number of axes.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(1);
  private static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag(
              "standardize",
              "Whether kernels measure each axis in the points' mean absolute deviation.")
          .withDefault(false);

  /** Declares the plugin. */
  public EuclideanPlugin() {
    super("euclidean", "Real numbers x1, x2, ....", DIMENSION, STANDARDIZE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    Euclidean space = Euclidean.ofDimension(arguments.get(DIMENSION));
    return arguments.get(STANDARDIZE) ? space.standardized() : space;
  }
}
