package org.riemannstein.core.simd;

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
    double[][] positionsX = x.position();
    double[][] positionsY = y.position();
    double[][] driftsX = x.drift();
    double[][] driftsY = y.drift();
    double[] weightsY = y.weight();
    double[] normalsY = y.normalDrift();
    double weightX = x.weight()[index];
    double normalX = x.normalDrift()[index];
    double bend = y.bend();
    int dimension = y.dimension();
    for (int i = 0; i < weightsY.length; i++) {
      double squared = 0;
      double alongX = 0;
      double alongY = 0;
      double drifts = 0;
      for (int axis = 0; axis < positionsY.length; axis++) {
        double r = positionsX[axis][index] - positionsY[axis][i];
        squared += r * r;
        alongX += driftsX[axis][index] * r;
        alongY += driftsY[axis][i] * r;
        drifts += driftsX[axis][index] * driftsY[axis][i];
      }
      double weightY = weightsY[i];
      double u = bend * squared;
      double c = 1 - u;
      double form = squared * (1 - u / 2);
      sums.squared[i] = before.squared[i] + squared;
      sums.drifts[i] = before.drifts[i] + drifts;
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

  @Override
  public void measureAlone(RoundBlock x, int index, RoundBlock y, PairSums sums) {
    addRound(x, index, y, sums.none(), sums);
    System.arraycopy(sums.squared, 0, sums.ownSquared, 0, sums.squared.length);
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
