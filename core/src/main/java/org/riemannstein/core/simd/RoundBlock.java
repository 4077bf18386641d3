package org.riemannstein.core.simd;

/**
 * A block of points on one sphere or flat factor, where D = δΠ needs no matrix. Arrays run over the
 * points.
 *
 * @param position the scaled coordinates, axis by axis
 * @param drift the scaled b, axis by axis
 * @param weight δ
 * @param normalDrift b · x on a sphere, and 0 in flat space
 * @param bend half the square of a sphere's scale, so that 1 − x · y = bend |r|², and 0 in flat
 *     space
 * @param dimension the rank of Π
 */
public record RoundBlock(
    double[][] position,
    double[][] drift,
    double[] weight,
    double[] normalDrift,
    double bend,
    int dimension) {}
