package org.riemannstein.numerics.geometry;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/** Checks that a log density does not change when an angle turns full circle. */
public final class Periodicity {

  /** Random places, so that a formula which is periodic only in parts is caught. */
  private static final int TRIALS = 16;

  private Periodicity() {}

  /**
   * Returns what is wrong and its cure, if the function of the manifold's coordinates is not
   * periodic.
   */
  public static Optional<String> fault(Manifold manifold, ToDoubleFunction<double[]> logDensity) {
    Coordinates coordinates = manifold.coordinates();
    int[] angles =
        IntStream.range(0, coordinates.names().size()).filter(coordinates::isAngle).toArray();
    RandomGenerator random = new SplittableRandom(0);
    for (int trial = 0; trial < TRIALS && angles.length > 0; trial++) {
      double[] place = coordinates.fromPoint(manifold.startingPoint(random));
      double here = logDensity.applyAsDouble(place.clone());
      for (int angle : angles) {
        double turned = at(logDensity, place, angle, trial % 2 == 0 ? 2 * Math.PI : -2 * Math.PI);
        // A steep density magnifies the rounding of the turned angle.
        double noise =
            Math.abs(at(logDensity, place, angle, 1e-11) - here) + 1e-11 * (1 + Math.abs(here));
        if (Double.isFinite(here) && !(Math.abs(turned - here) <= noise)) {
          String name = coordinates.names().get(angle);
          return Optional.of(
              String.format(
                  "is not periodic in %s: a turn of 2 pi changes it from %s to %s; write it with"
                      + " sin and cos of %s",
                  name, (float) here, (float) turned, name));
        }
      }
    }
    return Optional.empty();
  }

  private static double at(
      ToDoubleFunction<double[]> function, double[] place, int index, double shift) {
    return function.applyAsDouble(Vectors.plus(place, shift, Vectors.axis(place.length, index)));
  }
}
