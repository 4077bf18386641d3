package org.riemannstein.api.compute;

/**
 * Entrywise arithmetic on the first {@code count} entries of arrays, with SIMD instructions where
 * the JVM has them. An output may be one of the inputs. The framework implements this; a kernel
 * written with it is fast without touching the Vector API.
 */
public interface BlockMath {
  /** Sets out = min(factor · √a, limit), for a ≥ 0. */
  void scaledRoot(double[] a, double factor, double limit, double[] out, int count);

  /** Sets out = exp(factor · a), to two units in the last place. */
  void exp(double[] a, double factor, double[] out, int count);

  /**
   * Sets root = min(rate · √a, limit) and out = exp(−root) in one pass, for a ≥ 0 and a limit of at
   * most 700. The outputs must differ.
   */
  default void decay(
      double[] a, double rate, double limit, double[] root, double[] out, int count) {
    scaledRoot(a, rate, limit, root, count);
    exp(root, -1, out, count);
  }

  /** Sets out = log a. */
  void log(double[] a, double[] out, int count);

  /** Sets out = factor · a + offset. */
  void affine(double[] a, double factor, double offset, double[] out, int count);

  /** Sets out = a + factor · b. */
  void add(double[] a, double factor, double[] b, double[] out, int count);

  /** Sets out = a · b. */
  void multiply(double[] a, double[] b, double[] out, int count);

  /** Sets out = a / b. */
  void divide(double[] a, double[] b, double[] out, int count);

  /** Sets out = envelope · Σₖ coefficients[k] aᵏ. */
  void polynomial(double[] coefficients, double[] a, double[] envelope, double[] out, int count);

  /** Returns Σ aᵢbᵢ, added in the same order on every call. */
  double dot(double[] a, double[] b, int count);
}
