package org.riemannstein.estimators.draws;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.WhiteningMap;
import org.riemannstein.stein.SteinMatrix;

/**
 * Control variates that all integrands share, for a density whose axes all interact. They are every
 * gradient field of degree 2 in whitened coordinates, under a ridge, and each axis's field times
 * low powers of the radius and of the direction in which the density is skewed.
 */
final class DensePolynomials {
  /** Each costs its square for every point. */
  private static final int MOST_AXES = 120;

  private static final int MOST_TERMS = 1700;

  /**
   * The ridges on all but the linear terms. The last stands for no ridge, and no full set of degree
   * 2.
   */
  private static final double[] RIDGES = {1e-3, 0.03, 0.3, Double.POSITIVE_INFINITY};

  private static final double LEAST_RIDGE = 1e-9;
  private static final int POWERS = 3;

  private final Problem problem;
  private final int size;
  private final int[] flat;
  private final double[] centre;
  private final double[][] root;
  private final double[][] inverse;
  private final List<double[]> directions = new ArrayList<>();
  private final int leading;
  private final int count;

  /** A point in whitened coordinates, with the operator there. */
  private record White(double[] place, double[] drift, double[][] diffusion) {}

  static boolean suits(Problem problem, int points) {
    int size = problem.manifold().ambientDimension();
    return size <= MOST_AXES && points >= 15 * size;
  }

  DensePolynomials(Problem problem, Fields fields, int[] points) {
    this.problem = problem;
    size = problem.manifold().ambientDimension();
    // A boundary weighs each axis apart, and whitening would mix those weights.
    flat =
        Indices.where(
            size,
            axis ->
                fields.groups().isFlat(fields.groups().of(axis))
                    && Factor.leavesOf(problem.manifold()).stream()
                        .noneMatch(leaf -> leaf.manifold().has(Boundary.class)));
    List<double[]> places = Tabulate.list(points, problem::point);
    centre = WhiteningMap.mean(places, i -> 1.0 / points.length);
    RealMatrix lower =
        whitening(
            places.stream()
                .map(place -> Indices.pick(Vectors.plus(place, -1, centre), flat))
                .toArray(double[][]::new));
    root = lower.transpose().getData();
    inverse = new LUDecomposition(lower, 0).getSolver().getInverse().getData();
    findDirections(Tabulate.list(points, this::white));
    leading = size * (2 + POWERS * directions.size());
    int all = leading + size * (size + 1) / 2;
    count = all <= Math.min(MOST_TERMS, 1.7 * points.length) ? all : leading;
  }

  private RealMatrix whitening(double[][] offsets) {
    try {
      RealMatrix rows = MatrixUtils.createRealMatrix(offsets).transpose();
      return new CholeskyDecomposition(
              MatrixUtils.createRealMatrix(
                      Products.gram(rows.getData(), 0, offsets.length, problem.linearAlgebra()))
                  .scalarMultiply(1.0 / offsets.length),
              1,
              0)
          .getL();
    } catch (MathIllegalArgumentException e) {
      // There are no flat axes, or they depend on each other.
      return MatrixUtils.createRealIdentityMatrix(Math.max(1, flat.length));
    }
  }

  private White white(int index) {
    double[] place = Vectors.plus(problem.point(index), -1, centre);
    Site site = problem.site(index);
    double[] drift = site.drift().clone();
    double[] offset = Indices.pick(place, flat);
    double[] score = Indices.pick(drift, flat);
    for (int k = 0; k < flat.length; k++) {
      place[flat[k]] = Vectors.dot(inverse[k], offset);
      drift[flat[k]] = Vectors.dot(root[k], score);
    }
    return new White(place, drift, site.diffusion());
  }

  /**
   * The scores give both with little noise: the skew of the flat axes, and the constant ambient
   * score that fits the curved ones best.
   */
  private void findDirections(List<White> points) {
    double[] skew = new double[size];
    double[] pull = new double[size];
    double[][] weight = Tabulate.rows(size, axis -> Vectors.axis(size, axis));
    for (White own : points) {
      double radius =
          Arrays.stream(flat).mapToDouble(axis -> own.place[axis] * own.place[axis] - 1).sum();
      Arrays.stream(flat)
          .forEach(axis -> skew[axis] += radius * (own.drift[axis] + own.place[axis]));
      for (int axis = 0; axis < size && flat.length < size; axis++) {
        pull[axis] +=
            1e9 * (Ints.contains(flat, axis) ? 0 : Vectors.dot(own.diffusion[axis], own.drift));
        weight[axis] = Vectors.plus(weight[axis], 1e9, own.diffusion[axis]);
      }
    }
    double[] fitted =
        new LUDecomposition(MatrixUtils.createRealMatrix(weight), 0)
            .getSolver()
            .solve(MatrixUtils.createRealVector(pull))
            .toArray();
    Stream.of(skew, fitted)
        .filter(direction -> Vectors.norm(direction) > 0)
        .map(Vectors::unit)
        .forEach(directions::add);
  }

  /** Returns every term at a point. The field φ Πeₐ gives φ bₐ + (D grad φ)ₐ. */
  private double[] terms(int index) {
    White own = white(index);
    double[] terms = Arrays.copyOf(own.drift, count);
    int next = size;
    double radius = Vectors.dot(own.place, own.place);
    for (int a = 0; a < size; a++) {
      terms[next++] = radius * own.drift[a] + 2 * Vectors.dot(own.diffusion[a], own.place);
    }
    for (double[] direction : directions) {
      double along = Vectors.dot(direction, own.place);
      for (int a = 0; a < size; a++) {
        double slope = Vectors.dot(own.diffusion[a], direction);
        double lower = 1;
        for (int power = 1; power <= POWERS; power++, lower *= along) {
          terms[next++] = lower * (along * own.drift[a] + power * slope);
        }
      }
    }
    for (int a = 0; next < count; a++) {
      for (int b = 0; b <= a; b++) {
        terms[next++] =
            own.place[b] * own.drift[a] + own.place[a] * own.drift[b] + 2 * own.diffusion[a][b];
      }
    }
    return terms;
  }

  /** Returns, for each integrand, a member for each ridge. */
  List<List<Member>> fit(Folds.Split fitted, Folds.Split all) {
    List<double[]> rows =
        Tabulate.list(problem.workers(), fitted.points().length, i -> terms(fitted.points()[i]));
    List<double[]> targets = problem.integrands();
    double[][] columns =
        Tabulate.rows(
            count + targets.size(),
            k ->
                Products.centred(
                    k < count
                        ? Tabulate.doubles(rows.size(), i -> rows.get(i)[k])
                        : Indices.pick(targets.get(k - count), fitted.points())));
    FoldedGram gram = new FoldedGram(columns, fitted, problem);
    double[] ridges = count > leading ? RIDGES : new double[] {Double.POSITIVE_INFINITY};
    double[][] variates = new double[ridges.length * targets.size()][problem.size()];
    problem
        .workers()
        .reporting("fitting control variates")
        .forEach(
            Folds.COUNT,
            fold -> {
              FoldedGram.Without seen = gram.without(fold, fold + 1);
              double[][] coefficients =
                  Arrays.stream(ridges)
                      .mapToObj(ridge -> solve(seen, ridge))
                      .flatMap(Arrays::stream)
                      .toArray(double[][]::new);
              int[] inside = all.inside(fold);
              for (int[] points : new Tiling(inside.length, 1024).slices(inside)) {
                double[][] values =
                    Products.cross(
                        coefficients,
                        Tabulate.rows(points.length, i -> terms(points[i])),
                        problem.linearAlgebra(),
                        SharedWorkers.alone());
                for (int k = 0; k < values.length; k++) {
                  for (int i = 0; i < points.length; i++) {
                    variates[k][points[i]] = values[k][i];
                  }
                }
              }
            });
    // With hundreds of terms, a fit that misses a fold errs much more than the fit on all points.
    FoldedGram.Without whole = gram.without(0, 0);
    List<double[][]> onAll =
        Tabulate.list(problem.workers(), ridges.length, k -> solve(whole, ridges[k]));
    double[] shares = SteinMatrix.equalWeights(problem);
    double[] means = WhiteningMap.mean(rows, i -> shares[fitted.points()[i]]);
    return Tabulate.list(
        targets.size(),
        j ->
            Tabulate.list(
                ridges.length,
                k ->
                    new Member(
                        "polynomial",
                        variates[k * targets.size() + j],
                        rows.size() == problem.size()
                            ? OptionalDouble.of(
                                Vectors.dot(shares, targets.get(j))
                                    - Vectors.dot(means, onAll.get(k)[j]))
                            : OptionalDouble.empty())));
  }

  private double[][] solve(FoldedGram.Without seen, double ridge) {
    int used = Double.isFinite(ridge) ? count : leading;
    int targets = problem.integrands().size();
    try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
      Matrix matrix = scratch.zeros(used, used);
      for (int k = 0; k < used; k++) {
        double[] column = seen.covariances(k, used);
        column[k] =
            column[k] > 0
                ? column[k] * (1 + (k < size || used == leading ? LEAST_RIDGE : ridge))
                : 1;
        matrix.setColumn(k, column, 0);
      }
      return matrix.cholesky()
          ? Tabulate.rows(
              scratch.solve(matrix, Tabulate.rows(targets, j -> seen.covariances(count + j, used))),
              own -> Arrays.copyOf(own, count))
          : new double[targets][count];
    }
  }
}
