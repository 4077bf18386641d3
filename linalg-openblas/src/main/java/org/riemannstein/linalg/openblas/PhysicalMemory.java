package org.riemannstein.linalg.openblas;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Finds how much memory lies outside the heap. */
final class PhysicalMemory {
  private PhysicalMemory() {}

  /**
   * The JVM's total respects a container's limit, and Linux also knows what other programs hold.
   */
  static long available() {
    long total = Long.MAX_VALUE;
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
      total = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    }
    return Math.min(total - Runtime.getRuntime().totalMemory(), unusedOnLinux());
  }

  private static long unusedOnLinux() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/meminfo"))) {
      return lines
          .filter(line -> line.startsWith("MemAvailable:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst()
          .orElse(Long.MAX_VALUE);
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }
}
