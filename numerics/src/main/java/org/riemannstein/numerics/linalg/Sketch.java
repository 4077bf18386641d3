package org.riemannstein.numerics.linalg;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;

/**
 * Finds the diagonal of B Bᵀ from B's products with a few probes z, as Σ (Bz)ᵢ². Each entry is then
 * off by at most √(2 / 250), or 9%, in standard deviation, however ill-conditioned B is. Up to 250
 * columns the probes are the axes, and the diagonal is exact.
 */
public final class Sketch {
  /** The most probes. */
  public static final int PROBES = 250;

  private Sketch() {}

  /** Returns the probes for a matrix of so many columns, which are the same every time. */
  public static Stream<double[]> probes(int size) {
    return IntStream.range(0, Math.min(size, PROBES))
        .mapToObj(
            k -> size <= PROBES ? Vectors.axis(size, k) : signs(size, new SplittableRandom(k)));
  }

  private static double[] signs(int size, SplittableRandom random) {
    double entry = 1 / Math.sqrt(PROBES);
    double[] probe = new double[size];
    for (int i = 0; i < size; i++) {
      probe[i] = entry * ((random.nextInt() & 2) - 1);
    }
    return probe;
  }

  /** Returns the diagonal, given B times each probe. */
  public static double[] diagonal(List<double[]> images) {
    double[] diagonal = new double[images.get(0).length];
    for (double[] image : images) {
      for (int i = 0; i < diagonal.length; i++) {
        diagonal[i] += image[i] * image[i];
      }
    }
    return diagonal;
  }
}
