package org.riemannstein.manifold.mesh;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.cubature.Piece;
import org.riemannstein.numerics.sample.Indices;

/**
 * Radon's rule of degree 5 on one triangle (Monatshefte für Mathematik 52, 1948). Its groups are
 * the centroid and two orbits of three nodes. A fourth group lies at the corners, with next to no
 * weight, and sees a step that passes outside the other nodes.
 */
final class TriangleRule extends Piece {
  static final int NODES = 10;

  private static final int INNER_NODES = 7;

  private static final double ROOT = Math.sqrt(15);

  /** Each orbit's barycentric weight on two of the corners, and its share of the area. */
  private static final double[] OFFSETS = {1 / 3.0, (6 - ROOT) / 21, (6 + ROOT) / 21, 1e-5};

  private static final double[] SHARES = {9 / 40.0, (155 - ROOT) / 400, (155 + ROOT) / 400, 1e-16};
  private static final double[] LOG_SHARES =
      Tabulate.doubles(NODES, node -> Math.log(SHARES[(node + 2) / 3] / (node == 0 ? 1 : 3)));

  /** The orbits' differences from the centroid stand in these ratios for any quadratic. */
  private static final double[] QUADRATIC =
      Tabulate.doubles(
          OFFSETS.length, k -> Math.pow((1 - 3 * OFFSETS[k]) / (1 - 3 * OFFSETS[1]), 2));

  /** Across a wider range of log p, the nodes may miss a peak between them. */
  private static final double STEEP = 3;

  final int face;
  private final double[] first;
  private final double[] second;
  private final double[] third;
  private final double logArea;

  TriangleRule(int face, double[] first, double[] second, double[] third, double logArea) {
    super(OFFSETS.length);
    this.face = face;
    this.first = first;
    this.second = second;
    this.third = third;
    this.logArea = logArea;
  }

  @Override
  protected List<double[]> nodes() {
    List<double[]> nodes = new ArrayList<>(NODES);
    for (int node = 0; node < NODES; node++) {
      double offset = OFFSETS[groupOf(node)];
      nodes.add(
          Triangles.at(
              first,
              second,
              third,
              node % 3 == 2 ? 1 - 2 * offset : offset,
              node % 3 == 0 ? 1 - 2 * offset : offset));
    }
    return nodes;
  }

  @Override
  protected double[] logWeights() {
    return Tabulate.doubles(NODES, node -> logArea + LOG_SHARES[node]);
  }

  @Override
  protected int groupOf(int node) {
    return (node + 2) / 3;
  }

  /**
   * Both null rules are of degree 2, so they overstate a smooth function's error, and are about
   * right for a step. Their scales make them agree on a cubic.
   */
  @Override
  protected double error(double[] parts) {
    double middle = parts[0] / SHARES[0];
    double outer = parts[1] / SHARES[1] - middle;
    double inside = (parts[2] / SHARES[2] - middle - QUADRATIC[2] * outer) / 3;
    double corners = (parts[3] / SHARES[3] - middle - QUADRATIC[3] * outer) / 5;
    return Math.max(Math.abs(inside), Math.abs(corners));
  }

  double logDensity(int node) {
    return logMass(node) - logArea - LOG_SHARES[node];
  }

  int highestNode() {
    return Indices.largest(Tabulate.doubles(INNER_NODES, this::logDensity));
  }

  @Override
  protected double logUnseen(double highest) {
    double top = Double.NEGATIVE_INFINITY;
    double bottom = Double.POSITIVE_INFINITY;
    for (int node = 0; node < INNER_NODES; node++) {
      double own = logDensity(node);
      top = Math.max(top, own);
      bottom = own > Double.NEGATIVE_INFINITY ? Math.min(bottom, own) : bottom;
    }
    return top - bottom > STEEP
        ? logArea - STEEP + Math.min(top + (top - bottom) / 2, highest + 2)
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  protected List<Piece> refined() {
    return longestSide() < 1e-10 * Vectors.norm(first)
        ? List.of()
        : halves().stream().<Piece>flatMap(half -> half.halves().stream()).toList();
  }

  @Override
  protected int refinedSize() {
    return 4 * NODES;
  }

  double longestSide() {
    return Math.max(side(first, second), Math.max(side(second, third), side(third, first)));
  }

  private static double side(double[] from, double[] to) {
    return Vectors.norm(Triangles.between(from, to));
  }

  /** Cuts the longest side, so that slivers get rounder. */
  List<TriangleRule> halves() {
    double longest = longestSide();
    if (side(second, third) != longest) {
      return new TriangleRule(face, second, third, first, logArea).halves();
    }
    double[] middle = Triangles.at(first, second, third, 0.5, 0.5);
    return List.of(
        new TriangleRule(face, first, second, middle, logArea - Math.log(2)),
        new TriangleRule(face, first, middle, third, logArea - Math.log(2)));
  }

  /** Draws by rejection from the density whose log is linear through the outer nodes. */
  @Override
  protected List<double[]> draws(int count, RandomGenerator random) {
    double[] corners = Tabulate.doubles(3, k -> logDensity(1 + k) / (1 - 3 * OFFSETS[1]));
    double top = Doubles.max(corners);
    if (!(top - Doubles.min(corners) < 4 * STEEP)) {
      return super.draws(count, random);
    }
    List<double[]> draws = new ArrayList<>();
    while (draws.size() < count) {
      double root = Math.sqrt(random.nextDouble());
      double along = root * random.nextDouble();
      if (top - (1 - root) * corners[0] - along * corners[1] - (root - along) * corners[2]
          <= random.nextExponential() + 1e-12 * Math.abs(top)) {
        draws.add(Triangles.at(first, second, third, along, root - along));
      }
    }
    return draws;
  }
}
