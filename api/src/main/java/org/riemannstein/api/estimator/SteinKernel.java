package org.riemannstein.api.estimator;

/**
 * The Stein kernel k_P on a {@link Problem}'s points. Each k_P(·, y) has mean zero under the
 * density. The framework implements this, and it may be used from many threads.
 */
public interface SteinKernel {
  /** Returns k_P(xᵢ, xᵢ). */
  double diagonal(int index);

  /** Lays out some points, best a few hundred, for fast evaluation. */
  Block block(int[] indices);

  /** Returns the squared distance between two points, in units of the kernel's scales. */
  double squaredDistance(int first, int second);

  /** Some of the points, ready to be paired with others. */
  interface Block {
    /**
     * Hands over, for each point y of {@code others} in turn, k_P(x, y) for the x of this block.
     */
    void columns(Block others, ColumnConsumer consumer);

    /** Returns k_P(x, y) for the x of this block and any ambient point y. It calls the density. */
    double[] columnAt(double[] point);
  }

  /** Receives columns of kernel values. */
  @FunctionalInterface
  interface ColumnConsumer {
    /** Takes one column. The array may be longer than the block, may be changed, and is reused. */
    void accept(int column, double[] values);
  }
}
