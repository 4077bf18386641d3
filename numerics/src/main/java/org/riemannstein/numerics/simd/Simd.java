package org.riemannstein.numerics.simd;

import java.util.Arrays;
import java.util.Optional;

/** Chooses the loops. */
public final class Simd {
  /** Enough calls to reach the launcher's lowered threshold for compiling. */
  private static final int WARM_UP_TURNS = 400;

  private Simd() {}

  /** Returns loops that run on any JVM and need no warming up. */
  public static Loops plain() {
    return new PlainLoops();
  }

  /** Returns the vector loops where this JVM can run them well, and otherwise the plain ones. */
  public static Loops best() {
    return obstacle().isEmpty() ? new VectorLoops() : plain();
  }

  /** Returns why the vector loops cannot be used, if they cannot. */
  public static Optional<String> obstacle() {
    try {
      Class.forName("jdk.incubator.vector.DoubleVector", false, Simd.class.getClassLoader());
      // Narrower x86 units lack a fused multiply-add, which the JVM then emulates very slowly.
      boolean fused =
          VectorLoops.lanes() >= ("aarch64".equals(System.getProperty("os.arch")) ? 2 : 4);
      return fused
          ? CompilerFlags.obstacle()
          : Optional.of("this processor has no wide vector unit");
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
  }

  /**
   * Returns the best loops, after running the commonest on a few numbers. Until the JIT has seen
   * them they are a hundred times slower, and one thread should pay for that, not all.
   */
  public static Loops warmedUp() {
    Loops loops = best();
    int size = 4 * Loops.PADDING;
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double[] out = new double[size];
    double[][] axes = {ones, ones, ones, ones, ones};
    RoundBlock block = new RoundBlock(axes, axes, ones, ones, 0, axes.length, 0);
    PairSums sums = new PairSums(size);
    for (int turn = 0; turn < WARM_UP_TURNS; turn++) {
      loops.measureAlone(block, 0, block, sums);
      loops.decay(ones, 1, 2, sums.squared, out, size);
      loops.polynomial(new double[1 + turn % 12], ones, ones, out, size);
    }
    return loops;
  }
}
