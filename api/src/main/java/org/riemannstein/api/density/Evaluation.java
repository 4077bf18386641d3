package org.riemannstein.api.density;

/**
 * One call of a costly density.
 *
 * @param point the ambient place
 * @param logDensity log p there with respect to the manifold's volume; −∞ where p is 0, and NaN if
 *     the call failed
 * @param score the ambient gradient of that, or an empty array
 * @param outputs the further numbers that came with it, or an empty array
 */
public record Evaluation(double[] point, double logDensity, double[] score, double[] outputs) {}
