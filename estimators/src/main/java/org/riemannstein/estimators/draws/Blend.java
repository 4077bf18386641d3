package org.riemannstein.estimators.draws;

import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.Whitening;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.linalg.Tiling;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Repeats;
import org.riemannstein.stein.SteinMatrix;

/**
 * For each integrand, blends the plain average, sparse polynomials, and a kernel with and without
 * them, by their error on held-out stretches of the chain.
 *
 * @param operator the kernel's operator
 * @param usesKernel whether the kernels take part
 * @param terms the most terms that an integrand chooses among, unless their number decides
 */
public record Blend(Operator operator, boolean usesKernel, OptionalInt terms)
    implements Estimator, Whitening {
  /** Polynomials are fitted on at most so many points, and then evaluated on all. */
  private static final int MOST_FITTED = 6000;

  /** The discrepancy costs the square of the points. */
  private static final int MOST_MEASURED = 8000;

  /** With fewer distinct points, a fold is too short to judge a fit. */
  public static final int LEAST_POINTS = 5 * Folds.COUNT;

  @Override
  public long bytesNeeded(int points) {
    return usesKernel ? 2 * TiledCholesky.bytes(HeldOutKernel.points(points)) : 0;
  }

  @Override
  public long heapNeeded(int points, int integrands) {
    long pool = terms.orElse(usualTerms(integrands));
    return Double.BYTES
        * (17L * points * integrands
            + Math.min(2, integrands) * pool * (2L * Math.min(points, MOST_FITTED) + 3 * pool));
  }

  @Override
  public List<Fit> estimate(Problem problem) {
    if (problem.size() < LEAST_POINTS) {
      throw new InvalidInputException(
          String.format(
              "the estimator 'blend' needs at least %s distinct points, and has %s; add some, or"
                  + " use stein",
              LEAST_POINTS, problem.size()));
    }
    Folds folds = new Folds(problem);
    Folds.Split split = folds.fitting(MOST_FITTED);
    Fields fields = new Fields(problem.manifold());
    PointBlock block = new PointBlock(problem, fields, split.points(), null);
    fields.whiten(block, problem);
    Neighbourhoods neighbourhoods = new Neighbourhoods(problem, fields, block);
    List<double[]> targets =
        problem.integrands().stream().map(values -> Indices.pick(values, split.points())).toList();
    double[][] relevance = neighbourhoods.relevance(targets);

    int most = terms.orElse(usualTerms(targets.size()));
    IntFunction<List<SparsePolynomials.Path>> choose =
        j -> {
          boolean isStep = Repeats.isFlatInPart(targets.get(j));
          TermPool pool =
              new TermPool(
                  fields,
                  neighbourhoods,
                  relevance[j],
                  neighbourhoods.withinFactors(targets.get(j)),
                  isStep);
          return new SparsePolynomials(problem, block, split, targets.get(j)).fit(pool, most);
        };
    Workers choosing = problem.workers().reporting("choosing control variates");
    List<List<SparsePolynomials.Path>> paths = Tabulate.list(choosing, targets.size(), choose);
    Function<int[], PointBlock> blocks = points -> new PointBlock(problem, fields, points, block);
    List<List<Member>> polynomials =
        everywhere(problem, paths, split, folds.split(problem.size()), blocks);
    List<List<Member>> kernels =
        usesKernel
            ? new HeldOutKernel(problem, folds, blocks)
                .fit(paths.stream().map(both -> both.get(0)).toList())
            : Collections.nCopies(targets.size(), List.of());

    List<List<Member>> shared =
        DensePolynomials.suits(problem, split.points().length)
            ? new DensePolynomials(problem, fields, split.points())
                .fit(split, folds.split(problem.size()))
            : Collections.nCopies(targets.size(), List.of());
    IntFunction<Fit> stack =
        j -> {
          // A polynomial would hide part of a step's mean in a tail with no draws.
          List<Member> dense = Repeats.isFlatInPart(targets.get(j)) ? List.of() : shared.get(j);
          List<Member> members =
              Stream.of(polynomials.get(j), kernels.get(j), dense).flatMap(List::stream).toList();
          return new Stack(folds, problem.integrands().get(j), members).fit();
        };
    List<Fit> fits = Tabulate.list(problem.workers(), targets.size(), stack);
    return usesKernel && problem.size() <= MOST_MEASURED
        ? fits.stream()
            .map(fit -> fit.withDiscrepancy(new SteinMatrix(problem).discrepancy(fit.weights())))
            .toList()
        : fits;
  }

  /** The work grows faster than the square of the terms, so that many integrands each get fewer. */
  private static int usualTerms(int integrands) {
    return integrands <= 16 ? 900 : integrands <= 48 ? 300 : 100;
  }

  /** Carries each path's held-out values from the points that it was fitted on to all of them. */
  private static List<List<Member>> everywhere(
      Problem problem,
      List<List<SparsePolynomials.Path>> paths,
      Folds.Split fitted,
      Folds.Split all,
      Function<int[], PointBlock> blocks) {
    Function<SparsePolynomials.Path, Member> member =
        path -> {
          double[] variate = Indices.scatter(path.heldOut(), fitted.points(), problem.size());
          return new Member("polynomial", variate, OptionalDouble.empty());
        };
    List<List<Member>> members =
        paths.stream().map(both -> both.stream().map(member).toList()).toList();
    IntConsumer carry =
        fold -> {
          int[] inside = all.inside(fold);
          for (int[] points : new Tiling(inside.length, 1024).slices(inside)) {
            problem.workers().checkInterrupted();

            PointBlock block = blocks.apply(points);
            for (int j = 0; j < paths.size(); j++) {
              for (int k = 0; k < paths.get(j).size(); k++) {
                double[] values =
                    paths.get(j).get(k).byFold().get(fold).on(block, problem.blockMath());
                double[] variate = members.get(j).get(k).variate();
                IntStream.range(0, points.length).forEach(i -> variate[points[i]] = values[i]);
              }
            }
          }
        };
    problem.workers().forEach(fitted.points().length < problem.size() ? Folds.COUNT : 0, carry);
    return members;
  }
}
