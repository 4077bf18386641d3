package org.riemannstein.manifold.levelset;

import com.google.common.math.IntMath;
import com.google.common.primitives.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.cubature.Piece;
import org.riemannstein.numerics.sample.Logs;

/**
 * Three grids on a patch, weighted by its part in a partition of unity. That part is smooth and
 * ends with the patch, so the grids converge fast, and their scatter gives the error. They lie
 * about a third of a cell apart, so their leading errors nearly cancel. Independent shifts could
 * agree by chance and stop the refinement.
 */
final class PatchRule extends Piece {
  private static final int GRIDS = 3;

  /** Where all bumps together are lower, the cover may have a hole near by. */
  private static final double THIN = 1e-3;

  /** Each refinement has about this many times the nodes. */
  private static final double GROWTH = 3;

  /** In cells. Exact thirds would hide a third of the harmonics, in which a step is rich. */
  private static final double JITTER = 0.2;

  private final Patch patch;
  private final int dimension;
  private final double spacing;
  private final long seed;
  private final double[] coordinates;
  private final double[] logWeights;
  private final int[] ends = new int[GRIDS];
  private final BitSet exposed = new BitSet();
  private final double logLeftOut;

  PatchRule(Patch patch, int dimension, double spacing, long seed, double logLeftOut) {
    super(GRIDS);
    this.patch = patch;
    this.dimension = dimension;
    this.spacing = spacing;
    this.seed = seed;
    this.logLeftOut = logLeftOut;
    RandomGenerator random = new SplittableRandom(seed);
    ImmutableDoubleArray.Builder points = ImmutableDoubleArray.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    double[] heights =
        patch.neighbours.stream()
            .mapToDouble(other -> Math.exp(other.logHeight - patch.logHeight))
            .toArray();
    int side = (int) Math.ceil(2 / spacing);
    int count = 0;
    double[] common = Tabulate.doubles(dimension, axis -> random.nextDouble());
    // The reflection keeps a ridge or a step from lining up with the grids of many patches.
    double[] mirror = Vectors.unit(Vectors.gaussian(dimension, random));
    for (int group = 0; group < ends.length; group++) {
      double stagger = (double) group / GRIDS;
      double[] shift =
          Tabulate.doubles(
              dimension, axis -> (common[axis] + stagger + JITTER * random.nextDouble()) % 1);
      for (int cell = 0; cell < IntMath.pow(side, dimension); cell++) {
        double[] place = new double[dimension];
        for (int axis = 0, rest = cell; axis < dimension; axis++, rest /= side) {
          place[axis] = (rest % side + shift[axis]) * spacing - 1;
        }
        Equations.Landing end =
            Vectors.dot(place, place) < 1
                ? patch
                    .lift(Vectors.plus(place, -2 * Vectors.dot(place, mirror), mirror))
                    .orElse(null)
                : null;
        double own = end == null ? 0 : patch.bump(end.point());
        if (end != null && own > 0) {
          double all = 0;
          double plain = 0;
          for (int k = 0; k < heights.length; k++) {
            double bump = patch.neighbours.get(k).bump(end.point());
            all += heights[k] * bump;
            plain += bump;
          }
          exposed.set(count++, plain < THIN);
          points.addAll(end.point());
          weights.add(
              Math.log(own / all / end.cosine() / ends.length)
                  + patch.logVolume()
                  + dimension * Math.log(spacing));
        }
      }
      ends[group] = count;
    }
    coordinates = points.build().toArray();
    logWeights = weights.build().toArray();
  }

  @Override
  protected List<double[]> nodes() {
    int width = patch.centre.length;
    return Tabulate.list(
        logWeights.length,
        node -> Arrays.copyOfRange(coordinates, node * width, (node + 1) * width));
  }

  @Override
  protected double[] logWeights() {
    return logWeights;
  }

  @Override
  protected int groupOf(int node) {
    return node < ends[0] ? 0 : node < ends[1] ? 1 : 2;
  }

  /** The standard error of the three grids' sum. */
  @Override
  protected double error(double[] parts) {
    double first = parts[0] - parts[1];
    double second = parts[1] - parts[2];
    return Math.sqrt(first * first + first * second + second * second);
  }

  /** A hole is taken to hold as much as the thinly covered nodes round it. */
  @Override
  protected double logUnseen(double highest) {
    return exposed.isEmpty()
        ? logLeftOut
        : Logs.sum(
            DoubleStream.concat(
                    DoubleStream.of(logLeftOut), exposed.stream().mapToDouble(this::logMass))
                .toArray());
  }

  @Override
  protected List<Piece> refined() {
    return List.of(
        new PatchRule(
            patch,
            dimension,
            spacing / Math.pow(GROWTH, 1.0 / dimension),
            new SplittableRandom(~seed).nextLong(),
            logLeftOut));
  }

  @Override
  protected int refinedSize() {
    return (int) (1.2 * GROWTH * (logWeights.length + 10));
  }
}
