package org.riemannstein.api.method;

/**
 * A mean, as an {@link Integrator} now has it.
 *
 * @param value the estimate
 * @param margin the half-width of a 95% interval, or ∞
 * @param spread roughly the mean absolute deviation, which for a rare event is twice its
 *     probability
 * @param diverges whether the integral of the absolute value seems to be infinite
 */
public record Integral(double value, double margin, double spread, boolean diverges) {}
