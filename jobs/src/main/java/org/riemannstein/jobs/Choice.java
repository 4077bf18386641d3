package org.riemannstein.jobs;

import org.riemannstein.core.selection.FitSettings;

/**
 * What a job says of one integrand.
 *
 * @param method its kernel and estimator, as far as they are stated
 * @param allowsOther whether another method may give its value, as in a job that records automatic
 *     choices
 */
public record Choice(FitSettings method, boolean allowsOther) {}
