package org.riemannstein.estimators.draws;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;

/**
 * Finds which groups of axes are linked, and which bear on each integrand. By Stein's identity the
 * scores of two factors are uncorrelated unless a term of log p holds both, so their correlation
 * shows the density's graph.
 */
final class Neighbourhoods {
  /** Correlations that are tested for each axis. */
  private static final int TESTS = 8;

  /** Links that are kept for each group. */
  private static final int MOST_LINKS = 12;

  /** Links along which an integrand is tested for a product of two coordinates. */
  private static final int TESTED_LINKS = 2;

  /** A curved factor with more axes is tested on its first ones. */
  private static final int TESTED_AXES = 4;

  /** A factor with more axes has too many terms of degree 2 to try them all. */
  private static final int LARGE_FACTOR = 12;

  private static final double UNSEEN_AXIS = 0.1;

  private final Fields fields;
  private final PointBlock block;
  private final double noise;
  private final Problem problem;
  private final List<Map<Integer, Double>> links = new ArrayList<>();

  Neighbourhoods(Problem problem, Fields fields, PointBlock block) {
    this.problem = problem;
    this.fields = fields;
    this.block = block;
    // The largest that chance would give. What is chosen below it would flatter the held-out error.
    noise = 2 * Math.log(TESTS * problem.manifold().ambientDimension() + 50) / block.size();
    int count = fields.groups().count();
    double[][] strength = new double[count][count];
    for (IntFunction<double[]> kind :
        List.<IntFunction<double[]>>of(block::position, block::drift)) {
      int width = problem.manifold().ambientDimension();
      double[][] columns = Tabulate.rows(width, axis -> Products.standardized(kind.apply(axis)));
      double[][] correlations = cross(columns, columns);
      for (int a = 0; a < columns.length; a++) {
        double[] row = strength[fields.groups().of(a)];
        for (int b = 0; b < columns.length; b++) {
          row[fields.groups().of(b)] =
              Math.max(row[fields.groups().of(b)], signal(correlations[a][b]));
        }
      }
    }
    for (int group = 0; group < count; group++) {
      strength[group][group] = 0;
      links.add(strongest(strength[group], MOST_LINKS));
    }
  }

  /** Returns at most so many positive entries by their places, largest first. */
  static Map<Integer, Double> strongest(double[] strengths, int most) {
    Map<Integer, Double> kept = new LinkedHashMap<>();
    double[] left = strengths.clone();
    for (int k = Indices.largest(left);
        kept.size() < most && left[k] > 0;
        k = Indices.largest(left)) {
      kept.put(k, left[k]);
      left[k] = 0;
    }
    return kept;
  }

  private double signal(double correlation) {
    return Math.sqrt(Math.max(0, correlation * correlation - noise));
  }

  private double[][] cross(double[][] left, double[][] right) {
    return Products.cross(left, right, problem.linearAlgebra(), problem.workers());
  }

  /** Returns the groups that are linked to one, with strengths from 0 to 1, strongest first. */
  Map<Integer, Double> linksOf(int group) {
    return links.get(group);
  }

  /**
   * Returns, for each integrand's values on the block, how much each group bears on it, from 0 to
   * 1.
   */
  double[][] relevance(List<double[]> integrands) {
    double[][] targets = integrands.stream().map(Products::standardized).toArray(double[][]::new);
    double[][] relevance = new double[targets.length][links.size()];
    Tiling tiling = new Tiling(links.size(), 64);
    for (int tile = 0; tile < tiling.count(); tile++) {
      List<double[]> probes = new ArrayList<>();
      List<int[]> owners = new ArrayList<>();
      for (int group = tiling.start(tile); group < tiling.end(tile); group++) {
        addProbes(group, probes, owners);
      }
      double[][] correlations = cross(probes.toArray(double[][]::new), targets);
      for (int k = 0; k < owners.size(); k++) {
        for (int j = 0; j < targets.length; j++) {
          for (int group : owners.get(k)) {
            relevance[j][group] = Math.max(relevance[j][group], signal(correlations[k][j]));
          }
        }
      }
    }
    for (int j = 0; j < targets.length; j++) {
      if (Doubles.max(relevance[j]) < 0.5) {
        addScatter(targets[j], relevance[j]);
      }
    }
    return relevance;
  }

  /**
   * Returns how much each axis of a large curved factor bears on an integrand, beside the others of
   * that factor; 1 for any other axis.
   */
  double[] withinFactors(double[] integrand) {
    double[] target = Products.standardized(integrand);
    double[] weights = Products.ones(problem.manifold().ambientDimension());
    for (int group = 0; group < links.size(); group++) {
      List<Integer> axes = fields.axesOf(group);
      double[] own =
          axes.stream()
              .filter(any -> axes.size() > LARGE_FACTOR)
              .map(block::position)
              .mapToDouble(
                  position ->
                      signal(
                          Math.hypot(
                              Vectors.dot(target, Products.standardized(position)),
                              Vectors.dot(
                                  target,
                                  Products.standardized(Vectors.times(position, position))))))
              .toArray();
      for (int k = 0; k < own.length && Doubles.max(own) > 0; k++) {
        weights[axes.get(k)] = Math.max(UNSEEN_AXIS, own[k] / Doubles.max(own));
      }
    }
    return weights;
  }

  private void addProbes(int group, List<double[]> probes, List<int[]> owners) {
    for (int axis : fields.axesOf(group)) {
      probes.add(Products.standardized(block.position(axis)));
      owners.add(new int[] {group});
    }
    Iterable<Integer> linked = Iterables.limit(links.get(group).keySet(), TESTED_LINKS);
    for (int other : Iterables.concat(List.of(group), linked)) {
      for (int a : Iterables.limit(fields.axesOf(group), TESTED_AXES)) {
        for (int b : Iterables.limit(fields.axesOf(other), TESTED_AXES)) {
          probes.add(Products.standardized(Vectors.times(block.position(a), block.position(b))));
          owners.add(new int[] {group, other});
        }
      }
    }
  }

  /**
   * A product of two unrelated coordinates is correlated with neither, but its size is with theirs.
   */
  private void addScatter(double[] target, double[] relevance) {
    double[] size = Products.standardized(Arrays.stream(target).map(Math::abs).toArray());
    for (int axis = 0; axis < problem.manifold().ambientDimension(); axis++) {
      int group = fields.groups().of(axis);
      double[] square =
          Products.standardized(Vectors.times(block.position(axis), block.position(axis)));
      relevance[group] = Math.max(relevance[group], signal(Vectors.dot(size, square)));
    }
  }
}
