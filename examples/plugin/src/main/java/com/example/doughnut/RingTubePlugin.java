package com.example.doughnut;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** Lets a table give points of the standard doughnut by two angles. */
public final class RingTubePlugin extends ConventionPlugin {
  private static final Doughnut STANDARD = new Doughnut(2);

  public RingTubePlugin() {
    super("ring-tube", "Degrees round the ring, then round the tube, on a doughnut of radius 2.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.equals(STANDARD);
  }

  @Override
  public Optional<Convention> create(RowShape shape) {
    return shape.width() == 3 ? Optional.of(new RingTube()) : Optional.empty();
  }

  private static final class RingTube implements Convention {
    @Override
    public List<Column> columns() {
      return List.of(Column.of("ring", Unit.DEGREES), Column.of("tube", Unit.DEGREES));
    }

    @Override
    public double[] toCoordinates(double[] cells) {
      return STANDARD.at(Math.toRadians(cells[0]), Math.toRadians(cells[1]));
    }
  }
}
