package org.riemannstein.api.density;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;

/**
 * A cheap model of a costly density, on which the rest of a run works as on a formula. Its
 * evaluations are the calls of the true density.
 */
public interface Emulator extends Model, CheapDensity {
  @Override
  ModelError error(Supplier<List<double[]>> draws);

  /**
   * Returns the model of one of a {@link Simulator}'s outputs, as a function of the manifold's
   * coordinates.
   */
  default ToDoubleFunction<double[]> output(int index) {
    throw new InvalidInputException(
        "this emulator cannot model the density's 'outputs'; choose another, or remove them");
  }

  @Override
  default double[] logDensities(List<double[]> points) {
    return sweep(points);
  }
}
