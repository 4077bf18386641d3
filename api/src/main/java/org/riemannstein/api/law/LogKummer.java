package org.riemannstein.api.law;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.NumberFunction;

/**
 * The log of Kummer's function ₁F₁(a; b; z), which is the mean of exp(zB) for B from Beta(a, b −
 * a). It normalises the laws of von Mises, Fisher, Watson and Langevin. It is integrated once on
 * each stretch of z that is asked for, and interpolated there.
 */
public final class LogKummer implements NumberFunction {
  /** A stretch is an eighth of an octave of 1 + |z|, which the leading bits of that number name. */
  private static final int SPARE_BITS = 49;

  private static final long FIRST = Double.doubleToLongBits(1) >> SPARE_BITS;
  private static final int STRETCHES = 512;
  private static final int NODES = 10;

  private final double a;
  private final double b;
  private final AtomicReferenceArray<double[][]> tables = new AtomicReferenceArray<>(2 * STRETCHES);

  private LogKummer(double a, double b) {
    this.a = a;
    this.b = b;
  }

  /** Returns the function of z for a = p/2 and b = q/2, where 0 &lt; p &lt; q. */
  public static LogKummer ofHalves(int p, int q) {
    if (p < 1 || q <= p) {
      throw new InvalidInputException("Kummer's function needs 0 < p < q, not " + p + " and " + q);
    }
    return new LogKummer(p / 2.0, q / 2.0);
  }

  @Override
  public String name() {
    return "log_kummer_" + Math.round(2 * a) + "_" + Math.round(2 * b);
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public double value(double[] arguments) {
    return interpolate(arguments[0], 0);
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    return interpolate(arguments[0], 1);
  }

  /** Returns the value for order 0, and the slope for order 1. */
  private double interpolate(double z, int order) {
    long stretch = (Double.doubleToLongBits(1 + Math.abs(z)) >> SPARE_BITS) - FIRST;
    // A large, lopsided Beta law gives a bend too sharp for a stretch.
    if (stretch >= STRETCHES || (b > 3 && b != 2 * a)) {
      return integrate(z)[order];
    }
    int slot = 2 * (int) stretch + (z < 0 ? 1 : 0);
    double[][] table = tables.get(slot);
    if (table == null) {
      table = tabulate(stretch, z < 0 ? -1 : 1);
      tables.set(slot, table);
    }
    double sum = 0;
    for (int k = NODES - 1; k >= 0; k--) {
      sum = sum * (z - table[2][k]) + table[order][k];
    }
    return sum;
  }

  /**
   * Returns Newton's divided differences of the value and of the slope, and then their Chebyshev
   * nodes.
   */
  private double[][] tabulate(long stretch, int sign) {
    double from = Double.longBitsToDouble((FIRST + stretch) << SPARE_BITS) - 1;
    double to = Double.longBitsToDouble((FIRST + stretch + 1) << SPARE_BITS) - 1;
    double[][] table = new double[3][NODES];
    double[] nodes = table[2];
    for (int k = 0; k < NODES; k++) {
      nodes[k] = sign * (from + (to - from) * (1 - Math.cos(Math.PI * k / (NODES - 1))) / 2);
      double[] exact = integrate(nodes[k]);
      for (int order = 0; order < 2; order++) {
        table[order][k] = exact[order];
        for (int j = 0; j < k; j++) {
          table[order][k] = (table[order][k] - table[order][j]) / (nodes[k] - nodes[j]);
        }
      }
    }
    return table;
  }

  /**
   * Returns the value and the slope. Above 0 they come through Kummer's transformation (DLMF
   * 13.2.39).
   */
  private double[] integrate(double z) {
    double shape = z > 0 ? b - a : a;
    double[] tilted = trapezoid(shape, Math.abs(z));
    return new double[] {
      Math.max(z, 0) + (tilted[0] - trapezoid(shape, 0)[0]), z > 0 ? 1 - tilted[1] : tilted[1]
    };
  }

  /**
   * Returns the log of the mass of Bˢ(1 − B)ᵇ⁻ˢ exp(−rate · B) over logit B, and the mean of B. The
   * sum runs outwards from the mode.
   */
  private double[] trapezoid(double shape, double rate) {
    double total = b + rate;
    double mode = 2 * shape / total / (1 + Math.sqrt(1 - 4 * (shape / total) * (rate / total)));
    double step = 0.15 / Math.sqrt(1 + mode * (1 - mode) * (b + rate * (1 - 2 * mode)) / 4);
    double mass = 1;
    double moment = mode;
    for (int side = -1; side <= 1; side += 2) {
      double weight = 1;
      for (int k = side; weight > 1e-17; k += side) {
        double odds = Math.exp(k * step);
        double growth = 1 + mode * (odds - 1);
        double share = mode * odds / growth;
        weight = Math.exp(shape * k * step - b * Math.log(growth) - rate * (share - mode));
        mass += weight;
        moment += weight * share;
      }
    }
    return new double[] {
      shape * Math.log(mode)
          + (b - shape) * Math.log1p(-mode)
          - rate * mode
          + Math.log(step * mass),
      moment / mass
    };
  }
}
