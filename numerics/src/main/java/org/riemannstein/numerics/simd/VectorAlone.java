package org.riemannstein.numerics.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.riemannstein.numerics.simd.VectorMath.LANES;
import static org.riemannstein.numerics.simd.VectorMath.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The Stein kernel of a manifold that is one round factor. No sums need be stored for other
 * factors, and the share of |r|² that is tangent, 1 − u/2, needs no division. The terms that it
 * multiplies vanish with r for any kernel that is smooth enough for its operator.
 */
final class VectorAlone {
  private VectorAlone() {}

  static void firstOrder(
      double weight, double normal, RoundBlock y, PairSums sums, double[][] terms, double[] out) {

    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector weightX = broadcast(SPECIES, weight);
    DoubleVector normalX = broadcast(SPECIES, normal);
    DoubleVector bend = broadcast(SPECIES, y.bend());
    DoubleVector minusHalf = broadcast(SPECIES, -0.5);
    DoubleVector minusTwist = broadcast(SPECIES, -y.twist());
    DoubleVector dimensionLessOne = broadcast(SPECIES, y.dimension() - 1);
    double[] value = terms[0];
    double[] first = terms[1];
    double[] second = terms[2];
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector weightY = fromArray(SPECIES, weightsY, i);
      DoubleVector alongX = fromArray(SPECIES, sums.ownAlongX, i);
      DoubleVector alongY = fromArray(SPECIES, sums.ownAlongY, i);
      DoubleVector u = fromArray(SPECIES, sums.ownSquared, i).mul(bend);
      DoubleVector c = one.sub(u);
      DoubleVector share = u.fma(minusHalf, one);
      DoubleVector weights = weightX.mul(weightY);
      DoubleVector mixed =
          c.fma(c, u.fma(minusTwist, dimensionLessOne))
              .fma(
                  weights,
                  c.fma(
                      alongX.mul(weightY).sub(alongY.mul(weightX)),
                      normalX.fma(weightY, fromArray(SPECIES, normalsY, i).mul(weightX)).mul(u)));

      DoubleVector taken =
          fromArray(SPECIES, second, i)
              .fma(weights.mul(c).mul(share), fromArray(SPECIES, first, i).mul(mixed));
      fromArray(SPECIES, value, i)
          .mul(fromArray(SPECIES, sums.drifts, i))
          .sub(taken)
          .intoArray(out, i);
    }
  }

  /**
   * The factor of the second term is gathered by powers of s = |r|², with u = bend · s and h = 2(1
   * − u) + d, which spares a sixth of the products.
   */
  static void secondOrder(
      double weight, double normal, RoundBlock y, PairSums sums, double[][] terms, double[] out) {
    double bend = y.bend();
    int dimension = y.dimension();
    DoubleVector weightX = broadcast(SPECIES, weight);
    DoubleVector normalX = broadcast(SPECIES, 2 * bend * normal);
    DoubleVector bentWeightX = broadcast(SPECIES, 2 * bend * weight);
    DoubleVector constant = broadcast(SPECIES, dimension * (dimension + 2.0));
    DoubleVector linear = broadcast(SPECIES, -2 * bend * (2 + y.twist()));
    DoubleVector quadratic = broadcast(SPECIES, 2 * bend * bend);
    DoubleVector hAtZero = broadcast(SPECIES, dimension + 2);
    DoubleVector hSlope = broadcast(SPECIES, -2 * bend);
    DoubleVector shareSlope = broadcast(SPECIES, -bend / 2);
    DoubleVector one = broadcast(SPECIES, 1);
    double[] first = terms[1];
    double[] second = terms[2];
    double[] third = terms[3];
    double[] fourth = terms[4];
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector weightY = fromArray(SPECIES, weightsY, i);
      DoubleVector alongX = fromArray(SPECIES, sums.ownAlongX, i);
      DoubleVector alongY = fromArray(SPECIES, sums.ownAlongY, i);
      DoubleVector s = fromArray(SPECIES, sums.ownSquared, i);
      DoubleVector h = s.fma(hSlope, hAtZero);
      DoubleVector share = s.fma(shareSlope, one);
      DoubleVector weights = weightX.mul(weightY);
      DoubleVector along = alongX.mul(weightY).sub(alongY.mul(weightX));
      DoubleVector normals = normalX.fma(weightY, fromArray(SPECIES, normalsY, i).mul(bentWeightX));
      DoubleVector timesSecond =
          s.fma(quadratic, linear)
              .fma(s, constant)
              .fma(weights, along.fma(h, normals.mul(s)))
              .sub(alongX.mul(alongY));
      DoubleVector higher =
          fromArray(SPECIES, third, i)
              .fma(
                  h.add(h).fma(weights, along),
                  fromArray(SPECIES, fourth, i).mul(weights).mul(share));
      fromArray(SPECIES, second, i)
          .fma(timesSecond, higher.mul(share))
          .sub(fromArray(SPECIES, first, i).mul(fromArray(SPECIES, sums.drifts, i)))
          .intoArray(out, i);
    }
  }
}
