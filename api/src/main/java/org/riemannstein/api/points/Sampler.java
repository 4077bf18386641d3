package org.riemannstein.api.points;

import org.riemannstein.api.Capable;

/** A way to place points on one manifold. Implementations are immutable. */
@FunctionalInterface
public interface Sampler extends Capable {
  /**
   * Returns the points. The same request, with a generator in the same state, gives the same
   * points. Where it can, a larger count should extend a smaller one, which saves evaluations of
   * integrands.
   */
  Points sample(SamplingRequest request);
}
