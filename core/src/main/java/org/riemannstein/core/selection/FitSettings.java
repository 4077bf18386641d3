package org.riemannstein.core.selection;

import java.util.Optional;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.Kernel;

/**
 * A kernel and an estimator. What is empty is left to the framework.
 *
 * @param kernel the stated kernel
 * @param estimator the stated estimator
 */
public record FitSettings(Optional<Chosen<Kernel>> kernel, Optional<Chosen<Estimator>> estimator) {
  /** Leaves both to the framework. */
  public static final FitSettings AUTO = new FitSettings(Optional.empty(), Optional.empty());

  /** Returns whether both are left to the framework. */
  public boolean isAuto() {
    return kernel.isEmpty() && estimator.isEmpty();
  }

  /** Returns this, with what it leaves open taken from another. */
  public FitSettings or(FitSettings other) {
    return new FitSettings(kernel.or(other::kernel), estimator.or(other::estimator));
  }
}
