package org.riemannstein.core.selection;

import java.util.List;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;

/** Creates what the automatic choices name. The orchestrator implements this. */
public interface Plugins {
  /** Returns the kernels that plugins offer to the search. */
  List<Spec> kernelCandidates();

  /** Returns the kernels that plugins offer to a Gaussian process, smoothest first. */
  default List<RadialKernel> regressionKernels() {
    return List.of();
  }

  /** Returns the estimators that plugins offer for a request. */
  List<Spec> estimatorCandidates(EstimatorRequest request);

  /** Creates a kernel. */
  Chosen<Kernel> kernel(Spec spec);

  /** Creates an estimator. */
  Chosen<Estimator> estimator(Spec spec);
}
