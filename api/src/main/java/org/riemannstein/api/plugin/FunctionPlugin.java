package org.riemannstein.api.plugin;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;

/** Provides functions that formulas may call, in a density and in integrands. */
public abstract class FunctionPlugin extends Plugin {
  /** Declares the plugin. Its name is that of the whole family. */
  protected FunctionPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns the functions. No other installed plugin may use one of their names. */
  public abstract List<NumberFunction> functions();
}
