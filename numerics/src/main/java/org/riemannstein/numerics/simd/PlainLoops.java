package org.riemannstein.numerics.simd;

/** The Stein kernel's loops, a pair at a time. {@link VectorLoops} follows these formulas. */
final class PlainLoops extends PlainMath implements Loops {
  @Override
  public String description() {
    return "plain loops";
  }

  /**
   * With u = 1 − cos θ and c = 1 − u: r · Πr = |r|²(1 − u/2) at both ends, Πx r · Πy r is c times
   * that, and tr(Πx Πy) = d − 1 + c² − twist · u. Flat space is the case u = 0.
   */
  @Override
  public void addRound(RoundBlock x, int index, RoundBlock y, PairSums before, PairSums sums) {
    for (int axis = 0; axis < y.position().length; axis += RoundBlock.AXES_PER_PASS) {
      differences(x, index, y, axis, axis == 0 ? before.drifts : sums.drifts, sums);
    }
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    double weightX = x.weight()[index];
    double normalX = x.normalDrift()[index];
    double bend = y.bend();
    int dimension = y.dimension();
    for (int i = 0; i < weightsY.length; i++) {
      double squared = sums.ownSquared[i];
      double alongX = sums.ownAlongX[i];
      double alongY = sums.ownAlongY[i];
      double weightY = weightsY[i];
      double u = bend * squared;
      double c = 1 - u;
      double form = squared * (1 - u / 2);
      sums.squared[i] = before.squared[i] + squared;
      sums.formX[i] = before.formX[i] + weightX * form;
      sums.formY[i] = before.formY[i] + weightY * form;
      sums.cross[i] = before.cross[i] + weightX * weightY * c * form;
      sums.linearX[i] = before.linearX[i] + weightX * dimension + alongX;
      sums.linearY[i] = before.linearY[i] + weightY * dimension - alongY;
      sums.mixed[i] =
          before.mixed[i]
              + weightY * (c * alongX + u * normalX)
              - weightX * (c * alongY - u * normalsY[i])
              + weightX * weightY * (dimension - 1 + c * c - y.twist() * u);
    }
  }

  /** Adds three axes to the factor's own sums and to bx · by. */
  private static void differences(
      RoundBlock x, int index, RoundBlock y, int axis, double[] drifts, PairSums sums) {
    double[] squared = axis == 0 ? sums.zeros : sums.ownSquared;
    double[] alongX = axis == 0 ? sums.zeros : sums.ownAlongX;
    double[] alongY = axis == 0 ? sums.zeros : sums.ownAlongY;
    double x0 = x.position()[axis][index];
    double bx0 = x.drift()[axis][index];
    double[] y0 = y.position()[axis];
    double[] by0 = y.drift()[axis];
    double x1 = x.position()[axis + 1][index];
    double bx1 = x.drift()[axis + 1][index];
    double[] y1 = y.position()[axis + 1];
    double[] by1 = y.drift()[axis + 1];
    double x2 = x.position()[axis + 2][index];
    double bx2 = x.drift()[axis + 2][index];
    double[] y2 = y.position()[axis + 2];
    double[] by2 = y.drift()[axis + 2];

    for (int i = 0; i < drifts.length; i++) {
      double r0 = x0 - y0[i];
      double r1 = x1 - y1[i];
      double r2 = x2 - y2[i];
      sums.ownSquared[i] = squared[i] + r0 * r0 + r1 * r1 + r2 * r2;
      sums.ownAlongX[i] = alongX[i] + bx0 * r0 + bx1 * r1 + bx2 * r2;
      sums.ownAlongY[i] = alongY[i] + by0[i] * r0 + by1[i] * r1 + by2[i] * r2;
      sums.drifts[i] = drifts[i] + bx0 * by0[i] + bx1 * by1[i] + bx2 * by2[i];
    }
  }

  @Override
  public void measureAlone(RoundBlock x, int index, RoundBlock y, PairSums sums) {
    addRound(x, index, y, sums.none(), sums);
  }

  @Override
  public void firstOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out) {
    firstOrder(sums, terms, out);
  }

  @Override
  public void secondOrderAlone(
      RoundBlock x, int index, RoundBlock y, PairSums sums, double[][] terms, double[] out) {
    secondOrder(sums, terms, out);
  }

  @Override
  public void addCombination(
      double[] base, double[] factors, double[][] arrays, double[] out, int count) {
    System.arraycopy(base, 0, out, 0, count);
    for (int k = 0; k < arrays.length; k++) {
      add(out, factors[k], arrays[k], out, count);
    }
  }

  @Override
  public void addProducts(double[] base, double[][] a, double[][] b, double[] out, int count) {
    System.arraycopy(base, 0, out, 0, count);
    for (int k = 0; k < a.length; k++) {
      double[] left = a[k];
      double[] right = b[k];
      for (int i = 0; i < count; i++) {
        out[i] += left[i] * right[i];
      }
    }
  }

  @Override
  public void firstOrder(PairSums sums, double[][] terms, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] =
          terms[0][i] * sums.drifts[i]
              - terms[1][i] * sums.mixed[i]
              - terms[2][i] * (sums.cross[i] / (sums.squared[i] + TINY));
    }
  }

  @Override
  public void secondOrder(PairSums sums, double[][] terms, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double inverse = 1 / (sums.squared[i] + TINY);
      double formX = sums.formX[i] * inverse;
      double formY = sums.formY[i] * inverse;
      double linearX = sums.linearX[i];
      double linearY = sums.linearY[i];
      out[i] =
          terms[4][i] * formX * formY
              + terms[3][i] * (linearX * formY + linearY * formX + 4 * sums.cross[i] * inverse)
              + terms[2][i] * (linearX * linearY + 2 * sums.mixed[i])
              - terms[1][i] * sums.drifts[i];
    }
  }
}
