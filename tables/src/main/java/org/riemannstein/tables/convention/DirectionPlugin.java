package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/**
 * A direction in space from two angles: a tilt out of the plane of x1 and x2, and a turn within it.
 */
public abstract class DirectionPlugin extends ConventionPlugin {
  private final List<Column> columns;
  private final int tilt;

  private DirectionPlugin(String name, String summary, String first, String second, int tilt) {
    super(name, summary);
    columns = List.of(Column.of(first, Unit.DEGREES), Column.of(second, Unit.DEGREES));
    this.tilt = tilt;
  }

  @Override
  public final boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class) && manifold.dimension() == 2;
  }

  @Override
  public final Optional<Convention> create(RowShape shape) {
    return shape.width() == 3 ? Optional.of(new Plain(columns, this::direction)) : Optional.empty();
  }

  private double[] direction(double[] cells) {
    String turnName = columns.get(1 - tilt).name();
    if (Math.abs(cells[tilt]) > 90) {
      throw new InvalidInputException(
          "the "
              + columns.get(tilt).name()
              + " "
              + cells[tilt]
              + " is outside -90 to 90, so it may be the "
              + turnName
              + "; check the order of 'columns'");
    }
    if (Math.abs(cells[1 - tilt]) > 360) {
      throw new InvalidInputException(
          "the "
              + turnName
              + " "
              + cells[1 - tilt]
              + " is outside -360 to 360, so it may be a code for a missing value; write NA for"
              + " those");
    }
    double up = Math.toRadians(cells[tilt]);
    double round = Math.toRadians(cells[1 - tilt]);
    return new double[] {
      Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)
    };
  }

  /** Provides {@code lat-lon}. */
  @AutoService(ConventionPlugin.class)
  public static final class LatLon extends DirectionPlugin {
    /** Declares the plugin. */
    public LatLon() {
      super(
          "lat-lon",
          "Latitude and longitude in degrees; x3 is north, and x1 is longitude 0.",
          "latitude",
          "longitude",
          0);
    }
  }

  /** Provides {@code dec-inc}. */
  @AutoService(ConventionPlugin.class)
  public static final class DecInc extends DirectionPlugin {
    /** Declares the plugin. */
    public DecInc() {
      super(
          "dec-inc",
          "Declination and inclination in degrees; x1 is north, x2 east and x3 down.",
          "declination",
          "inclination",
          1);
    }
  }
}
