package org.riemannstein.pipeline;

import java.util.Map;
import org.riemannstein.api.result.Result;

/** The last stage: turns the final round into what the caller gets. */
@FunctionalInterface
public interface ResultStage {
  /** Returns the result. */
  Result report(Round round, Map<String, double[]> values, Answers checked);
}
