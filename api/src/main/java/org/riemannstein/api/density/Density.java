package org.riemannstein.api.density;

import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Capable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/**
 * A density p with respect to a manifold's volume, known up to a constant. A run calls it from one
 * thread at a time. It leaves its arguments as they are.
 */
@FunctionalInterface
public interface Density extends Capable {
  /** Returns log p at an ambient point, plus any constant; −∞ where p is 0. */
  double logDensity(double[] point);

  /** Returns the density whose log is given in the manifold's {@link Coordinates}. */
  static Density inCoordinates(Manifold manifold, ToDoubleFunction<double[]> log) {
    Coordinates coordinates = manifold.coordinates();
    return point ->
        log.applyAsDouble(coordinates.fromPoint(point)) + coordinates.logJacobian(point);
  }
}
