package org.riemannstein.emulators;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.numerics.regression.Covariance;

/** The places where a call gave no finite value, and what the model makes of them. */
final class FailedEvaluations {
  /** A failed call is interpolated if its neighbours fix log p there to about this. */
  private static final double INTERPOLABLE = 0.5;

  private final InputWhitening axes;
  private final List<double[]> finite;
  private final List<double[]> failed;

  /** Where p is unknown, and not to be guessed. */
  private final List<double[]> excluded = new ArrayList<>();

  private final Optional<SupportBoundary> boundary;

  /** The ambient points at which the density is zero. */
  final List<double[]> outside;

  FailedEvaluations(Surrogate surrogate, List<Evaluation> evaluations, EmulationRequest request) {
    axes = surrogate.axes();
    List<Evaluation> lacking =
        evaluations.stream().filter(own -> Double.isNaN(own.logDensity())).toList();
    failed = lacking.stream().map(own -> axes.place(own.point())).toList();
    finite =
        evaluations.stream()
            .filter(own -> Double.isFinite(own.logDensity()))
            .map(own -> axes.place(own.point()))
            .toList();
    outside =
        evaluations.stream()
            .filter(own -> own.logDensity() == Double.NEGATIVE_INFINITY)
            .map(Evaluation::point)
            .toList();
    boundary =
        outside.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new SupportBoundary(
                    finite,
                    outside.stream().map(axes::place).toList(),
                    request.kernels().get(request.kernels().size() - 1),
                    request.backend().nested()));
    double[][] explained = failed.isEmpty() ? new double[0][] : surrogate.explained(failed);
    for (int k = 0; k < explained.length; k++) {
      double variance =
          surrogate.regression().variance()
              * (Covariance.PRIOR_VARIANCE - Vectors.dot(explained[k], explained[k]));
      if (variance > INTERPOLABLE * INTERPOLABLE) {
        excluded.add(failed.get(k));
      }
    }
  }

  /**
   * Returns a number that is negative beyond the edge of the support, and under 1 in size where
   * that is unsure.
   */
  double side(double[] point) {
    return boundary.isEmpty() ? Double.POSITIVE_INFINITY : boundary.get().side(axes.place(point));
  }

  /** Returns whether the evaluations say that there is no mass here. */
  boolean isExcluded(double[] point) {
    return side(point) < 0 || isNearer(excluded, point, 1);
  }

  /**
   * Returns whether the nearest evaluation gave no value, so that another call here would be
   * wasted.
   */
  boolean isFailing(double[] point) {
    return side(point) < 0 || isNearer(failed, point, 1);
  }

  /**
   * Returns whether a call that gave no value is so near that the model cannot vouch for this
   * place.
   */
  boolean isUnreliable(double[] point) {
    return side(point) < 2 || isNearer(excluded, point, 2) || isFailing(point);
  }

  private boolean isNearer(List<double[]> some, double[] point, double allowance) {
    if (some.isEmpty()) {
      return false;
    }
    double[] place = axes.place(point);
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] other : some) {
      nearest = Math.min(nearest, Vectors.squaredDistance(place, other));
    }
    for (double[] other : finite) {
      if (allowance * allowance * Vectors.squaredDistance(place, other) <= nearest) {
        return false;
      }
    }
    return true;
  }
}
