package org.riemannstein.orchestrator.job;

import org.riemannstein.core.estimator.Chosen;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.Kernel;
import java.util.Optional;

/**
 * A kernel and an estimator. What is empty is left to the framework.
 *
 * @param kernel the stated kernel
 * @param estimator the stated estimator
 */
public record Method(Optional<Chosen<Kernel>> kernel, Optional<Chosen<Estimator>> estimator) {}
