package org.riemannstein.integrators.nuts;

/**
 * A chain's state after a transition. The arrays must not be changed.
 *
 * @param position the ambient point, with its effects standardised
 * @param score the tangent score there
 * @param logDensity the log density there
 * @param effects each effect's own value, then its prior's location, then its prior's scale
 * @param point the ambient point itself
 */
public record Draw(
    double[] position, double[] score, double logDensity, double[] effects, double[] point) {}
