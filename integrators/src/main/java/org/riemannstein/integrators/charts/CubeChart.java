package org.riemannstein.integrators.charts;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.sample.Indices;

/**
 * A manifold's own map from the cube, with u = (1 + sin t) / 2 on each axis. That smooths the
 * square roots which such maps have at their poles, and which densities have at a rim.
 */
final class CubeChart implements Chart {
  /** The search for a point's coordinates starts from the nearest of this many. */
  private static final int STARTS = 64;

  private static final int NEWTON_STEPS = 40;
  private static final double STEP = 1e-6;

  private final CubeMap map;
  private final int size;
  private final double volume;
  private final List<double[]> starts;
  private final List<double[]> images;

  /** A manifold that does not know its volume is taken to have 1. */
  CubeChart(Manifold manifold) {
    map = manifold.as(CubeMap.class).orElseThrow();
    size = map.cubeDimension();
    volume = Math.exp(manifold.as(KnownVolume.class).map(KnownVolume::logVolume).orElse(0.0));
    SplittableRandom random = new SplittableRandom(0);
    starts =
        Stream.generate(() -> random.doubles(size, -1.5, 1.5).toArray())
            .limit((long) STARTS * size * size)
            .toList();
    images = starts.stream().map(this::image).toList();
  }

  @Override
  public double halfLength(int axis) {
    return Math.PI / 2;
  }

  @Override
  public double place(double[] angles, double[] point) {
    System.arraycopy(image(angles), 0, point, 0, point.length);
    return volumeAt(angles);
  }

  private double[] image(double[] angles) {
    double[] place = new double[size];
    for (int k = 0; k < size; k++) {
      double root = Math.sin(angles[k] / 2 + Math.PI / 4);
      place[k] = Math.min(root * root, Math.nextDown(1.0));
    }
    return map.fromCube(place);
  }

  private double volumeAt(double[] angles) {
    double product = volume;
    for (int k = 0; k < size; k++) {
      product *= Math.cos(angles[k]) / 2;
    }
    return product;
  }

  /** The contract has no inverse, so this finds one by Gauss–Newton steps. */
  @Override
  public double locate(double[] point, double[] angles) {
    int[] nearest =
        Indices.ascending(
            images.stream().mapToDouble(image -> Vectors.squaredDistance(image, point)).toArray());
    double allowed =
        1e-12 * Vectors.squaredDistance(images.get(nearest[nearest.length - 1]), point);
    // The nearest start may lie across a seam.
    for (int k = 0; k < 8; k++) {
      double[] found = solve(point, starts.get(nearest[k]));
      if (Vectors.squaredDistance(image(found), point) <= allowed) {
        System.arraycopy(found, 0, angles, 0, size);
        return volumeAt(found);
      }
    }
    return 0;
  }

  private double[] solve(double[] point, double[] start) {
    double[] angles = start.clone();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] here = image(angles);
      double[][] slopes = new double[size][];
      for (int k = 0; k < size; k++) {
        double[] there = image(Vectors.plus(angles, STEP, Vectors.axis(size, k)));
        slopes[k] = Vectors.times(1 / STEP, Vectors.plus(there, -1, here));
      }
      DecompositionSolver solver =
          new QRDecomposition(MatrixUtils.createRealMatrix(slopes).transpose()).getSolver();
      if (!solver.isNonSingular()) {
        break;
      }
      double[] move =
          solver.solve(new ArrayRealVector(Vectors.plus(point, -1, here), false)).toArray();
      double length = Vectors.norm(move);
      // The sine folds the line, so an angle past either end comes back.
      Arrays.setAll(
          angles, k -> Math.asin(Math.sin(angles[k] + move[k] / Math.max(1, 2 * length))));
      if (!(length > 1e-11)) {
        break;
      }
    }
    return angles;
  }
}
