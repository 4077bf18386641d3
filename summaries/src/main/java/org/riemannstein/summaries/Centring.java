package org.riemannstein.summaries;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.numerics.sample.Indices;

/** Finds roughly where draws on one curved factor gather, and whether they gather at all. */
final class Centring {
  /** Turns of folding the draws round the centre and averaging them, which settle in a few. */
  private static final int FOLDINGS = 10;

  /** Each batch of the draws finds a centre of its own. */
  private static final int BATCHES = 12;

  /**
   * Batches' centres scatter by about a tenth of the draws' spread round a true centre, and by over
   * half of it along a ring.
   */
  private static final double MOST_SCATTER = 0.35;

  /** The innermost share of the mass, whose radius shows whether the centre is bare. */
  private static final double INNERMOST = 0.05;

  private final Manifold manifold;
  private final List<double[]> draws;
  private final List<double[]> batchMeans;

  Centring(Manifold manifold, List<double[]> draws) {
    this.manifold = manifold;
    this.draws = draws;
    batchMeans = IntStream.range(0, BATCHES).mapToObj(this::batchMean).toList();
  }

  private double[] batchMean(int batch) {
    List<double[]> own =
        IntStream.iterate(batch, i -> i < draws.size(), i -> i + BATCHES)
            .mapToObj(draws::get)
            .toList();
    return foldedMean(own, own.get(batch * own.size() / BATCHES));
  }

  private double[] foldedMean(List<double[]> points, double[] start) {
    double[] mean = start;
    for (int turn = 0; turn < (manifold.has(Symmetry.class) ? FOLDINGS : 1); turn++) {
      double[] anchor = manifold.nearestPoint(mean);
      mean = new double[start.length];
      for (double[] point : points) {
        mean = Vectors.plus(mean, 1.0 / points.size(), fold(manifold, point, anchor));
      }
    }
    return mean;
  }

  /** Returns the symmetric copy of a point that is nearest to an anchor. */
  static double[] fold(Manifold manifold, double[] point, double[] anchor) {
    Optional<Symmetry> symmetry = manifold.as(Symmetry.class);
    return symmetry.isPresent() ? symmetry.get().nearestCopy(point, anchor) : point;
  }

  /** Returns the point round which symmetric copies should be folded. */
  double[] anchor() {
    // Folding can settle on a lesser mode, and then leaves a shorter mean.
    double[] start = Collections.max(batchMeans, Comparator.comparingDouble(Vectors::norm));
    int size = start.length;
    // Of equivalent centres, the one nearest to the identity or the last axis is the usual one.
    double[] usual =
        manifold
            .as(MatrixSpace.class)
            .map(
                space ->
                    IntStream.range(0, size)
                        .mapToDouble(k -> k % (space.columns() + 1) == 0 ? 1 : 0)
                        .toArray())
            .orElse(Vectors.axis(size, size - 1));
    return fold(manifold, manifold.nearestPoint(foldedMean(draws, start)), usual);
  }

  /** Returns whether the mass lies round this centre, and round no other just as well. */
  boolean gathersAt(double[] centre) {
    double[] angles = sortedAngles(draws, centre);
    double median = Indices.quantile(angles, 0.5);
    // For a round normal density, the innermost radius over the median is a ratio of χ's quantiles.
    ChiSquaredDistribution squares = new ChiSquaredDistribution(null, manifold.dimension());
    double usual =
        Math.sqrt(
            squares.inverseCumulativeProbability(INNERMOST)
                / squares.inverseCumulativeProbability(0.5));
    double[] scatter =
        sortedAngles(batchMeans.stream().map(manifold::nearestPoint).toList(), centre);
    return Indices.quantile(angles, INNERMOST) <= Math.sqrt(usual) * median
        && scatter[BATCHES / 2] <= MOST_SCATTER * median;
  }

  private double[] sortedAngles(List<double[]> points, double[] centre) {
    Angular angular = Angular.of(manifold);
    return points.stream().mapToDouble(point -> angular.angle(point, centre)).sorted().toArray();
  }
}
