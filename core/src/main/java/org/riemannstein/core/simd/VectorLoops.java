package org.riemannstein.core.simd;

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
  public void addRound(RoundBlock x, int index, RoundBlock y, PairSums sums) {
    differences(x, index, y, sums);
    forms(x.weight()[index], y, sums);
    driftTerms(x.weight()[index], x.normalDrift()[index], y, sums);
  }

  private static void differences(RoundBlock x, int index, RoundBlock y, PairSums sums) {
    double[][] positionsX = x.position();
    double[][] positionsY = y.position();
    double[][] driftsX = x.drift();
    double[][] driftsY = y.drift();
    for (int i = 0; i < sums.squared.length; i += LANES) {
      DoubleVector squared = all(0);
      DoubleVector alongX = all(0);
      DoubleVector alongY = all(0);
      DoubleVector drifts = load(sums.drifts, i);
      for (int axis = 0; axis < positionsY.length; axis++) {
        DoubleVector r = all(positionsX[axis][index]).sub(load(positionsY[axis], i));
        DoubleVector driftX = all(driftsX[axis][index]);
        DoubleVector driftY = load(driftsY[axis], i);
        squared = r.fma(r, squared);
        alongX = driftX.fma(r, alongX);
        alongY = driftY.fma(r, alongY);
        drifts = driftX.fma(driftY, drifts);
      }
      squared.intoArray(sums.ownSquared, i);
      alongX.intoArray(sums.ownAlongX, i);
      alongY.intoArray(sums.ownAlongY, i);
      drifts.intoArray(sums.drifts, i);
    }
  }

  private static void forms(double weight, RoundBlock y, PairSums sums) {
    DoubleVector one = all(1);
    DoubleVector weightX = all(weight);
    DoubleVector minusBend = all(-y.bend());
    DoubleVector minusHalfBend = all(-y.bend() / 2);
    double[] weightsY = y.weight();
    for (int i = 0; i < weightsY.length; i += LANES) {
      DoubleVector squared = load(sums.ownSquared, i);
      DoubleVector form = squared.fma(minusHalfBend, one).mul(squared);
      DoubleVector formY = form.mul(load(weightsY, i));
      squared.add(load(sums.squared, i)).intoArray(sums.squared, i);
      form.fma(weightX, load(sums.formX, i)).intoArray(sums.formX, i);
      formY.add(load(sums.formY, i)).intoArray(sums.formY, i);
      squared
          .fma(minusBend, one)
          .mul(weightX)
          .fma(formY, load(sums.cross, i))
          .intoArray(sums.cross, i);
    }
  }

  private static void driftTerms(double weight, double normal, RoundBlock y, PairSums sums) {
    DoubleVector one = all(1);
    DoubleVector weightX = all(weight);
    DoubleVector normalX = all(normal);
    DoubleVector bend = all(y.bend());
    DoubleVector dimension = all(y.dimension());
    DoubleVector dimensionLessOne = all(y.dimension() - 1);
    DoubleVector traceX = all(weight * y.dimension());
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    for (int i = 0; i < weightsY.length; i += LANES) {
      DoubleVector weightY = load(weightsY, i);
      DoubleVector alongX = load(sums.ownAlongX, i);
      DoubleVector alongY = load(sums.ownAlongY, i);
      DoubleVector u = load(sums.ownSquared, i).mul(bend);
      DoubleVector c = one.sub(u);
      traceX.add(alongX).add(load(sums.linearX, i)).intoArray(sums.linearX, i);
      weightY.fma(dimension, load(sums.linearY, i)).sub(alongY).intoArray(sums.linearY, i);
      DoubleVector timesY = c.fma(c, dimensionLessOne).fma(weightX, c.fma(alongX, u.mul(normalX)));
      DoubleVector timesX = u.mul(load(normalsY, i)).sub(c.mul(alongY));
      timesY.fma(weightY, timesX.fma(weightX, load(sums.mixed, i))).intoArray(sums.mixed, i);
    }
  }

  @Override
  public void addCombination(
      double[] base, double[] factors, double[][] arrays, double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      DoubleVector sum = load(base, i);
      for (int k = 0; k < arrays.length; k++) {
        sum = load(arrays[k], i).fma(all(factors[k]), sum);
      }
      sum.intoArray(out, i);
    }
  }

  @Override
  public void addProducts(double[] base, double[][] a, double[][] b, double[] out, int count) {
    for (int i = 0; i < count; i += LANES) {
      DoubleVector sum = load(base, i);
      for (int k = 0; k < a.length; k++) {
        sum = load(a[k], i).fma(load(b[k], i), sum);
      }
      sum.intoArray(out, i);
    }
  }

  @Override
  public void firstOrder(PairSums sums, double[][] terms, double[] out) {
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector cross = load(sums.cross, i).div(load(sums.squared, i).add(all(TINY)));
      DoubleVector taken = load(terms[2], i).fma(cross, load(terms[1], i).mul(load(sums.mixed, i)));
      load(terms[0], i).mul(load(sums.drifts, i)).sub(taken).intoArray(out, i);
    }
  }

  @Override
  public void secondOrder(PairSums sums, double[][] terms, double[] out) {
    DoubleVector one = all(1);
    DoubleVector two = all(2);
    DoubleVector four = all(4);
    DoubleVector tiny = all(TINY);
    double[] first = terms[1];
    double[] second = terms[2];
    double[] third = terms[3];
    double[] fourth = terms[4];
    for (int i = 0; i < out.length; i += LANES) {
      DoubleVector inverse = one.div(load(sums.squared, i).add(tiny));
      DoubleVector formX = load(sums.formX, i).mul(inverse);
      DoubleVector formY = load(sums.formY, i).mul(inverse);
      DoubleVector linearX = load(sums.linearX, i);
      DoubleVector linearY = load(sums.linearY, i);
      DoubleVector timesThird =
          linearX.fma(formY, linearY.fma(formX, load(sums.cross, i).mul(inverse).mul(four)));
      DoubleVector timesSecond = load(sums.mixed, i).fma(two, linearX.mul(linearY));
      DoubleVector sum = load(third, i).fma(timesThird, load(fourth, i).mul(formX.mul(formY)));
      load(second, i)
          .fma(timesSecond, sum)
          .sub(load(first, i).mul(load(sums.drifts, i)))
          .intoArray(out, i);
    }
  }
}
