package org.riemannstein.numerics.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;

/** Turns weights into equally weighted picks. */
public final class Resampling {
  private Resampling() {}

  /**
   * Returns so many rising indices, each about as often as its weight says, by systematic
   * resampling.
   */
  public static int[] systematic(double[] weights, int count, RandomGenerator random) {
    double step = Arrays.stream(weights).sum() / count;
    double next = step * random.nextDouble();
    int[] picks = new int[count];
    int index = 0;
    for (int k = 0; k < count; k++, next += step) {
      while (index < weights.length - 1 && next >= weights[index]) {
        next -= weights[index++];
      }
      picks[k] = index;
    }
    return picks;
  }

  /** Returns some points in a random order. */
  public static List<double[]> shuffled(List<double[]> points, RandomGenerator random) {
    List<double[]> copy = new ArrayList<>(points);
    Collections.shuffle(copy, new Random(random.nextLong()));
    return copy;
  }
}
