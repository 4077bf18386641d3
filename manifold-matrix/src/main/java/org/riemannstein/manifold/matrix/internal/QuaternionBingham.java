package org.riemannstein.manifold.matrix.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.manifold.Quaternions;

/**
 * The matrix Fisher density on SO(3), seen as exp(−Σ aᵢqᵢ²) for the quaternion q of the turn from
 * the mode, about the eigenvectors of modeᵀF.
 */
final class QuaternionBingham implements ExactDraws, KnownMass {
  private final double[] mode;
  private final RealMatrix axes;
  private final double[] rates = new double[4];
  private final double envelope;

  QuaternionBingham(double[] parameter, double[] mode) {
    this.mode = mode;
    RealMatrix stretch =
        Flat.wrap(Flat.symmetric(Flat.times(Flat.transpose(mode, 3), parameter, 3), 3), 3);
    EigenDecomposition parts = new EigenDecomposition(stretch);
    axes = parts.getV();
    for (int i = 0; i < 3; i++) {
      rates[i + 1] = Math.max(0, 2 * (stretch.getTrace() - parts.getRealEigenvalue(i)));
    }
    envelope = Arrays.stream(rates).map(rate -> 1 / (1 + rate / 2)).sum();
  }

  /** Rejects from an angular Gaussian, after Kent, Ganeiber and Mardia (2018). */
  @Override
  public double[] draw(RandomGenerator random) {
    double[] deviations =
        Arrays.stream(rates).map(rate -> 1 / Math.sqrt(1 + 2 * rate / envelope)).toArray();
    double[] q =
        ExactDraws.byRejection(
            () -> Vectors.unit(Vectors.times(deviations, Vectors.gaussian(4, random))),
            trial -> {
              double depth = Vectors.dot(rates, Vectors.times(trial, trial));
              return 2 - envelope / 2 - depth + 2 * Math.log((envelope + 2 * depth) / 4);
            },
            random);
    double[] axis = axes.operate(Arrays.copyOfRange(q, 1, 4));
    return Flat.times(
        mode, Quaternions.toMatrix(new double[] {q[0], axis[0], axis[1], axis[2]}), 3);
  }

  /** SO(3) is half of S³, stretched by √8. */
  @Override
  public double logMass() {
    return Math.log(integral()) + 1.5 * Math.log(8);
  }

  /**
   * Returns the mean rotation matrix. On the axes it is diagonal, and a turn about one axis
   * shortens the other two.
   */
  double[] mean() {
    double whole = integral();
    double[] squares =
        Arrays.stream(rates, 1, 4).map(rate -> integral(rate, rate) / whole / 2).toArray();
    double total = Arrays.stream(squares).sum();
    RealMatrix diagonal =
        MatrixUtils.createRealDiagonalMatrix(
            Arrays.stream(squares).map(own -> 1 - 2 * (total - own)).toArray());
    return Flat.times(mode, Flat.of(axes.multiply(diagonal).multiply(axes.transpose())), 3);
  }

  /**
   * The integral over half of S³ is the inverse Laplace transform, at 1, of π² / Π√(s + aᵢ), taken
   * along the parabola s = 2(1 + iv)². Two more factors of one rate weigh it by 2qᵢ².
   */
  private double integral(double... more) {
    double[] all = DoubleStream.concat(Arrays.stream(rates), Arrays.stream(more)).toArray();
    double step = 0.1;
    double sum = 0;
    for (int k = -50; k <= 50; k++) {
      Complex root = new Complex(1, k * step);
      Complex s = root.multiply(root).multiply(2);
      Complex term = s.exp().multiply(root);
      for (double rate : all) {
        term = term.divide(s.add(rate).sqrt());
      }
      sum += term.getReal();
    }
    return 2 * Math.PI * step * sum;
  }
}
