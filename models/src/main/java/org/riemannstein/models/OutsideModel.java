package org.riemannstein.models;

import java.util.List;
import java.util.function.Supplier;
import org.riemannstein.api.density.Simulator;

/**
 * A simulator in another process.
 *
 * @param source says which program or server it is
 */
record OutsideModel(String source, ModelOptions settings, Supplier<Caller> caller)
    implements Simulator {
  @Override
  public List<String> outputs() {
    return settings.outputs();
  }

  @Override
  public boolean hasGradient() {
    return settings.gradient();
  }

  @Override
  public int workers() {
    return settings.workers();
  }

  @Override
  public String identity() {
    return source
        + (hasGradient() ? " with gradient" : "")
        + (outputs().isEmpty() ? "" : " with outputs " + outputs());
  }

  @Override
  public Connection start() {
    return new ConcurrentCalls(caller.get(), workers());
  }
}
