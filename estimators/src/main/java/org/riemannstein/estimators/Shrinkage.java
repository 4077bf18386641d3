package org.riemannstein.estimators;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.estimators.draws.FoldedGram;
import org.riemannstein.estimators.draws.Folds;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.sample.Indices;

/** A ridge or lasso penalty, chosen by cross-validation on stretches of the chain. */
final class Shrinkage {
  /** Folds that are left out together, which halves the work. */
  private static final int JOINED = 2;

  private static final int PARTS = Folds.COUNT / JOINED;

  /** The lasso's penalty falls by this factor at each step. */
  private static final double LASSO_STEP = Math.pow(10, -0.25);

  private static final double RIDGE_STEP = Math.pow(10, -0.5);
  private static final int MOST_STEPS = 28;

  /** A path ends once a step fails to cut the held-out error to this share. */
  private static final double HELPS = 0.9;

  /**
   * The linear terms explain most, and shrinking them only does harm, so they bear this much less
   * of the penalty.
   */
  private static final double LINEAR_RELIEF = 1000;

  /** Above this penalty, relative to what is still unexplained, a step may change nothing yet. */
  private static final double STRONG = 0.02;

  private final Problem problem;
  private final Folds folds;
  private final Folds.Split split;
  private final boolean isLasso;
  private final int count;
  private final double[][] columns;
  private final double[] lengths;

  /** Takes a value of each control variate at each distinct point. */
  Shrinkage(Problem problem, List<double[]> variates, boolean isLasso) {
    if (problem.size() < Folds.COUNT + 2) {
      throw new InvalidInputException(
          "cross-validation needs at least "
              + (Folds.COUNT + 2)
              + " points; add some, or drop the penalty");
    }
    this.problem = problem;
    this.isLasso = isLasso;
    folds = new Folds(problem);
    split = folds.split(problem.size());
    count = variates.size();
    columns =
        Stream.concat(variates.stream(), problem.integrands().stream())
            .map(column -> Indices.pick(column, split.points()))
            .toArray(double[][]::new);
    lengths = Tabulate.doubles(columns.length, k -> Vectors.norm(Products.centred(columns[k])));
    int linear = problem.manifold().ambientDimension();
    for (int k = 0; k < linear && linear < count && 4 * linear < problem.size(); k++) {
      lengths[k] /= LINEAR_RELIEF;
    }
  }

  /**
   * Returns each integrand's fit on all the points. Its margin comes from held-out residuals, which
   * the choice of terms cannot flatter.
   */
  List<Fit> fits() {
    IntFunction<double[]> unit =
        k -> Vectors.times(lengths[k] > 0 ? 1 / lengths[k] : 0, Products.centred(columns[k]));
    FoldedGram gram = new FoldedGram(Tabulate.rows(columns.length, unit), split, problem);
    int targets = columns.length - count;
    double[][][][] paths = new double[targets][PARTS][][];
    IntConsumer validate =
        part -> {
          int first = JOINED * part;
          FoldedGram.Without seen = gram.without(first, first + JOINED);
          for (int j = 0; j < targets; j++) {
            paths[j][part] =
                heldOut(seen, count + j, split.start(first), split.start(first + JOINED));
          }
        };
    problem.workers().reporting("cross-validating").forEach(PARTS, validate);
    FoldedGram.Without all = gram.without(0, 0);
    return Tabulate.list(problem.workers(), targets, j -> best(paths[j], all, j));
  }

  private double lambda(int step) {
    return isLasso ? Math.pow(LASSO_STEP, step) : 100 * Math.pow(RIDGE_STEP, step);
  }

  /** Returns what gives the coefficients at each step, to be asked in rising order. */
  private IntFunction<double[]> solver(FoldedGram.Without seen, int target) {
    if (!isLasso) {
      return step -> ridge(seen, target, lambda(step));
    }
    LassoPath path = new LassoPath(seen, count, target, problem.blockMath());
    return step -> path.lowerTo(lambda(step));
  }

  /** Returns the control variate on some held-out rows at each step. */
  private double[][] heldOut(FoldedGram.Without seen, int target, int from, int to) {
    IntFunction<double[]> solver = solver(seen, target);
    List<double[]> variates = new ArrayList<>();
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      problem.workers().checkInterrupted();
      variates.add(variate(solver.apply(step), target, from, to));
      double error = error(Arrays.copyOfRange(columns[target], from, to), variates.get(step));
      if (lambda(step) * lengths[target] * Math.sqrt((to - from) / (double) problem.size())
              < STRONG * error
          && error * error >= HELPS * last * last) {
        break;
      }
      last = error;
    }
    return variates.toArray(double[][]::new);
  }

  private double[] variate(double[] coefficients, int target, int from, int to) {
    double[] variate = new double[to - from];
    for (int k = 0; k < count; k++) {
      if (coefficients[k] != 0) {
        double amount = coefficients[k] * lengths[target] / lengths[k];
        double[] part = Arrays.copyOfRange(columns[k], from, to);
        problem.blockMath().add(variate, amount, part, variate, to - from);
      }
    }
    return variate;
  }

  private double[] ridge(FoldedGram.Without seen, int target, double lambda) {
    try (Scratch scratch = new Scratch(problem.linearAlgebra())) {
      Matrix gram = scratch.zeros(count, count);
      for (int k = 0; k < count; k++) {
        double[] row = seen.covariances(k, count);
        row[k] += lambda;
        gram.setColumn(k, row, 0);
      }
      return gram.cholesky()
          ? scratch.solve(gram, seen.covariances(target, count))[0]
          : new double[count];
    }
  }

  private Fit best(double[][][] paths, FoldedGram.Without all, int integrand) {
    double[] values = problem.integrands().get(integrand);
    int steps = Arrays.stream(paths).mapToInt(path -> path.length).max().orElseThrow();
    IntFunction<double[][]> parts =
        step -> Tabulate.rows(PARTS, k -> paths[k][Math.min(step, paths[k].length - 1)]);
    List<double[]> variates = Tabulate.list(steps, k -> byPoint(Doubles.concat(parts.apply(k))));
    int best = Indices.ascending(Tabulate.doubles(steps, k -> error(values, variates.get(k))))[0];

    int target = count + integrand;
    double[] whole = byPoint(variate(solver(all, target).apply(best), target, 0, values.length));
    return folds
        .fit(values, variates.get(best), folds.mean(variates.get(best)) - folds.mean(whole))
        .withDetail("lambda", lambda(best));
  }

  private static double error(double[] values, double[] variate) {
    return Vectors.norm(Products.centred(Vectors.plus(values, -1, variate)));
  }

  private double[] byPoint(double[] inSplit) {
    return Indices.scatter(inSplit, split.points(), inSplit.length);
  }
}
