package org.riemannstein.stein.operator;

import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.kernel.RadialBlock;

/** The arrays through which a radial kernel is evaluated. */
public final class RadialTerms implements RadialBlock {
  private static final int DERIVATIVES = 5;

  private final int order;
  private final double[] squaredDistances;
  private final BlockMath math;
  private final double[][] terms;

  /** Makes room for the terms at these squared distances, which may change between evaluations. */
  public RadialTerms(int order, double[] squaredDistances, BlockMath math) {
    this.order = order;
    this.squaredDistances = squaredDistances;
    this.math = math;
    terms = new double[DERIVATIVES + 3][squaredDistances.length];
  }

  double[][] terms() {
    return terms;
  }

  @Override
  public int count() {
    return squaredDistances.length;
  }

  @Override
  public int order() {
    return order;
  }

  @Override
  public double[] squaredDistances() {
    return squaredDistances;
  }

  @Override
  public double[] term(int derivative) {
    return terms[derivative];
  }

  @Override
  public double[] scratch(int index) {
    return terms[DERIVATIVES + index];
  }

  @Override
  public BlockMath math() {
    return math;
  }
}
