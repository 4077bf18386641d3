package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.euclidean.PositiveDefinite;

/** Provides {@link PositiveDefinite}. */
@AutoService(ManifoldPlugin.class)
public final class PositiveDefinitePlugin extends ManifoldPlugin {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The number of rows and of columns.")
          .atLeast(1)
          .atMost(100)
          .withDefault(2);

  /** Declares the plugin. */
  public PositiveDefinitePlugin() {
    super("positive-definite", "Covariance matrices, with entries x11, x12, ....", SIZE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return PositiveDefinite.ofSize(arguments.get(SIZE));
  }
}
