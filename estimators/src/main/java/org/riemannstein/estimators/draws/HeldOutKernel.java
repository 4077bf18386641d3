package org.riemannstein.estimators.draws;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Regression;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.GramFactor;

/**
 * Stein kernel interpolation without each fold in turn, alone and with polynomial terms as its
 * trend.
 */
final class HeldOutKernel {
  /** Nine factorisations of this size take about as long as one of twice the size. */
  private static final int MOST_POINTS = 2500;

  /** Pairs of a fitted point and a held-out one: about a second's work. */
  private static final double MOST_PAIRS = 3e8;

  private static final int LEAST_POINTS = 500;

  /** A trend has at most so many terms, and one for every six points. */
  private static final int MOST_TERMS = 120;

  private static final int BLOCK = 256;

  private final Problem problem;
  private final Folds.Split fitted;
  private final Folds.Split all;
  private final Function<int[], PointBlock> blocks;

  HeldOutKernel(Problem problem, Folds folds, Function<int[], PointBlock> blocks) {
    this.problem = problem;
    this.blocks = blocks;
    fitted = folds.fitting(points(problem.size()));
    all = folds.split(problem.size());
  }

  /** Returns on how many of so many points the kernel is fitted. */
  static int points(int size) {
    int affordable = (int) (MOST_PAIRS / Math.max(1, size));
    return Math.min(size, Ints.constrainToRange(affordable, LEAST_POINTS, MOST_POINTS));
  }

  /** One integrand's constant, and its coefficients on the kernel and on the trend. */
  private record Interpolant(double constant, double[] onKernel, SparsePolynomials.Variate trend) {}

  /**
   * Returns, for each integrand, the kernel alone and then the kernel with the terms that the
   * greedy path chose.
   */
  List<List<Member>> fit(List<SparsePolynomials.Path> greedy) {
    int count = greedy.size();
    double[][] variates = new double[2 * count][problem.size()];
    double[][] constants = new double[2 * count][Folds.COUNT];
    IntConsumer validate =
        fold -> {
          int[] seen = fitted.outside(fold);
          PointBlock block = blocks.apply(seen);
          List<Interpolant> fits = new ArrayList<>();
          try (GramFactor factor = new GramFactor(problem, seen)) {
            for (int j = 0; j < count; j++) {
              List<Term> terms = greedy.get(j).byFold().get(fold).terms();
              int kept = Ints.min(terms.size(), MOST_TERMS, seen.length / 6);
              double[] values = Indices.pick(problem.integrands().get(j), seen);
              fits.add(interpolate(factor, values, List.of(), block));
              fits.add(interpolate(factor, values, terms.subList(0, kept), block));
            }
          }
          IntStream.range(0, fits.size()).forEach(k -> constants[k][fold] = fits.get(k).constant());
          predict(fits, seen, all.inside(fold), variates);
        };
    problem.workers().reporting("cross-validating").forEach(Folds.COUNT, validate);
    List<Member> members = new ArrayList<>();
    for (int k = 0; k < 2 * count; k++) {
      OptionalDouble constant = OptionalDouble.of(Products.mean(constants[k]));
      members.add(new Member(k % 2 == 0 ? "kernel" : "semiExact", variates[k], constant));
    }
    return Lists.partition(members, 2);
  }

  private static Interpolant interpolate(
      GramFactor factor, double[] values, List<Term> terms, PointBlock block) {
    List<double[]> columns = new ArrayList<>(terms.stream().map(block::column).toList());
    double[] ones = Products.ones(values.length);
    columns.add(ones);
    columns.add(Vectors.plus(values, -values[0], ones));
    List<double[]> whitened = List.of(factor.whiten(columns.toArray(double[][]::new)));
    Regression regression =
        new Regression(whitened.subList(0, terms.size()), whitened.get(terms.size()));
    if (!regression.isDetermined()) {
      return interpolate(factor, values, List.of(), block);
    }
    double[] target = whitened.get(terms.size() + 1);
    double constant = regression.intercept(target);
    double[] onKernel = factor.unscale(factor.solveBack(regression.residual(target))[0]);
    double[] onTrend =
        regression.coefficients(Vectors.plus(target, -constant, whitened.get(terms.size())));
    return new Interpolant(
        values[0] + constant, onKernel, new SparsePolynomials.Variate(terms, onTrend));
  }

  private void predict(List<Interpolant> fits, int[] seen, int[] unseen, double[][] variates) {
    SteinKernel.Block centres = problem.steinKernel().block(seen);
    for (int[] points : new Tiling(unseen.length, BLOCK).slices(unseen)) {
      problem.workers().checkInterrupted();

      PointBlock block = blocks.apply(points);
      List<double[]> trends =
          fits.stream().map(fit -> fit.trend().on(block, problem.blockMath())).toList();
      centres.columns(
          problem.steinKernel().block(points),
          (i, values) -> {
            for (int k = 0; k < fits.size(); k++) {
              variates[k][points[i]] =
                  trends.get(k)[i]
                      + problem.blockMath().dot(values, fits.get(k).onKernel(), seen.length);
            }
          });
    }
  }
}
