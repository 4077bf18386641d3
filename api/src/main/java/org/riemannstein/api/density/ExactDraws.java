package org.riemannstein.api.density;

import java.util.random.RandomGenerator;

/** A density that can be drawn from directly. */
public interface ExactDraws {
  /** Returns one independent draw as an ambient point, using no randomness but {@code random}. */
  double[] draw(RandomGenerator random);
}
