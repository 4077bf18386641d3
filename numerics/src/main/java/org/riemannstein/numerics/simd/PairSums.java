package org.riemannstein.numerics.simd;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  /** One factor's own |r|². */
  public final double[] ownSquared;

  // Its bx · r and by · r, on their way from one loop to the next.
  final double[] ownAlongX;
  final double[] ownAlongY;
  final double[] zeros;

  private @Nullable PairSums none;

  /** Makes room for a block of the given size. */
  public PairSums(int size) {
    this(() -> new double[size]);
  }

  private PairSums(Supplier<double[]> array) {
    squared = array.get();
    formX = array.get();
    formY = array.get();
    cross = array.get();
    linearX = array.get();
    linearY = array.get();
    mixed = array.get();
    drifts = array.get();
    ownSquared = array.get();
    ownAlongX = array.get();
    ownAlongY = array.get();
    zeros = array.get();
  }

  /** Returns sums that are all one array of zeros, and must only be read. */
  public PairSums none() {
    if (none == null) {
      none = new PairSums(() -> zeros);
    }
    return none;
  }

  /** Sets every sum to zero, by a copy, which is several times faster than a fill. */
  public void clear() {
    for (double[] sum :
        new double[][] {squared, formX, formY, cross, linearX, linearY, mixed, drifts}) {
      System.arraycopy(zeros, 0, sum, 0, sum.length);
    }
  }
}
