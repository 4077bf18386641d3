package org.riemannstein.tables.convention;

import com.google.auto.service.AutoService;
import org.riemannstein.api.plugin.ConventionPlugin;

/** A rotation of space from a unit quaternion whose scalar is first. */
@AutoService(ConventionPlugin.class)
public final class QuaternionPlugin extends RotationPlugin {
  /** Declares the plugin. */
  public QuaternionPlugin() {
    super(
        "quaternion",
        "A rotation as four numbers of length 1, scalar first.",
        new Quaternion(Quaternion.SCALAR_FIRST));
  }
}
