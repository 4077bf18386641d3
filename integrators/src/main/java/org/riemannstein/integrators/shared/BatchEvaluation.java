package org.riemannstein.integrators.shared;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.method.MethodRequest;

/** Weighs blocks of points by the density. */
public final class BatchEvaluation {
  private final MethodRequest request;
  private final Coordinates coordinates;

  /** Calls the density of a request. */
  public BatchEvaluation(MethodRequest request) {
    this.request = request;
    coordinates = request.manifold().coordinates();
  }

  /** Returns the threads from which it may be used. */
  public Workers workers() {
    return request.workers();
  }

  /** Adds log p to each point's log weight. A point that has no weight is skipped. */
  public void weigh(List<double[]> points, double[] logWeights) {
    int[] used = new int[points.size()];
    List<double[]> weighed = new ArrayList<>(used.length);
    for (int i = 0; i < used.length; i++) {
      if (Double.isFinite(logWeights[i])) {
        used[weighed.size()] = i;
        weighed.add(points.get(i));
      } else {
        logWeights[i] = Double.NEGATIVE_INFINITY;
      }
    }
    double[] values = request.logDensities(weighed);
    for (int k = 0; k < values.length; k++) {
      logWeights[used[k]] += values[k];
    }
  }

  /** Returns some ambient points in the manifold's coordinates. */
  public List<double[]> places(List<double[]> points) {
    List<double[]> places = new ArrayList<>(points.size());
    for (double[] point : points) {
      places.add(coordinates.fromPoint(point));
    }
    return places;
  }
}
