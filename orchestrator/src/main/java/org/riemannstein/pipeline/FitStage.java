package org.riemannstein.pipeline;

import java.util.Map;

/** The fifth stage: chooses what the job leaves open, and estimates the means. */
@FunctionalInterface
public interface FitStage {
  /** Returns an answer for each integrand. */
  Answers fit(Round round, Map<String, double[]> values);
}
