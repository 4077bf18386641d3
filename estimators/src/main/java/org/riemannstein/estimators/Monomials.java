package org.riemannstein.estimators;

import com.google.common.math.Stats;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/** The control variates τh for the ambient monomials h up to a degree. */
final class Monomials {
  static final Parameter<Integer> DEGREE =
      Parameter.integer("degree", "The highest degree of the polynomials.")
          .atLeast(1)
          .atMost(20)
          .withDefault(2);

  /** Least squares costs the square of the terms for each row. */
  private static final int MOST = 2000;

  /** Each as the list of its factors' axes, with repeats. */
  private final List<int[]> terms = new ArrayList<>();

  Monomials(Arguments arguments, Manifold manifold) {
    List<int[]> last = List.of(new int[0]);
    for (int degree = 1; degree <= arguments.get(DEGREE); degree++) {
      List<int[]> next = new ArrayList<>();
      for (int k = 0; k < last.size() && next.size() <= MOST; k++) {
        int[] term = last.get(k);
        IntStream.range(degree == 1 ? 0 : term[degree - 2], manifold.ambientDimension())
            .forEach(axis -> next.add(Ints.concat(term, new int[] {axis})));
      }
      last = next;
      terms.addAll(last);
      if (terms.size() > MOST) {
        throw arguments.mistake(
            DEGREE,
            String.format(
                "gives more than %s polynomials on %s; lower it to %s, or use stein",
                MOST, manifold, degree - 1));
      }
    }
  }

  int count() {
    return terms.size();
  }

  /**
   * Returns each control variate at the given points. The axes are centred and scaled first, which
   * keeps the span.
   */
  List<double[]> at(Problem problem, int[] points) {
    List<double[]> some = Tabulate.list(Indices.drawn(problem.size(), 1000), problem::point);
    int width = problem.manifold().ambientDimension();
    List<Stats> axes =
        Tabulate.list(width, axis -> Stats.of(some.stream().mapToDouble(point -> point[axis])));
    double[] inverse = axes.stream().mapToDouble(Stats::populationStandardDeviation).toArray();
    Arrays.setAll(inverse, axis -> inverse[axis] > 0 ? 1 / inverse[axis] : 1);
    double[] centre = axes.stream().mapToDouble(Stats::mean).toArray();
    double[][] columns = new double[terms.size()][points.length];
    for (int i = 0; i < points.length; i++) {
      problem.workers().checkInterrupted();
      Site site = problem.site(points[i]);
      double[] place = Vectors.times(inverse, Vectors.plus(site.point(), -1, centre));
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = apply(terms.get(j), site, place, inverse);
      }
    }
    return List.of(columns);
  }

  /** The product rule: each factor differentiated once against b, and each pair against D. */
  private static double apply(int[] term, Site site, double[] place, double[] inverse) {
    double sum = 0;
    for (int a = 0; a < term.length; a++) {
      for (int b = a; b < term.length; b++) {
        double part =
            inverse[term[a]]
                * (a == b
                    ? site.drift()[term[a]]
                    : 2 * site.diffusion()[term[a]][term[b]] * inverse[term[b]]);
        for (int other = 0; other < term.length; other++) {
          part *= other == a || other == b ? 1 : place[term[other]];
        }
        sum += part;
      }
    }
    return sum;
  }
}
