package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;

/**
 * Provides a choice for a job's {@code emulator}: a cheap model that stands in for a costly
 * density.
 */
public abstract class EmulatorPlugin extends Plugin {
  /** Declares the plugin. */
  protected EmulatorPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns the most dimensions in which it works. */
  public abstract int maxDimension();

  /**
   * Returns its place in the automatic choice, which takes the highest that suits the dimension.
   * The built-in one is above 0.
   */
  public int priority() {
    return 0;
  }

  /** Spends the request's calls, or as many as its tolerance needs, and returns the model. */
  public abstract Emulator emulate(EmulationRequest request);
}
