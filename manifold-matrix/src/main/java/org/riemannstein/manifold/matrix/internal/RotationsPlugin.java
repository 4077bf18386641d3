package org.riemannstein.manifold.matrix.internal;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ManifoldPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.manifold.matrix.Rotations;

/** Provides {@link Rotations}. */
@AutoService(ManifoldPlugin.class)
public final class RotationsPlugin extends ManifoldPlugin {
  private static final Parameter<Integer> SIZE =
      Parameter.integer("size", "The number of rows and of columns.")
          .atLeast(2)
          .atMost(20)
          .withDefault(3);

  private static final Parameter<String> SYMMETRY =
      Parameter.text(
              "symmetry",
              "A crystal's point group, whose S make x and xS one point: 1, 2, 222, 4, 422, 3, 32,"
                  + " 6, 622, 23 or 432, or a system such as cubic for its largest.")
          .optional();

  /** Declares the plugin. */
  public RotationsPlugin() {
    super("rotations", "Rotation matrices, with entries x11, x12, ....", SIZE, SYMMETRY);
  }

  @Override
  public Manifold create(Arguments arguments) {
    Optional<String> group = arguments.find(SYMMETRY);
    if (group.isEmpty()) {
      return Rotations.ofSize(arguments.get(SIZE));
    }
    if (arguments.get(SIZE) != 3) {
      throw arguments.mistake(SYMMETRY, "is for 3 x 3 rotations; leave out 'size' or 'symmetry'");
    }
    try {
      return Rotations.withSymmetry(group.get());
    } catch (InvalidInputException e) {
      throw arguments.mistake(SYMMETRY, String.valueOf(e.getMessage()));
    }
  }
}
