package org.riemannstein.orchestrator.job;

import java.util.Optional;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.core.estimator.Chosen;

/**
 * A kernel and an estimator. What is empty is left to the framework.
 *
 * @param kernel the stated kernel
 * @param estimator the stated estimator
 */
public record Method(Optional<Chosen<Kernel>> kernel, Optional<Chosen<Estimator>> estimator) {}
