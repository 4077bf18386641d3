package org.riemannstein.core.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.riemannstein.api.compute.BlockMath;

/**
 * Block arithmetic with the Vector API. It avoids the API's own exp, log and lane reductions, whose
 * last digits change when the JIT compiles them: a job must give the same digits on every run.
 */
class VectorMath implements BlockMath {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Adding this rounds a double to a whole number, which then sits in its low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  /** 1/k!, enough for |x| ≤ log(2)/2. */
  private static final double[] EXP_SERIES = {
    1,
    1,
    1 / 2.0,
    1 / 6.0,
    1 / 24.0,
    1 / 120.0,
    1 / 720.0,
    1 / 5040.0,
    1 / 40320.0,
    1 / 362880.0,
    1 / 3628800.0,
    1 / 39916800.0,
    1 / 479001600.0,
    1 / 6227020800.0
  };

  /** log((1 + s)/(1 − s)) / s in powers of s², enough for |s| ≤ 0.172. */
  private static final double[] LOG_SERIES = {
    2, 2 / 3.0, 2 / 5.0, 2 / 7.0, 2 / 9.0, 2 / 11.0, 2 / 13.0, 2 / 15.0, 2 / 17.0, 2 / 19.0,
    2 / 21.0
  };

  static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }

  static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public void scaledRoot(double[] a, double factor, double limit, double[] out, int count) {
    DoubleVector factors = all(factor);
    DoubleVector limits = all(limit);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector root = load(a, i).sqrt().mul(factors);
      root.blend(limits, limits.lt(root)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.min(factor * Math.sqrt(a[i]), limit);
    }
  }

  /** Writes x = k log 2 + r, sums the series of exp r, and adds k to the exponent's bits. */
  @Override
  public void exp(double[] a, double factor, double[] out, int count) {
    DoubleVector factors = all(factor);
    DoubleVector rounder = all(ROUNDER);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector x = load(a, i).mul(factors);
      DoubleVector rounded = x.fma(all(1 / (LN2_HIGH + LN2_LOW)), rounder);
      DoubleVector k = rounded.sub(rounder);
      DoubleVector r = k.fma(all(-LN2_LOW), k.fma(all(-LN2_HIGH), x));
      DoubleVector sum = all(EXP_SERIES[13]);
      for (int power = 12; power >= 0; power--) {
        sum = sum.fma(r, all(EXP_SERIES[power]));
      }
      LongVector exponent = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52);
      sum.reinterpretAsLongs()
          .add(exponent)
          .reinterpretAsDoubles()
          .blend(all(0), x.lt(all(-708)))
          .blend(all(Double.POSITIVE_INFINITY), all(709.78).lt(x))
          .intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.exp(factor * a[i]);
    }
  }

  /** Writes x = 2ᵏm with m near 1, and sums the series of log m in s = (m − 1)/(m + 1). */
  @Override
  public void log(double[] a, double[] out, int count) {
    int i = 0;
    int end = allNormal(a, count) ? count - LANES : -1;
    for (; i <= end; i += LANES) {
      LongVector bits = load(a, i).reinterpretAsLongs();
      LongVector biased =
          bits.add((1024L << 52) - ROOT_HALF_BITS).lanewise(VectorOperators.LSHR, 52);
      DoubleVector m =
          bits.sub(biased.lanewise(VectorOperators.LSHL, 52))
              .add(1024L << 52)
              .reinterpretAsDoubles();
      DoubleVector k =
          biased
              .add(Double.doubleToRawLongBits(ROUNDER))
              .reinterpretAsDoubles()
              .sub(all(ROUNDER + 1024));
      DoubleVector s = m.sub(all(1)).div(m.add(all(1)));
      DoubleVector square = s.mul(s);
      DoubleVector sum = all(LOG_SERIES[10]);
      for (int power = 9; power >= 0; power--) {
        sum = sum.fma(square, all(LOG_SERIES[power]));
      }
      k.fma(all(LN2_HIGH), sum.fma(s, k.mul(all(LN2_LOW)))).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.log(a[i]);
    }
  }

  private static boolean allNormal(double[] a, int count) {
    for (int i = 0; i < count; i++) {
      if (!(a[i] >= Double.MIN_NORMAL && a[i] <= Double.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void affine(double[] a, double factor, double offset, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      load(a, i).fma(all(factor), all(offset)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.fma(a[i], factor, offset);
    }
  }

  @Override
  public void add(double[] a, double factor, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      load(b, i).fma(all(factor), load(a, i)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.fma(b[i], factor, a[i]);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      load(a, i).mul(load(b, i)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      load(a, i).div(load(b, i)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  /** Takes two vectors a turn, so that one's multiply-adds fill the other's latency. */
  @Override
  public void polynomial(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    int i = 0;
    for (; i <= count - 2 * LANES; i += 2 * LANES) {
      DoubleVector first = load(a, i);
      DoubleVector second = load(a, i + LANES);
      DoubleVector firstSum = all(0);
      DoubleVector secondSum = all(0);
      for (int k = coefficients.length - 1; k >= 0; k--) {
        DoubleVector coefficient = all(coefficients[k]);
        firstSum = firstSum.fma(first, coefficient);
        secondSum = secondSum.fma(second, coefficient);
      }
      firstSum.mul(load(envelope, i)).intoArray(out, i);
      secondSum.mul(load(envelope, i + LANES)).intoArray(out, i + LANES);
    }
    for (; i < count; i++) {
      out[i] = envelope[i] * PlainMath.horner(coefficients, a[i]);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int count) {
    DoubleVector sums = all(0);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      sums = load(a, i).fma(load(b, i), sums);
    }
    double[] lanes = new double[LANES];
    sums.intoArray(lanes, 0);
    double sum = 0;
    for (double lane : lanes) {
      sum += lane;
    }
    for (; i < count; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
