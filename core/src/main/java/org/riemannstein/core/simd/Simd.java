package org.riemannstein.core.simd;

import java.util.Optional;

/** Chooses the loops. */
public final class Simd {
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
      return fused ? Optional.empty() : Optional.of("this processor has no wide vector unit");
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
  }
}
