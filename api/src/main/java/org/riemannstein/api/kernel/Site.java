package org.riemannstein.api.kernel;

/**
 * The Stein operator τh = D : hess h + b · grad h at one point. The arrays belong to the receiver.
 *
 * @param point x, in ambient coordinates
 * @param diffusion the symmetric m × m matrix D
 * @param drift the vector b
 */
public record Site(double[] point, double[][] diffusion, double[] drift) {}
