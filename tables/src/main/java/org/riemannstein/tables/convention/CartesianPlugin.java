package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** The coordinates themselves. */
@AutoService(ConventionPlugin.class)
public final class CartesianPlugin extends ConventionPlugin {
  /** Declares the plugin. */
  public CartesianPlugin() {
    super("cartesian", "The coordinates themselves: a matrix row by row, and angles in radians.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return true;
  }

  @Override
  public Optional<Convention> create(RowShape shape) {
    return Optional.of(Entrywise.of(shape, Unit.RADIANS));
  }
}
