package org.riemannstein.manifold.sphere.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;

/**
 * p ∝ exp(κ(y₁ − 1) − Σ aᵢyᵢ²), for y the point on orthonormal axes. Bingham's density has κ = 0,
 * and Kent's has a = (0, −β, β).
 */
final class FisherBingham implements DifferentiableDensity, CheapDensity, ExactDraws, KnownMass {
  private final RealMatrix axes;
  private final double concentration;
  private final double[] rates;

  /** The y₁ at which a parabola touches the linear term from above. */
  private final double touch;

  /** The rates of the Bingham density that this parabola gives, with the least at 0. */
  private final double[] bounding;

  private final double envelope;

  /** Takes the axes as rows. */
  FisherBingham(RealMatrix axes, double concentration, double[] rates) {
    this.axes = axes;
    this.concentration = concentration;
    this.rates = rates;
    double steepest = -2 * Arrays.stream(rates).min().orElseThrow();
    touch = concentration > 0 && steepest > concentration ? concentration / steepest : 1;
    double[] raised =
        Vectors.plus(rates, -concentration / (2 * touch), Vectors.axis(rates.length, 0));
    double least = Arrays.stream(raised).min().orElseThrow();
    double[] shifted = Arrays.stream(raised).map(rate -> rate - least).toArray();
    bounding = shifted;
    envelope =
        new BrentSolver()
            .solve(
                200,
                b -> Arrays.stream(shifted).map(rate -> 1 / (b + 2 * rate)).sum() - 1,
                0.5,
                rates.length + 1);
  }

  /** Returns the density exp(xᵀAx). */
  static FisherBingham bingham(RealMatrix matrix) {
    EigenDecomposition parts = eigen(matrix);
    double largest = Arrays.stream(parts.getRealEigenvalues()).max().orElseThrow();
    return new FisherBingham(
        parts.getVT(),
        0,
        Arrays.stream(parts.getRealEigenvalues()).map(value -> largest - value).toArray());
  }

  /** Returns the density exp(κ (μ · x)²). */
  static FisherBingham watson(double[] axis, double concentration) {
    return bingham(
        MatrixUtils.createRealVector(axis)
            .outerProduct(MatrixUtils.createRealVector(axis))
            .scalarMultiply(concentration));
  }

  /** Returns Kent's density about a unit mean. The major axis's part along the mean is ignored. */
  static FisherBingham kent(double[] mean, double concentration, double[] major, double ovalness) {
    Vector3D pole = new Vector3D(mean);
    Vector3D across = pole.crossProduct(new Vector3D(major));
    if (across.getNorm() == 0) {
      throw new InvalidInputException(
          "a Kent law's major axis lies along its mean; give a direction across it");
    }
    Vector3D minor = across.normalize();
    double[][] axes = {mean, minor.crossProduct(pole).toArray(), minor.toArray()};
    return new FisherBingham(
        MatrixUtils.createRealMatrix(axes), concentration, new double[] {0, -ovalness, ovalness});
  }

  /** Decomposes a matrix's symmetric part. */
  static EigenDecomposition eigen(RealMatrix matrix) {
    return new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
  }

  @Override
  public double logDensity(double[] point) {
    double[] y = axes.operate(point);
    return -concentration * Vectors.squaredDistance(y, Vectors.axis(y.length, 0)) / 2
        - Vectors.dot(rates, Vectors.times(y, y));
  }

  @Override
  public double[] score(double[] point) {
    double[] y = axes.operate(point);
    return axes.preMultiply(
        Vectors.plus(
            Vectors.times(concentration, Vectors.plus(Vectors.axis(y.length, 0), -1, y)),
            -2,
            Vectors.times(rates, y)));
  }

  @Override
  public double logMass() {
    return SphereIntegral.log(concentration, rates);
  }

  /** Rejects from an angular Gaussian, after Kent, Ganeiber and Mardia (2018). */
  @Override
  public double[] draw(RandomGenerator random) {
    int size = rates.length;
    double[] deviations =
        Arrays.stream(bounding).map(rate -> 1 / Math.sqrt(1 + 2 * rate / envelope)).toArray();
    return axes.preMultiply(
        ExactDraws.byRejection(
            () -> Vectors.unit(Vectors.times(deviations, Vectors.gaussian(size, random))),
            y -> {
              double depth = Vectors.dot(bounding, Vectors.times(y, y));
              return (size - envelope) / 2
                  - depth
                  + size / 2.0 * Math.log((envelope + 2 * depth) / size)
                  - concentration * Math.pow(y[0] - touch, 2) / (2 * touch);
            },
            random));
  }
}
