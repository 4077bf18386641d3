package org.riemannstein.manifold.matrix.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.matrix.Rotations;

/** Provides {@link Rotations}. */
@AutoService(ManifoldPlugin.class)
public final class RotationsPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The number of rows and of columns.")
          .atLeast(2)
          .atMost(20)
          .withDefault(3);

  /** Declares the plugin. */
  public RotationsPlugin() {
    super("rotations", "Rotation matrices, with entries x11, x12, ....", SIZE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    return Rotations.ofSize(arguments.get(SIZE));
  }
}
