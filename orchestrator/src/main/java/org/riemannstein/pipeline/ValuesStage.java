package org.riemannstein.pipeline;

import java.util.Map;

/** The fourth stage: evaluates the integrands. */
@FunctionalInterface
public interface ValuesStage {
  /**
   * Returns, by name, each integrand's values at the {@link Round#distinctPoints}. Later stages do
   * not change them.
   */
  Map<String, double[]> evaluate(Round round);
}
