package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** A rotation Rz(φ₁) Rx(Φ) Rz(φ₂) from Bunge's angles, which takes the crystal to the world. */
public abstract class EulerPlugin extends ConventionPlugin {
  private final Unit unit;

  private EulerPlugin(String name, String unitName, Unit unit) {
    super(name, "A rotation Rz(phi1) Rx(Phi) Rz(phi2) from Bunge's angles in " + unitName + ".");
    this.unit = unit;
  }

  @Override
  public final boolean supports(Manifold manifold) {
    return manifold
        .as(MatrixSpace.class)
        .filter(space -> space.rows() == 3 && space.columns() == 3)
        .isPresent();
  }

  @Override
  public final Optional<Convention> create(RowShape shape) {
    List<Column> columns =
        Stream.of("phi1", "Phi", "phi2").map(name -> Column.of(name, unit)).toList();
    return shape.width() == 9 ? Optional.of(new Plain(columns, this::rotation)) : Optional.empty();
  }

  private double[] rotation(double[] cells) {
    double[] cos =
        Arrays.stream(cells).map(cell -> Math.cos(Angles.inRadians(unit, cell))).toArray();
    double[] sin =
        Arrays.stream(cells).map(cell -> Math.sin(Angles.inRadians(unit, cell))).toArray();
    return new double[] {
      cos[0] * cos[2] - sin[0] * cos[1] * sin[2],
      -cos[0] * sin[2] - sin[0] * cos[1] * cos[2],
      sin[0] * sin[1],
      sin[0] * cos[2] + cos[0] * cos[1] * sin[2],
      -sin[0] * sin[2] + cos[0] * cos[1] * cos[2],
      -cos[0] * sin[1],
      sin[1] * sin[2],
      sin[1] * cos[2],
      cos[1]
    };
  }

  /** Provides {@code euler-bunge}. */
  @AutoService(ConventionPlugin.class)
  public static final class Degrees extends EulerPlugin {
    /** Declares the plugin. */
    public Degrees() {
      super("euler-bunge", "degrees", Unit.DEGREES);
    }
  }

  /** Provides {@code euler-bunge-radians}. */
  @AutoService(ConventionPlugin.class)
  public static final class Radians extends EulerPlugin {
    /** Declares the plugin. */
    public Radians() {
      super("euler-bunge-radians", "radians", Unit.RADIANS);
    }
  }
}
