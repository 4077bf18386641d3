package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** Angles in one unit, on circles, tori and products with them. */
public abstract class AnglesPlugin extends ConventionPlugin {
  private final Unit unit;

  private AnglesPlugin(String name, Unit unit) {
    super(name, "Angles in " + name + ". A product's other coordinates are left as they are.");
    this.unit = unit;
  }

  @Override
  public final Unit unit() {
    return unit;
  }

  @Override
  public final boolean supports(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    return (manifold.has(UnitSphere.class) && manifold.dimension() == 1)
        || IntStream.range(0, coordinates.names().size()).anyMatch(coordinates::isAngle);
  }

  @Override
  public final Optional<Convention> create(RowShape shape) {
    return Optional.of(
        shape.isCircle() ? new CircleAngle(Column.of("angle", unit)) : Entrywise.of(shape, unit));
  }

  /** Provides {@code degrees}. */
  @AutoService(ConventionPlugin.class)
  public static final class Degrees extends AnglesPlugin {
    /** Declares the plugin. */
    public Degrees() {
      super("degrees", Unit.DEGREES);
    }
  }

  /** Provides {@code radians}. */
  @AutoService(ConventionPlugin.class)
  public static final class Radians extends AnglesPlugin {
    /** Declares the plugin. */
    public Radians() {
      super("radians", Unit.RADIANS);
    }
  }

  /**
   * A point of the circle from its angle.
   *
   * @param column the angle's column
   */
  private record CircleAngle(Column column) implements Convention {
    @Override
    public List<Column> columns() {
      return List.of(column);
    }

    @Override
    public double[] toCoordinates(double[] cells) {
      double angle = Angles.inRadians(column.unit(), cells[0]);
      return new double[] {Math.cos(angle), Math.sin(angle)};
    }

    @Override
    public Optional<double[]> fromCoordinates(double[] coordinates) {
      double angle = Math.atan2(coordinates[1], coordinates[0]);
      return Optional.of(
          new double[] {column.unit() == Unit.DEGREES ? Math.toDegrees(angle) : angle});
    }

    @Override
    public Convention forHeader(List<String> names) {
      return new CircleAngle(Angles.named(names.get(0), column.unit()));
    }
  }
}
