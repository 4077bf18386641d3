package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.compute.LinearAlgebra;

/**
 * Provides faster linear algebra. The first by name that loads is used, and otherwise pure Java.
 */
public abstract class LinearAlgebraPlugin extends Plugin {
  /** Declares the plugin. */
  protected LinearAlgebraPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Loads the library. Whatever this throws is reported as the reason for the fallback. */
  public abstract LinearAlgebra load();
}
