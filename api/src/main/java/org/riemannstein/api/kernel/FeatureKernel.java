package org.riemannstein.api.kernel;

import org.riemannstein.api.compute.Vectors;

/** A kernel that is a finite sum Σ φₖ(x) φₖ(y), so that each point's terms are worked out once. */
public interface FeatureKernel extends GeneralKernel {
  /**
   * Returns the operator on each φₖ at a site. That is the first-order operator on its gradient
   * too.
   */
  double[] features(Site site);

  @Override
  default double stein(int order, Site x, Site y) {
    return Vectors.dot(features(x), features(y));
  }
}
