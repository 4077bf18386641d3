package org.riemannstein.manifold.sphere.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.sphere.Sphere;

/** Provides {@link Sphere}. */
@AutoService(ManifoldPlugin.class)
public final class SpherePlugin extends ManifoldPlugin {
  static final Parameter<Integer> DIMENSION =
      Parameter.integer("dimension", "1 for the circle, 2 for the globe, and so on.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(2);

  private static final Parameter<String> SYMMETRY =
      Parameter.text("symmetry", "With axial, x and -x are one point.").optional();

  /** Declares the plugin. */
  public SpherePlugin() {
    super(
        "sphere",
        "Unit vectors x1, x2, ..., with one more coordinate than the dimension.",
        DIMENSION,
        SYMMETRY);
  }

  @Override
  public Manifold create(Arguments arguments) {
    Sphere sphere = Sphere.ofDimension(arguments.get(DIMENSION));
    Optional<String> symmetry = arguments.find(SYMMETRY);
    if (symmetry.isPresent() && !symmetry.get().equals("axial")) {
      throw arguments.mistake(
          SYMMETRY, "cannot be '" + symmetry.get() + "'; write axial, or leave it out");
    }
    return symmetry.isPresent() ? sphere.axial() : sphere;
  }
}
