package org.riemannstein.core.tuning;

import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.core.estimator.Chosen;

/** Creates what the automatic choices name. The orchestrator implements this. */
public interface Plugins {
  /** Returns the kernels that plugins offer to the search. */
  List<Spec> kernelCandidates();

  /** Creates a kernel. */
  Chosen<Kernel> kernel(Spec spec);

  /** Creates an estimator. */
  Chosen<Estimator> estimator(Spec spec);
}
