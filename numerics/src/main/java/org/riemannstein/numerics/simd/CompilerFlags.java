package org.riemannstein.numerics.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/**
 * Finds the JVM settings under which the Vector API is emulated, and far slower than plain loops.
 */
final class CompilerFlags {
  /** The tier of the optimising compiler, which alone turns vectors into instructions. */
  private static final int C2_TIER = 4;

  private CompilerFlags() {}

  /** Returns what is amiss, if anything is. */
  static Optional<String> obstacle() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return Optional.of("the JVM runs without its C2 compiler");
    }
    return ModuleLayer.boot().findModule("jdk.management").isPresent()
        ? HotSpot.OBSTACLE
        : Optional.empty();
  }

  /** Loaded only where its module is. The flags are fixed when the JVM starts. */
  private static final class HotSpot {
    static final Optional<String> OBSTACLE = find();

    private static Optional<String> find() {
      try {
        HotSpotDiagnosticMXBean flags =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (flags.getVMOption("UseFMA").getValue().equals("false")) {
          return Optional.of("the JVM has no fused multiply-add (FMA)");
        }
        return Integer.parseInt(flags.getVMOption("TieredStopAtLevel").getValue()) < C2_TIER
                || flags.getVMOption("UseCompiler").getValue().equals("false")
            ? Optional.of("the JVM runs without its C2 compiler")
            : Optional.empty();
      } catch (IllegalArgumentException e) {
        return Optional.of("this JVM has no C2 compiler");
      }
    }
  }
}
