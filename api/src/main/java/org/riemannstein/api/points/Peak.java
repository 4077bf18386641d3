package org.riemannstein.api.points;

/**
 * A local maximum of a density. The arrays must not be changed.
 *
 * @param point its ambient place
 * @param logDensity log p there
 * @param axes d independent tangents, each one standard deviation long
 */
public record Peak(double[] point, double logDensity, double[][] axes) {}
