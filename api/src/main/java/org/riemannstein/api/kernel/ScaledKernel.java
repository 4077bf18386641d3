package org.riemannstein.api.kernel;

import java.util.List;

/** A profile with its scales replaced. */
record ScaledKernel(RadialKernel profile, List<Double> scales) implements RadialKernel {
  @Override
  public void evaluate(RadialBlock block) {
    profile.evaluate(block);
  }

  @Override
  public int differentiability() {
    return profile.differentiability();
  }

  @Override
  public double sobolevOrder(int dimension) {
    return profile.sobolevOrder(dimension);
  }
}
