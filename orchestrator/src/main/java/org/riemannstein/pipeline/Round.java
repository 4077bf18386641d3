package org.riemannstein.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.Capable;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.points.Points;

/**
 * One set of points. A tolerance makes several, each larger than the last. The framework implements
 * this.
 */
public interface Round extends Capable {
  /** Returns the job. */
  Task task();

  /** Returns the way to the density, unless the points brought scores in its place. */
  Optional<Model> model();

  /** Returns the points as they were placed, repeats included. */
  Points points();

  /**
   * Returns the ambient points that differ, in order of first appearance. Values and weights follow
   * this order.
   */
  List<double[]> distinctPoints();

  /** Returns answers that hold a host's own fit of each integrand, by name. */
  Answers answers(Map<String, Fit> fits);
}
