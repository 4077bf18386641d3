package org.riemannstein.api.density;

import java.util.List;
import org.riemannstein.api.InvalidInputException;

/** A density that is faster on many points at once than on one at a time. */
public interface BatchDensity extends Density {
  /** Returns {@link #logDensity} at each of some ambient points, in order. */
  double[] logDensities(List<double[]> points);

  @Override
  default double logDensity(double[] point) {
    return logDensities(List.of(point))[0];
  }

  /** Returns any density's log at some ambient points, in one batch if it takes batches. */
  static double[] evaluate(Density density, List<double[]> points) {
    double[] values =
        density
            .as(BatchDensity.class)
            .map(batched -> batched.logDensities(points))
            .orElseGet(() -> points.stream().mapToDouble(density::logDensity).toArray());
    if (values.length != points.size()) {
      throw new InvalidInputException(
          "the density gave "
              + values.length
              + " values for a batch of "
              + points.size()
              + " points; give one for each");
    }
    return values;
  }
}
