package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.AngleKind;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** A direction in space from two angles in degrees. */
public abstract class DirectionPlugin extends ConventionPlugin {
  private static final Column LATITUDE = Column.of("latitude", Unit.DEGREES, AngleKind.LATITUDE);
  private static final Column LONGITUDE = Column.of("longitude", Unit.DEGREES, AngleKind.LONGITUDE);

  private final Direction direction;

  private DirectionPlugin(String name, String summary, Direction direction) {
    super(name, summary);
    this.direction = direction;
  }

  @Override
  public final boolean supports(Manifold manifold) {
    return manifold.has(UnitSphere.class) && manifold.dimension() == 2;
  }

  @Override
  public final Optional<Convention> create(RowShape shape) {
    return shape.width() == 3 ? Optional.of(direction) : Optional.empty();
  }

  private static Direction line(Column turn, Column tilt) {
    return new Direction(turn, tilt, false, Direction.Subject.LINE);
  }

  /** Provides {@code lat-lon}. */
  @AutoService(ConventionPlugin.class)
  public static final class LatLon extends DirectionPlugin {
    /** Declares the plugin. */
    public LatLon() {
      super(
          "lat-lon",
          "Latitude and longitude in degrees; x3 is north, and x1 is longitude 0.",
          new Direction(LONGITUDE, LATITUDE, true, Direction.Subject.LINE));
    }
  }

  /** Provides {@code lon-lat}. */
  @AutoService(ConventionPlugin.class)
  public static final class LonLat extends DirectionPlugin {
    /** Declares the plugin. */
    public LonLat() {
      super(
          "lon-lat",
          "Longitude and latitude in degrees; x3 is north, and x1 is longitude 0.",
          line(LONGITUDE, LATITUDE));
    }
  }

  /** Provides {@code ra-dec}. */
  @AutoService(ConventionPlugin.class)
  public static final class RaDec extends DirectionPlugin {
    /** Declares the plugin. */
    public RaDec() {
      super(
          "ra-dec",
          "Right ascension and declination in degrees; the first is in hours if it has colons.",
          line(
              Column.of("right ascension", Unit.DEGREES, AngleKind.RIGHT_ASCENSION),
              Column.of("declination", Unit.DEGREES, AngleKind.LATITUDE)));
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
          line(
              Column.of("declination", Unit.DEGREES, AngleKind.LONGITUDE),
              Column.of("inclination", Unit.DEGREES)));
    }
  }

  /** Provides {@code trend-plunge}. */
  @AutoService(ConventionPlugin.class)
  public static final class TrendPlunge extends DirectionPlugin {
    /** Declares the plugin. */
    public TrendPlunge() {
      super(
          "trend-plunge",
          "A line's trend and plunge in degrees; x1 is north, x2 east and x3 down.",
          line(Column.of("trend", Unit.DEGREES), Column.of("plunge", Unit.DEGREES)));
    }
  }

  /** Provides {@code strike-dip}. */
  @AutoService(ConventionPlugin.class)
  public static final class StrikeDip extends DirectionPlugin {
    /** Declares the plugin. */
    public StrikeDip() {
      super(
          "strike-dip",
          "A plane's strike and dip in degrees, by the right-hand rule, as its downward pole.",
          new Direction(
              Column.of("strike", Unit.DEGREES),
              Column.of("dip", Unit.DEGREES),
              false,
              Direction.Subject.PLANE_BY_STRIKE));
    }
  }
}
