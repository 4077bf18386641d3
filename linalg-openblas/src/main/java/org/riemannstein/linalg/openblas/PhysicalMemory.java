package org.riemannstein.linalg.openblas;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Finds how much memory lies outside the heap. */
final class PhysicalMemory {
  /** The heap may still grow to this many times its size during a solve. */
  private static final int HEAP_GROWTH = 2;

  private PhysicalMemory() {}

  /**
   * The JVM's total respects a container's limit, and Linux also knows what other programs hold.
   */
  static long available() {
    long total = Long.MAX_VALUE;
    if (ModuleLayer.boot().findModule("jdk.management").isPresent()) {
      total = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    }
    Runtime runtime = Runtime.getRuntime();
    long growth =
        Math.min(runtime.maxMemory(), HEAP_GROWTH * runtime.totalMemory()) - runtime.totalMemory();
    return Math.max(
        0,
        Math.min(
                Math.min(total - runtime.totalMemory(), unusedOnLinux()),
                unusedInContainer(Path.of("/sys/fs/cgroup")))
            - growth);
  }

  /**
   * Returns a control group's limit less its present use, of which cached files can be given back.
   */
  static long unusedInContainer(Path group) {
    long second =
        unused(
            group.resolve("memory.max"),
            group.resolve("memory.current"),
            group.resolve("memory.stat"));
    Path first = group.resolve("memory");
    return Math.min(
        second,
        unused(
            first.resolve("memory.limit_in_bytes"),
            first.resolve("memory.usage_in_bytes"),
            first.resolve("memory.stat")));
  }

  private static long unused(Path limit, Path use, Path statistics) {
    try {
      long cached =
          Files.readAllLines(statistics).stream()
              .filter(line -> line.matches("(in)?active_file \\d+"))
              .mapToLong(line -> Long.parseLong(line.split(" ")[1]))
              .sum();
      return Long.parseLong(Files.readString(limit).strip())
          - Math.max(0, Long.parseLong(Files.readString(use).strip()) - cached);
    } catch (IOException | NumberFormatException e) {
      // There is no such group, or its limit is "max".
      return Long.MAX_VALUE;
    }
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
