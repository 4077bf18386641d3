package org.riemannstein.pipeline;

import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.SamplingRequest;

/** The third stage: places, draws or reads the points. */
@FunctionalInterface
public interface PointsStage {
  /** Returns the points of one round. The request's count is 0 where the job supplies them. */
  PointRows place(Task task, SamplingRequest request);
}
