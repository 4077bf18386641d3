package org.riemannstein.orchestrator.job;

import org.riemannstein.core.selection.Method;

/**
 * What a job says of one integrand.
 *
 * @param method its kernel and estimator, as far as they are stated
 * @param allowsSecond whether the second method may give its value, as in a job that records
 *     automatic choices
 */
public record Choice(Method method, boolean allowsSecond) {}
