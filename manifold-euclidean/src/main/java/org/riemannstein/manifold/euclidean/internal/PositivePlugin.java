package org.riemannstein.manifold.euclidean.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.manifold.euclidean.Positive;

/** Provides {@link Positive}. */
@AutoService(ManifoldPlugin.class)
public final class PositivePlugin extends ManifoldPlugin {
  /** Declares the plugin. */
  public PositivePlugin() {
    super("positive", "A number x above 0. Kernels measure distance in log x.");
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Positive.numbers();
  }
}
