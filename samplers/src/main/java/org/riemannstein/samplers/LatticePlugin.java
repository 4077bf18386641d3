package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** A rank-1 lattice in a cube, carried to the manifold. */
@AutoService(SamplerPlugin.class)
public final class LatticePlugin extends SamplerPlugin {
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The terms that the search for a generator may sum: about a tenth of a second. */
  private static final double SEARCH_BUDGET = 3e7;

  /** Declares the plugin. */
  public LatticePlugin() {
    super("lattice", "A low-discrepancy set of any size, on a compact manifold.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(CubeMap.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    CubeMap map = manifold.as(CubeMap.class).orElseThrow();
    return request -> points(map, request.count());
  }

  static Points points(CubeMap map, int count) {
    long[] generator = generator(count, map.cubeDimension());
    return Points.generate(
        Points.Origin.DESIGN,
        count,
        i -> {
          double[] place = new double[generator.length];
          // Offsets near ½ that differ by axis keep points off the faces and diagonals, where maps
          // degenerate.
          Arrays.setAll(
              place,
              axis ->
                  (i * generator[axis] % count + 0.3 + 0.4 * ((0.5 + axis * axis * GOLDEN) % 1))
                      / count);
          return map.fromCube(place);
        });
  }

  /**
   * Picks one component at a time, each the candidate with the least worst-case error for smooth
   * periodic functions (Sloan and Reztsov, "Component-by-component construction of good lattice
   * rules", Mathematics of Computation 71, 2002).
   */
  private static long[] generator(int count, int dimension) {
    int tries = (int) Math.max(8, Math.min(count, SEARCH_BUDGET / count / dimension));
    double[] products = new double[count];
    Arrays.fill(products, 1);
    long[] generator = new long[dimension];
    for (int axis = 0; axis < dimension; axis++) {
      generator[axis] = 1;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 1; k <= tries && axis > 0; k++) {
        RunInterruptedException.throwIfInterrupted();
        long candidate =
            coprimeFrom(
                tries == count ? k : Math.round(count * ((k + axis * tries) * GOLDEN % 1)), count);
        double error = 0;
        for (int i = 0; i < count; i++) {
          error += products[i] * factor(i * candidate % count, count, dimension);
        }
        if (error < least) {
          least = error;
          generator[axis] = candidate;
        }
      }
      for (int i = 0; i < count; i++) {
        products[i] *= factor(i * generator[axis] % count, count, dimension);
      }
    }
    return generator;
  }

  private static long coprimeFrom(long start, int count) {
    return LongStream.iterate(start, k -> k + 1)
        .filter(k -> BigInteger.valueOf(k).gcd(BigInteger.valueOf(count)).equals(BigInteger.ONE))
        .findFirst()
        .orElseThrow();
  }

  /** Returns 1 plus a multiple of the Bernoulli polynomial B₂. */
  private static double factor(long numerator, int count, int dimension) {
    double x = numerator / (double) count;
    return 1 + 12.0 / dimension * (x * x - x + 1 / 6.0);
  }
}
