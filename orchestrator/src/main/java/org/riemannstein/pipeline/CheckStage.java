package org.riemannstein.pipeline;

import java.util.Map;

/** The sixth stage: tests the answers, widens their margins where it must, and warns. */
@FunctionalInterface
public interface CheckStage {
  /** Returns the answers as they should be reported. */
  Answers check(Round round, Map<String, double[]> values, Answers fitted);
}
