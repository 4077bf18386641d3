package org.riemannstein.manifold.matrix.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.matrix.Stiefel;

/** Provides {@link Stiefel}. */
@AutoService(ManifoldPlugin.class)
public final class StiefelPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "The length of each column.").atLeast(2).atMost(100);
  private static final Parameter<Integer> COLUMNS =
      Parameter.integer("columns", "The number of columns, fewer than the rows.")
          .atLeast(1)
          .atMost(20);

  /** Declares the plugin. */
  public StiefelPlugin() {
    super(
        "stiefel", "Matrices with orthonormal columns, with entries x11, x12, ....", ROWS, COLUMNS);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(COLUMNS) >= arguments.get(ROWS)) {
      throw arguments.mistake(
          COLUMNS,
          "must be fewer than the "
              + arguments.get(ROWS)
              + " rows; for square frames use rotations");
    }
    return Stiefel.of(arguments.get(ROWS), arguments.get(COLUMNS));
  }
}
