package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.sphere.Cap;

/** Provides {@link Cap}. */
@AutoService(ManifoldPlugin.class)
public final class CapPlugin extends ManifoldPlugin {
  private static final Parameter<Double> ANGLE =
      Parameter.number("angle", "Degrees from the last axis to the rim, below 180.")
          .above(0)
          .atMost(180)
          .withDefault(90);

  /** Declares the plugin. */
  public CapPlugin() {
    super(
        "cap",
        "The part of a sphere round its last axis. The density need not vanish at the rim.",
        SpherePlugin.DIMENSION,
        ANGLE);
  }

  @Override
  public Manifold create(Arguments arguments) {
    if (arguments.get(ANGLE) == 180) {
      throw arguments.mistake(ANGLE, "of 180 leaves no rim; use sphere");
    }
    return Cap.of(arguments.get(SpherePlugin.DIMENSION), arguments.get(ANGLE));
  }
}
