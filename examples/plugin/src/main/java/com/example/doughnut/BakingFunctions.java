package com.example.doughnut;

import java.util.List;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.plugin.FunctionPlugin;

/** Lets formulas call glaze(x) = 2x. */
public final class BakingFunctions extends FunctionPlugin {
  public BakingFunctions() {
    super("baking", "Functions for doughnuts.");
  }

  @Override
  public List<NumberFunction> functions() {
    return List.of(NumberFunction.of("glaze", x -> 2 * x, (x, value) -> 2));
  }
}
