package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.euclidean.Simplex;

/** Provides {@link Simplex}. */
@AutoService(ManifoldPlugin.class)
public final class SimplexPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The number of shares.").atLeast(2).atMost(10_000).withDefault(3);

  /** Declares the plugin. */
  public SimplexPlugin() {
    super("simplex", "Positive shares x1, x2, ... that sum to 1.", SIZE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Simplex.ofSize(arguments.get(SIZE));
  }
}
