package org.riemannstein.core.simd;

import java.util.Arrays;

/**
 * The geometry of one point x against a block of points y, summed over the factors of the manifold.
 * Here r = x − y, and D and b are the operator's diffusion and drift.
 */
public final class PairSums {
  /** |r|². */
  public final double[] squared;

  /** r · Dx r. */
  public final double[] formX;

  /** r · Dy r. */
  public final double[] formY;

  /** Dx r · Dy r. */
  public final double[] cross;

  /** tr Dx + bx · r. */
  public final double[] linearX;

  /** tr Dy − by · r. */
  public final double[] linearY;

  /** bx · Dy r − by · Dx r + tr(Dx Dy). */
  public final double[] mixed;

  /** bx · by. */
  public final double[] drifts;

  // One factor's |r|², bx · r and by · r, on their way from one loop to the next.
  final double[] ownSquared;
  final double[] ownAlongX;
  final double[] ownAlongY;

  /** Makes room for a block of the given size. */
  public PairSums(int size) {
    squared = new double[size];
    formX = new double[size];
    formY = new double[size];
    cross = new double[size];
    linearX = new double[size];
    linearY = new double[size];
    mixed = new double[size];
    drifts = new double[size];
    ownSquared = new double[size];
    ownAlongX = new double[size];
    ownAlongY = new double[size];
  }

  /** Sets every sum to zero. */
  public void clear() {
    for (double[] sum :
        new double[][] {squared, formX, formY, cross, linearX, linearY, mixed, drifts}) {
      Arrays.fill(sum, 0);
    }
  }
}
