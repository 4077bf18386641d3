package org.riemannstein.numerics.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The formulas of {@link PlainLoops}, a vector of pairs at a time, in loops small enough for the
 * JIT to compile quickly.
 */
final class VectorLoops extends VectorMath implements Loops {
  static int lanes() {
    return LANES <= PADDING ? LANES : 0;
  }

  @Override
  public String description() {
    return "Vector API, " + LANES + " lanes";
  }

  @Override
  public void addRound(RoundBlock x, int index, RoundBlock y, PairSums before, PairSums sums) {
    for (int axis = 0; axis < y.position().length; axis += RoundBlock.AXES_PER_PASS) {
      differences(x, index, y, axis, axis == 0 ? before.drifts : sums.drifts, sums);
    }
    forms(x.weight()[index], y, before, sums);
    driftTerms(x.weight()[index], x.normalDrift()[index], y, before, sums);
  }

  @Override
  public void measureAlone(RoundBlock x, int index, RoundBlock y, PairSums sums) {
    for (int axis = 0; axis < y.position().length; axis += RoundBlock.AXES_PER_PASS) {
      differences(x, index, y, axis, axis == 0 ? sums.zeros : sums.drifts, sums);
    }
  }

  @Override
  public void firstOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out) {
    VectorAlone.firstOrder(x.weight()[index], x.normalDrift()[index], y, sums, terms, out);
  }

  @Override
  public void secondOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out) {
    VectorAlone.secondOrder(x.weight()[index], x.normalDrift()[index], y, sums, terms, out);
  }

  /** Adds three axes to the factor's own sums and to bx · by. */
  private static void differences(
      RoundBlock x, int index, RoundBlock y, int axis, double[] drifts, PairSums sums) {
    double[] squared = axis == 0 ? sums.zeros : sums.ownSquared;
    double[] alongX = axis == 0 ? sums.zeros : sums.ownAlongX;
    double[] alongY = axis == 0 ? sums.zeros : sums.ownAlongY;
    DoubleVector x0 = broadcast(SPECIES, x.position()[axis][index]);
    DoubleVector bx0 = broadcast(SPECIES, x.drift()[axis][index]);
    double[] y0 = y.position()[axis];
    double[] drift0 = y.drift()[axis];
    DoubleVector x1 = broadcast(SPECIES, x.position()[axis + 1][index]);
    DoubleVector bx1 = broadcast(SPECIES, x.drift()[axis + 1][index]);
    double[] y1 = y.position()[axis + 1];
    double[] drift1 = y.drift()[axis + 1];
    DoubleVector x2 = broadcast(SPECIES, x.position()[axis + 2][index]);
    DoubleVector bx2 = broadcast(SPECIES, x.drift()[axis + 2][index]);
    double[] y2 = y.position()[axis + 2];
    double[] drift2 = y.drift()[axis + 2];
    for (int i = 0; i < drifts.length; i += LANES) {
      DoubleVector r0 = x0.sub(fromArray(SPECIES, y0, i));
      DoubleVector by0 = fromArray(SPECIES, drift0, i);
      DoubleVector r1 = x1.sub(fromArray(SPECIES, y1, i));
      DoubleVector by1 = fromArray(SPECIES, drift1, i);
      DoubleVector r2 = x2.sub(fromArray(SPECIES, y2, i));
      DoubleVector by2 = fromArray(SPECIES, drift2, i);
      r2.fma(r2, r1.fma(r1, r0.fma(r0, fromArray(SPECIES, squared, i))))
          .intoArray(sums.ownSquared, i);
      bx2.fma(r2, bx1.fma(r1, bx0.fma(r0, fromArray(SPECIES, alongX, i))))
          .intoArray(sums.ownAlongX, i);
      by2.fma(r2, by1.fma(r1, by0.fma(r0, fromArray(SPECIES, alongY, i))))
          .intoArray(sums.ownAlongY, i);
      bx2.fma(by2, bx1.fma(by1, bx0.fma(by0, fromArray(SPECIES, drifts, i))))
          .intoArray(sums.drifts, i);
    }
  }

  private static void forms(double weight, RoundBlock y, PairSums before, PairSums sums) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector weightX = broadcast(SPECIES, weight);
    DoubleVector minusBend = broadcast(SPECIES, -y.bend());
    DoubleVector minusHalfBend = broadcast(SPECIES, -y.bend() / 2);
    double[] weightsY = y.weight();
    for (int i = 0; i < weightsY.length; i += LANES) {
      DoubleVector squared = fromArray(SPECIES, sums.ownSquared, i);
      DoubleVector form = squared.fma(minusHalfBend, one).mul(squared);
      DoubleVector formY = form.mul(fromArray(SPECIES, weightsY, i));
      squared.add(fromArray(SPECIES, before.squared, i)).intoArray(sums.squared, i);
      form.fma(weightX, fromArray(SPECIES, before.formX, i)).intoArray(sums.formX, i);
      formY.add(fromArray(SPECIES, before.formY, i)).intoArray(sums.formY, i);
      squared
          .fma(minusBend, one)
          .mul(weightX)
          .fma(formY, fromArray(SPECIES, before.cross, i))
          .intoArray(sums.cross, i);
    }
  }

  private static void driftTerms(
      double weight, double normal, RoundBlock y, PairSums before, PairSums sums) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector weightX = broadcast(SPECIES, weight);
    DoubleVector normalX = broadcast(SPECIES, normal);
    DoubleVector bend = broadcast(SPECIES, y.bend());
    DoubleVector dimension = broadcast(SPECIES, y.dimension());
    DoubleVector dimensionLessOne = broadcast(SPECIES, y.dimension() - 1);
    DoubleVector minusTwist = broadcast(SPECIES, -y.twist());
    DoubleVector traceX = broadcast(SPECIES, weight * y.dimension());
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    for (int i = 0; i < weightsY.length; i += LANES) {
      DoubleVector weightY = fromArray(SPECIES, weightsY, i);
      DoubleVector alongX = fromArray(SPECIES, sums.ownAlongX, i);
      DoubleVector alongY = fromArray(SPECIES, sums.ownAlongY, i);
      DoubleVector u = fromArray(SPECIES, sums.ownSquared, i).mul(bend);
      DoubleVector c = one.sub(u);
      traceX.add(alongX).add(fromArray(SPECIES, before.linearX, i)).intoArray(sums.linearX, i);
      weightY
          .fma(dimension, fromArray(SPECIES, before.linearY, i))
          .sub(alongY)
          .intoArray(sums.linearY, i);
      DoubleVector timesY =
          c.fma(c, u.fma(minusTwist, dimensionLessOne)).fma(weightX, c.fma(alongX, u.mul(normalX)));
      DoubleVector timesX = u.mul(fromArray(SPECIES, normalsY, i)).sub(c.mul(alongY));
      timesY
          .fma(weightY, timesX.fma(weightX, fromArray(SPECIES, before.mixed, i)))
          .intoArray(sums.mixed, i);
    }
  }

  @Override
  public void addCombination(
      double[] base, double[] factors, double[][] arrays, double[] out, int count) {
    int k = 0;
    for (; k + 2 < arrays.length; k += 3) {
      addThree(k == 0 ? base : out, factors, arrays, k, out, count);
    }
    for (; k < arrays.length; k++) {
      add(k == 0 ? base : out, factors[k], arrays[k], out, count);
    }
  }

  private static void addThree(
      double[] base, double[] factors, double[][] arrays, int k, double[] out, int count) {
    DoubleVector f0 = broadcast(SPECIES, factors[k]);
    double[] a0 = arrays[k];
    DoubleVector f1 = broadcast(SPECIES, factors[k + 1]);
    double[] a1 = arrays[k + 1];
    DoubleVector f2 = broadcast(SPECIES, factors[k + 2]);
    double[] a2 = arrays[k + 2];
    for (int i = 0; i < count; i += LANES) {
      f2.fma(
              fromArray(SPECIES, a2, i),
              f1.fma(
                  fromArray(SPECIES, a1, i),
                  f0.fma(fromArray(SPECIES, a0, i), fromArray(SPECIES, base, i))))
          .intoArray(out, i);
    }
  }

  @Override
  public void addProducts(double[] base, double[][] a, double[][] b, double[] out, int count) {
    int k = 0;
    for (; k + 1 < a.length; k += 2) {
      addTwo(k == 0 ? base : out, a[k], b[k], a[k + 1], b[k + 1], out, count);
    }
    if (k < a.length) {
      addOne(k == 0 ? base : out, a[k], b[k], out, count);
    }
  }

  private static void addTwo(
      double[] base, double[] a, double[] b, double[] c, double[] d, double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, c, i)
          .fma(
              fromArray(SPECIES, d, i),
              fromArray(SPECIES, a, i).fma(fromArray(SPECIES, b, i), fromArray(SPECIES, base, i)))
          .intoArray(out, i);
    }
  }

  private static void addOne(double[] base, double[] a, double[] b, double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      fromArray(SPECIES, a, i)
          .fma(fromArray(SPECIES, b, i), fromArray(SPECIES, base, i))
          .intoArray(out, i);
    }
  }

  @Override
  public void firstOrder(PairSums sums, double[][] terms, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector cross =
          fromArray(SPECIES, sums.cross, i)
              .div(fromArray(SPECIES, sums.squared, i).add(broadcast(SPECIES, TINY)));
      DoubleVector taken =
          fromArray(SPECIES, terms[2], i)
              .fma(cross, fromArray(SPECIES, terms[1], i).mul(fromArray(SPECIES, sums.mixed, i)));
      fromArray(SPECIES, terms[0], i)
          .mul(fromArray(SPECIES, sums.drifts, i))
          .sub(taken)
          .intoArray(out, i);
    }
  }

  @Override
  public void secondOrder(PairSums sums, double[][] terms, double[] out) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector two = broadcast(SPECIES, 2);
    DoubleVector four = broadcast(SPECIES, 4);
    DoubleVector tiny = broadcast(SPECIES, TINY);
    double[] first = terms[1];
    double[] second = terms[2];
    double[] third = terms[3];
    double[] fourth = terms[4];
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector inverse = one.div(fromArray(SPECIES, sums.squared, i).add(tiny));
      DoubleVector formX = fromArray(SPECIES, sums.formX, i).mul(inverse);
      DoubleVector formY = fromArray(SPECIES, sums.formY, i).mul(inverse);
      DoubleVector linearX = fromArray(SPECIES, sums.linearX, i);
      DoubleVector linearY = fromArray(SPECIES, sums.linearY, i);
      DoubleVector timesThird =
          linearX.fma(
              formY, linearY.fma(formX, fromArray(SPECIES, sums.cross, i).mul(inverse).mul(four)));
      DoubleVector timesSecond = fromArray(SPECIES, sums.mixed, i).fma(two, linearX.mul(linearY));
      DoubleVector sum =
          fromArray(SPECIES, third, i)
              .fma(timesThird, fromArray(SPECIES, fourth, i).mul(formX.mul(formY)));
      fromArray(SPECIES, second, i)
          .fma(timesSecond, sum)
          .sub(fromArray(SPECIES, first, i).mul(fromArray(SPECIES, sums.drifts, i)))
          .intoArray(out, i);
    }
  }
}
