package org.riemannstein.kernels;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Spectrum;
import org.riemannstein.api.manifold.UnitSphere;

/** The cosines and sines of n · θ on a flat torus, for the shortest whole vectors n. */
final class TorusSpectrum implements Spectrum {
  private static final int MOST_DIMENSIONS = 6;
  private static final int MOST_WAVES = 1000;

  /** One of each pair n and −n. */
  private final double[][] waves;

  static boolean suits(Manifold manifold) {
    return manifold.dimension() <= MOST_DIMENSIONS
        && Factor.leavesOf(manifold).stream()
            .allMatch(
                leaf ->
                    leaf.size() == 2
                        && leaf.manifold().has(UnitSphere.class)
                        && !leaf.manifold().has(Boundary.class));
  }

  TorusSpectrum(int dimension) {
    int reach = (int) Math.ceil(Math.pow(4.0 * MOST_WAVES, 1.0 / dimension) / 2) + 1;
    int side = 2 * reach + 1;
    List<double[]> all =
        IntStream.range(0, (int) Math.pow(side, dimension) / 2)
            .mapToObj(
                cell ->
                    IntStream.range(0, dimension)
                        .mapToDouble(axis -> cell / (int) Math.pow(side, axis) % side - reach)
                        .toArray())
            .sorted(Comparator.comparingDouble(Vectors::norm))
            .toList();
    // Whole shells keep the kernel the same along every axis.
    waves =
        all.stream()
            .filter(wave -> Vectors.norm(wave) < Vectors.norm(all.get(MOST_WAVES)))
            .toArray(double[][]::new);
  }

  @Override
  public double[] eigenvalues() {
    return IntStream.range(0, 2 * waves.length)
        .mapToDouble(k -> Vectors.dot(waves[k / 2], waves[k / 2]))
        .toArray();
  }

  private static double[] angles(double[] point) {
    return IntStream.range(0, point.length / 2)
        .mapToDouble(k -> Math.atan2(point[2 * k + 1], point[2 * k]))
        .toArray();
  }

  @Override
  public double[] values(double[] point, int count) {
    double[] angles = angles(point);
    return IntStream.range(0, count)
        .mapToDouble(k -> Math.cos(Vectors.dot(waves[k / 2], angles) - k % 2 * Math.PI / 2))
        .toArray();
  }

  @Override
  public double[] operator(double[] point, double[][] diffusion, double[] drift) {
    double[] values = values(point, 2 * waves.length);
    double[] terms = new double[values.length];
    for (int k = 0; k < waves.length; k++) {
      double bend = 0;
      double slope = 0;
      for (int axis = 0; axis < point.length; axis += 2) {
        double count = waves[k][axis / 2];
        bend += count * count * (diffusion[axis][axis] + diffusion[axis + 1][axis + 1]);
        slope += count * (point[axis] * drift[axis + 1] - point[axis + 1] * drift[axis]);
      }
      terms[2 * k] = -bend * values[2 * k] - slope * values[2 * k + 1];
      terms[2 * k + 1] = -bend * values[2 * k + 1] + slope * values[2 * k];
    }
    return terms;
  }
}
