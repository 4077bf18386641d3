package org.riemannstein.numerics.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.riemannstein.api.compute.BlockMath;

/**
 * Block arithmetic with the Vector API. It avoids the API's own exp, log and lane reductions, whose
 * last digits change when the JIT compiles them: a job must give the same digits on every run.
 * Vectors also pass through no helper method or inner loop, where the JIT is apt to box them.
 */
class VectorMath implements BlockMath {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Enough for every kernel that the search tries. Longer ones take passes for each term. */
  private static final int MOST_TERMS = 12;

  /** Adding this rounds a double to a whole number, which then sits in its low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final double LN2_HIGH = 0x1.62e42feep-1;
  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));

  @Override
  public void scaledRoot(double[] a, double factor, double limit, double[] out, int count) {
    DoubleVector factors = broadcast(SPECIES, factor);
    DoubleVector limits = broadcast(SPECIES, limit);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector root = fromArray(SPECIES, a, i).sqrt().mul(factors);
      root.blend(limits, limits.lt(root)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.min(factor * Math.sqrt(a[i]), limit);
    }
  }

  @Override
  public void exp(double[] a, double factor, double[] out, int count) {
    int whole = count - count % LANES;
    clamp(a, factor, out, whole);
    expInPlace(out, whole);
    for (int i = whole; i < count; i++) {
      out[i] = Math.exp(factor * a[i]);
    }
  }

  /** Keeps factor · a just beyond where exp overflows and underflows. */
  private static void clamp(double[] a, double factor, double[] out, int count) {
    DoubleVector factors = broadcast(SPECIES, factor);
    DoubleVector low = broadcast(SPECIES, -750);
    DoubleVector high = broadcast(SPECIES, 710);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i).mul(factors);
      x.blend(low, x.lt(low)).blend(high, high.lt(x)).intoArray(out, i);
    }
  }

  /**
   * Writes x = k log 2 + r, sums the even and odd terms of exp r side by side, and multiplies by 2ᵏ
   * in two halves, which overflow and underflow as they should.
   */
  private static void expInPlace(double[] values, int count) {
    DoubleVector rounder = broadcast(SPECIES, ROUNDER);
    DoubleVector biased = broadcast(SPECIES, ROUNDER + Double.MAX_EXPONENT);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, values, i);
      DoubleVector k = x.fma(broadcast(SPECIES, 1 / (LN2_HIGH + LN2_LOW)), rounder).sub(rounder);
      DoubleVector r = k.fma(broadcast(SPECIES, -LN2_LOW), k.fma(broadcast(SPECIES, -LN2_HIGH), x));
      DoubleVector square = r.mul(r);
      DoubleVector odd =
          broadcast(SPECIES, 1 / 6227020800.0)
              .fma(square, broadcast(SPECIES, 1 / 39916800.0))
              .fma(square, broadcast(SPECIES, 1 / 362880.0))
              .fma(square, broadcast(SPECIES, 1 / 5040.0))
              .fma(square, broadcast(SPECIES, 1 / 120.0))
              .fma(square, broadcast(SPECIES, 1 / 6.0));
      DoubleVector even =
          broadcast(SPECIES, 1 / 479001600.0)
              .fma(square, broadcast(SPECIES, 1 / 3628800.0))
              .fma(square, broadcast(SPECIES, 1 / 40320.0))
              .fma(square, broadcast(SPECIES, 1 / 720.0))
              .fma(square, broadcast(SPECIES, 1 / 24.0))
              .fma(square, broadcast(SPECIES, 1 / 2.0));
      DoubleVector half = k.fma(broadcast(SPECIES, 0.5), biased);
      DoubleVector rest = k.sub(half.sub(biased)).add(biased);
      DoubleVector power =
          half.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      odd.fma(r, even)
          .fma(square, r)
          .fma(power, power)
          .mul(rest.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles())
          .intoArray(values, i);
    }
  }

  /**
   * As in {@link #expInPlace}, but with the Chebyshev fit of degree 11, whose relative error is
   * under 2e-17. It runs while the next root is being taken.
   */
  @Override
  public void decay(double[] a, double rate, double limit, double[] root, double[] out, int count) {
    DoubleVector biased = broadcast(SPECIES, ROUNDER + Double.MAX_EXPONENT);
    DoubleVector rates = broadcast(SPECIES, rate);
    DoubleVector limits = broadcast(SPECIES, limit);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector unbounded = fromArray(SPECIES, a, i).sqrt().mul(rates);
      DoubleVector t = unbounded.blend(limits, limits.lt(unbounded));
      t.intoArray(root, i);
      DoubleVector exponent = t.fma(broadcast(SPECIES, -1 / (LN2_HIGH + LN2_LOW)), biased);
      DoubleVector k = exponent.sub(biased);
      DoubleVector minusR =
          k.fma(broadcast(SPECIES, LN2_LOW), k.fma(broadcast(SPECIES, LN2_HIGH), t));
      DoubleVector square = minusR.mul(minusR);
      DoubleVector odd =
          broadcast(SPECIES, -2.510038549551032e-08)
              .fma(square, broadcast(SPECIES, -2.7557268459997064e-06))
              .fma(square, broadcast(SPECIES, -0.00019841269863053618))
              .fma(square, broadcast(SPECIES, -0.008333333333330062))
              .fma(square, broadcast(SPECIES, -0.16666666666666669));
      DoubleVector even =
          broadcast(SPECIES, 2.7620088445409746e-07)
              .fma(square, broadcast(SPECIES, 2.4801521295954376e-05))
              .fma(square, broadcast(SPECIES, 0.0013888888917213717))
              .fma(square, broadcast(SPECIES, 0.04166666666662413))
              .fma(square, broadcast(SPECIES, 0.5000000000000001));
      DoubleVector power =
          exponent.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52).reinterpretAsDoubles();
      odd.fma(minusR, even).mul(square).sub(minusR).fma(power, power).intoArray(out, i);
    }
    for (; i < count; i++) {
      root[i] = Math.min(rate * Math.sqrt(a[i]), limit);
      out[i] = Math.exp(-root[i]);
    }
  }

  /** Writes x = 2ᵏm with m near 1, and sums the series of log m in s = (m − 1)/(m + 1). */
  @Override
  public void log(double[] a, double[] out, int count) {
    int i = 0;
    int end = allNormal(a, count) ? count - LANES : -1;
    for (; i <= end; i += LANES) {
      LongVector bits = fromArray(SPECIES, a, i).reinterpretAsLongs();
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
              .sub(broadcast(SPECIES, ROUNDER + 1024));
      DoubleVector s = m.sub(broadcast(SPECIES, 1)).div(m.add(broadcast(SPECIES, 1)));
      DoubleVector square = s.mul(s);
      DoubleVector sum =
          broadcast(SPECIES, 2 / 21.0)
              .fma(square, broadcast(SPECIES, 2 / 19.0))
              .fma(square, broadcast(SPECIES, 2 / 17.0))
              .fma(square, broadcast(SPECIES, 2 / 15.0))
              .fma(square, broadcast(SPECIES, 2 / 13.0))
              .fma(square, broadcast(SPECIES, 2 / 11.0))
              .fma(square, broadcast(SPECIES, 2 / 9.0))
              .fma(square, broadcast(SPECIES, 2 / 7.0))
              .fma(square, broadcast(SPECIES, 2 / 5.0))
              .fma(square, broadcast(SPECIES, 2 / 3.0))
              .fma(square, broadcast(SPECIES, 2));
      k.fma(broadcast(SPECIES, LN2_HIGH), sum.fma(s, k.mul(broadcast(SPECIES, LN2_LOW))))
          .intoArray(out, i);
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
      fromArray(SPECIES, a, i)
          .fma(broadcast(SPECIES, factor), broadcast(SPECIES, offset))
          .intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.fma(a[i], factor, offset);
    }
  }

  @Override
  public void add(double[] a, double factor, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, b, i)
          .fma(broadcast(SPECIES, factor), fromArray(SPECIES, a, i))
          .intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = Math.fma(b[i], factor, a[i]);
    }
  }

  @Override
  public void multiply(double[] a, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, a, i).mul(fromArray(SPECIES, b, i)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  @Override
  public void divide(double[] a, double[] b, double[] out, int count) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      fromArray(SPECIES, a, i).div(fromArray(SPECIES, b, i)).intoArray(out, i);
    }
    for (; i < count; i++) {
      out[i] = a[i] / b[i];
    }
  }

  @Override
  public void polynomial(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    if (coefficients.length > MOST_TERMS) {
      double[] sum = new double[count];
      for (int k = coefficients.length - 1; k >= 0; k--) {
        multiply(sum, a, sum, count);
        affine(sum, 1, coefficients[k], sum, count);
      }
      multiply(sum, envelope, out, count);
      return;
    }
    int whole = count - count % LANES;
    for (int i = whole; i < count; i++) {
      out[i] = envelope[i] * PlainMath.horner(coefficients, a[i]);
    }
    if (coefficients.length <= 4) {
      fourTerms(coefficients, a, envelope, out, whole);
    } else if (coefficients.length <= 8) {
      eightTerms(coefficients, a, envelope, out, whole);
    } else {
      twelveTerms(coefficients, a, envelope, out, whole);
    }
  }

  private static void fourTerms(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    double c0 = coefficients.length > 0 ? coefficients[0] : 0;
    double c1 = coefficients.length > 1 ? coefficients[1] : 0;
    double c2 = coefficients.length > 2 ? coefficients[2] : 0;
    double c3 = coefficients.length > 3 ? coefficients[3] : 0;
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i);
      x.fma(broadcast(SPECIES, c3), broadcast(SPECIES, c2))
          .fma(x, broadcast(SPECIES, c1))
          .fma(x, broadcast(SPECIES, c0))
          .mul(fromArray(SPECIES, envelope, i))
          .intoArray(out, i);
    }
  }

  private static void eightTerms(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    double[] c = Arrays.copyOf(coefficients, 8);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i);
      x.fma(broadcast(SPECIES, c[7]), broadcast(SPECIES, c[6]))
          .fma(x, broadcast(SPECIES, c[5]))
          .fma(x, broadcast(SPECIES, c[4]))
          .fma(x, broadcast(SPECIES, c[3]))
          .fma(x, broadcast(SPECIES, c[2]))
          .fma(x, broadcast(SPECIES, c[1]))
          .fma(x, broadcast(SPECIES, c[0]))
          .mul(fromArray(SPECIES, envelope, i))
          .intoArray(out, i);
    }
  }

  /** The odd and even terms are summed side by side, so that neither waits for the other. */
  private static void twelveTerms(
      double[] coefficients, double[] a, double[] envelope, double[] out, int count) {
    double[] c = Arrays.copyOf(coefficients, 12);
    for (int i = 0; i < count; i += LANES) {
      DoubleVector x = fromArray(SPECIES, a, i);
      DoubleVector square = x.mul(x);
      DoubleVector odd =
          broadcast(SPECIES, c[11])
              .fma(square, broadcast(SPECIES, c[9]))
              .fma(square, broadcast(SPECIES, c[7]))
              .fma(square, broadcast(SPECIES, c[5]))
              .fma(square, broadcast(SPECIES, c[3]))
              .fma(square, broadcast(SPECIES, c[1]));
      DoubleVector even =
          broadcast(SPECIES, c[10])
              .fma(square, broadcast(SPECIES, c[8]))
              .fma(square, broadcast(SPECIES, c[6]))
              .fma(square, broadcast(SPECIES, c[4]))
              .fma(square, broadcast(SPECIES, c[2]))
              .fma(square, broadcast(SPECIES, c[0]));
      odd.fma(x, even).mul(fromArray(SPECIES, envelope, i)).intoArray(out, i);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int count) {
    double[] lanes = new double[LANES];
    int i = 0;
    for (; i <= count - 2 * LANES; i += 2 * LANES) {
      DoubleVector pair =
          fromArray(SPECIES, a, i)
              .fma(
                  fromArray(SPECIES, b, i),
                  fromArray(SPECIES, a, i + LANES).mul(fromArray(SPECIES, b, i + LANES)));
      pair.add(fromArray(SPECIES, lanes, 0)).intoArray(lanes, 0);
    }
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
