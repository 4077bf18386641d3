package org.riemannstein.api.density;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/** A density that knows its score. */
public interface DifferentiableDensity extends Density {
  /**
   * Returns the ambient gradient of any smooth extension of log p. Only its tangent part counts.
   */
  double[] score(double[] point);

  /** Returns the density whose log and gradient are given in the manifold's {@link Coordinates}. */
  static DifferentiableDensity inCoordinates(
      Manifold manifold, ToDoubleFunction<double[]> log, UnaryOperator<double[]> gradient) {
    Coordinates coordinates = manifold.coordinates();
    Density values = Density.inCoordinates(manifold, log);
    int size = coordinates.names().size();
    return new DifferentiableDensity() {
      @Override
      public double logDensity(double[] point) {
        return values.logDensity(point);
      }

      @Override
      public double[] score(double[] point) {
        double[] partials = gradient.apply(coordinates.fromPoint(point));
        if (partials.length != size) {
          throw new InvalidInputException(
              "the gradient has "
                  + partials.length
                  + " entries; give one for each of "
                  + coordinates.names());
        }
        return coordinates.ambientScore(point, partials);
      }
    };
  }
}
