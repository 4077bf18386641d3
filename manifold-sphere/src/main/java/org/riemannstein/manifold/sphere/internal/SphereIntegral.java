package org.riemannstein.manifold.sphere.internal;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.complex.Complex;

/**
 * The integral of exp(κ(x₁ − 1) − Σ aᵢxᵢ²) over the sphere, with a₁ = 0 unless κ = 0. It is twice
 * the inverse Laplace transform, at 1, of the Gaussian integral over all space, and is summed along
 * a parabola through the saddle point.
 */
final class SphereIntegral {
  private SphereIntegral() {}

  static double log(double concentration, double[] rates) {
    double pole = -Arrays.stream(rates).min().orElseThrow();
    double half = concentration / 2;
    double saddle =
        new BrentSolver(1e-14, 1e-9)
            .solve(
                1000,
                s ->
                    1
                        - half * half / (s * s)
                        - Arrays.stream(rates).map(rate -> 0.5 / (s + rate)).sum(),
                pole + 0.4,
                pole + half + rates.length);
    double bend =
        2 * half * half / Math.pow(saddle, 3)
            + Arrays.stream(rates).map(rate -> 0.5 / Math.pow(saddle + rate, 2)).sum();
    double step = 1 / (20 * saddle * Math.sqrt(bend));
    double peak = exponent(new Complex(saddle), half, rates).getReal();
    double sum = 1;
    double size = 1;
    for (int k = 1; size > 1e-17; k++) {
      Complex root = new Complex(1, k * step);
      Complex term =
          exponent(root.multiply(root).multiply(saddle), half, rates)
              .subtract(peak)
              .exp()
              .multiply(root);
      size = term.abs();
      sum += 2 * term.getReal();
    }
    return peak
        + Math.log(2 * saddle * step * sum / Math.PI)
        + rates.length / 2.0 * Math.log(Math.PI);
  }

  /**
   * Returns the mean of xᵢ² along an axis of this rate, given the log of the integral. For a rate
   * of 0 it is also the mean of x₁/κ. Either is the integral with two more such axes, over 2π.
   */
  static double meanSquare(double concentration, double[] rates, double rate, double logIntegral) {
    double[] more = Arrays.copyOf(rates, rates.length + 2);
    Arrays.fill(more, rates.length, more.length, rate);
    return Math.exp(log(concentration, more) - logIntegral) / (2 * Math.PI);
  }

  /** Returns s + κ²/4s − κ − ½ Σ log(s + aᵢ), with the large terms cancelled in advance. */
  private static Complex exponent(Complex s, double half, double[] rates) {
    Complex exponent = s.subtract(half).multiply(s.subtract(half)).divide(s);
    for (double rate : rates) {
      exponent = exponent.subtract(s.add(rate).log().divide(2));
    }
    return exponent;
  }
}
