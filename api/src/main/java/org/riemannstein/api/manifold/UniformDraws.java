package org.riemannstein.api.manifold;

import java.util.random.RandomGenerator;

/** A compact manifold that can draw from its normalised volume. */
public interface UniformDraws {
  /** Returns one uniform point, using no randomness but {@code random}. */
  double[] drawUniform(RandomGenerator random);
}
