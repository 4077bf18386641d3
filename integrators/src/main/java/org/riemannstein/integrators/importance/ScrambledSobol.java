package org.riemannstein.integrators.importance;

import java.util.SplittableRandom;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Sobol points under independent nested scrambles, by the hash of Burley, "Practical hash-based
 * Owen scrambling", Journal of Computer Graphics Techniques 9, 2020.
 */
final class ScrambledSobol {
  private final SobolSequenceGenerator generator;
  private final long seed;

  ScrambledSobol(int dimension, long seed) {
    generator = new SobolSequenceGenerator(dimension);
    this.seed = seed;
  }

  /** Returns some consecutive points before any scramble, with their bits reversed. */
  synchronized int[][] bits(int from, int count) {
    int[][] bits = new int[count][];
    for (int i = 0; i < count; i++) {
      double[] point = i == 0 ? generator.skipTo(from) : generator.nextVector();
      bits[i] = new int[point.length];
      for (int k = 0; k < point.length; k++) {
        bits[i][k] = Integer.reverse((int) (long) (point[k] * 0x1p32));
      }
    }
    return bits;
  }

  /** Returns those points under one scramble, inside the open cube. */
  double[][] scramble(int[][] bits, int replicate) {
    int[] keys = new SplittableRandom(seed * 1009 + replicate).ints(bits[0].length).toArray();
    double[][] points = new double[bits.length][keys.length];
    for (int i = 0; i < bits.length; i++) {
      for (int k = 0; k < keys.length; k++) {
        int x = bits[i][k] + keys[k];
        x ^= x * 0x6c50b47c;
        x ^= x * 0xb82f1e52;
        x ^= x * 0xc7afe638;
        x ^= x * 0x8d22f6e6;
        points[i][k] = (Integer.toUnsignedLong(Integer.reverse(x)) + 0.5) * 0x1p-32;
      }
    }
    return points;
  }
}
