package org.riemannstein.cli;

/**
 * Adds the Vector API to the running JVM, as the JVM itself adds modules for agents. The {@code
 * --add-modules} flag would print a warning that cannot be turned off, and slow the start.
 */
final class VectorModule {
  private VectorModule() {}

  /**
   * Returns whether it worked. If not, the plain loops run and a result's {@code backend} says so.
   */
  static boolean load() {
    try {
      if (!Boolean.parseBoolean(System.getProperty("rstein.vector", "true"))) {
        return false;
      }
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException | RuntimeException e) {
      return false;
    }
  }
}
