package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.RowShape;
import org.riemannstein.api.table.Unit;

/** A way to write a rotation of space, which takes the body or crystal to the world. */
public abstract class RotationPlugin extends ConventionPlugin {
  private final Convention convention;

  RotationPlugin(String name, String summary, Convention convention) {
    super(name, summary);
    this.convention = convention;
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
    return shape.width() == 9 ? Optional.of(convention) : Optional.empty();
  }

  /** Provides {@code quaternion-xyzw}. */
  @AutoService(ConventionPlugin.class)
  public static final class ScalarLast extends RotationPlugin {
    /** Declares the plugin. */
    public ScalarLast() {
      super(
          "quaternion-xyzw",
          "A rotation as four numbers of length 1, scalar last.",
          new Quaternion(Quaternion.SCALAR_LAST));
    }
  }

  /** Provides {@code euler-bunge}. */
  @AutoService(ConventionPlugin.class)
  public static final class BungeDegrees extends RotationPlugin {
    /** Declares the plugin. */
    public BungeDegrees() {
      super(
          "euler-bunge",
          "A rotation Rz(phi1) Rx(Phi) Rz(phi2) from Bunge's angles in degrees.",
          BungeAngles.in(Unit.DEGREES));
    }
  }

  /** Provides {@code euler-bunge-radians}. */
  @AutoService(ConventionPlugin.class)
  public static final class BungeRadians extends RotationPlugin {
    /** Declares the plugin. */
    public BungeRadians() {
      super(
          "euler-bunge-radians",
          "A rotation Rz(phi1) Rx(Phi) Rz(phi2) from Bunge's angles in radians.",
          BungeAngles.in(Unit.RADIANS));
    }
  }

  /** Provides {@code strike-dip-rake}. */
  @AutoService(ConventionPlugin.class)
  public static final class StrikeDipRake extends RotationPlugin {
    /** Declares the plugin. */
    public StrikeDipRake() {
      super(
          "strike-dip-rake",
          "A focal mechanism in degrees, as the rotation whose columns are its T, B and P axes.",
          new FaultAngles());
    }
  }

  /** Provides {@code yaw-pitch-roll}. */
  @AutoService(ConventionPlugin.class)
  public static final class YawPitchRoll extends RotationPlugin {
    /** Declares the plugin. */
    public YawPitchRoll() {
      super(
          "yaw-pitch-roll",
          "A rotation Rz(yaw) Ry(pitch) Rx(roll) in degrees.",
          new TaitBryanAngles());
    }
  }
}
