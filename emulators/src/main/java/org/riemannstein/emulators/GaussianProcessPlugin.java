package org.riemannstein.emulators;

import com.google.auto.service.AutoService;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.plugin.EmulatorPlugin;

/** Provides the emulator {@code gaussian-process}. */
@AutoService(EmulatorPlugin.class)
public final class GaussianProcessPlugin extends EmulatorPlugin {
  /** Beyond so many dimensions, a few thousand calls say too little of a density. */
  private static final int MOST_DIMENSIONS = 20;

  /** Declares it. */
  public GaussianProcessPlugin() {
    super(
        "gaussian-process",
        "A Gaussian process for the log density, in up to " + MOST_DIMENSIONS + " dimensions.");
  }

  @Override
  public int maxDimension() {
    return MOST_DIMENSIONS;
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public Emulator emulate(EmulationRequest request) {
    return GaussianProcessEmulator.of(request);
  }
}
