package org.riemannstein.manifold.matrix.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.matrix.Grassmann;

/** Provides {@link Grassmann}. */
@AutoService(ManifoldPlugin.class)
public final class GrassmannPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The dimension of the whole space.").atLeast(2).atMost(20);
  private static final Parameter<Integer> RANK =
      Parameter.integer("rank", "The dimension of a subspace, below the size.").atLeast(1);

  /** Declares the plugin. */
  public GrassmannPlugin() {
    super("grassmann", "Subspaces, each as its projector, with entries x11, x12, ....", SIZE, RANK);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(RANK) >= arguments.get(SIZE)) {
      throw arguments.mistake(RANK, "must be below the size, which is " + arguments.get(SIZE));
    }
    return Grassmann.of(arguments.get(SIZE), arguments.get(RANK));
  }
}
