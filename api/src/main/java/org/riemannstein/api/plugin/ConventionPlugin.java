package org.riemannstein.api.plugin;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** Provides a choice for a table's {@code as}. */
public abstract class ConventionPlugin extends Plugin {
  /** Declares the plugin. */
  protected ConventionPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns whether it describes points of a manifold. Rows of data need lie on none. */
  public abstract boolean supports(Manifold manifold);

  /** Returns the way to read such rows, unless it cannot give that shape. */
  public abstract Optional<Convention> create(RowShape shape);

  /**
   * Returns the unit of every chosen column of data, where one holds for all; formulas then see
   * angles in radians.
   */
  public Unit unit() {
    return Unit.NUMBER;
  }
}
