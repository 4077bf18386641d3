package org.riemannstein.core.method;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Sketch;
import org.riemannstein.numerics.linalg.TiledCholesky;
import org.riemannstein.numerics.regression.MaternBlock;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.sample.Spread;
import org.riemannstein.stein.operator.Margin;

/**
 * Where only an integrand is costly: interpolates it between its few points, and integrates that
 * fit on an integrator's many.
 */
public final class FittedMeans {
  private static final int MOST_POINTS = 1500;

  /** The kernel is chosen on this many, at a hundredth of the cost. */
  private static final int SEARCH_POINTS = 300;

  /** In units of the points' spread. */
  private static final double[] SCALES = {0.25, 1, 4};

  private static final double JITTER = 1e-12;

  /** Nodes lighter than this are left out, and the margin allows for them. */
  private static final double LEAST_WEIGHT = 1e-15;

  private record Kernel(double[] polynomial, double scale) {}

  private final Sample sample;
  private final Engine engine;
  private final double[] inverseLengths;
  private final int[] used;

  /** Prepares to fit functions that are known at a sample's points. */
  public FittedMeans(Sample sample, Engine engine) {
    this.sample = sample;
    this.engine = engine;
    inverseLengths =
        Arrays.stream(
                Vectors.times(
                    new ScaleGroups(sample.manifold()).perAxis(Spread.byGroup(sample)),
                    sample.frame().unit()))
            .map(length -> 1 / length)
            .toArray();
    used = Indices.drawn(sample.size(), MOST_POINTS);
  }

  /**
   * Returns each function's mean, with a margin for the fit alone. The integrator's own error is
   * not in it.
   */
  public List<Figure> of(List<double[]> functions, Integrator integrator) {
    List<Kernel> kernels = choose(functions);
    Figure[] figures = new Figure[functions.size()];
    Arrays.fill(figures, new Figure(0, Double.POSITIVE_INFINITY));
    List<double[]> centres = scaled(used);
    for (Kernel kernel : new LinkedHashSet<>(kernels)) {
      MaternBlock.factor(centres, kernel.polynomial, kernel.scale, JITTER, engine)
          .ifPresent(
              found -> {
                try (TiledCholesky factor = found) {
                  double[] weights =
                      solve(
                          factor,
                          kernelMeans(
                              new MaternBlock(
                                  centres, kernel.polynomial, kernel.scale, engine.loops()),
                              integrator));
                  double[] diagonal =
                      Sketch.diagonal(
                          List.of(
                              factor.solve(
                                  Sketch.probes(used.length).toArray(double[][]::new), true)));
                  IntStream.range(0, figures.length)
                      .filter(j -> kernels.get(j) == kernel)
                      .forEach(
                          j ->
                              figures[j] =
                                  figure(
                                      factor,
                                      weights,
                                      diagonal,
                                      Indices.pick(functions.get(j), used)));
                }
              });
    }
    return List.of(figures);
  }

  private Figure figure(
      TiledCholesky factor, double[] weights, double[] diagonal, double[] values) {
    double offset = Stats.meanOf(values);
    double[] centred = Arrays.stream(values).map(value -> value - offset).toArray();
    double[] coefficients = solve(factor, centred);
    double[] shifts = Vectors.times(weights, coefficients);
    Arrays.setAll(shifts, i -> shifts[i] / diagonal[i]);
    // Weights that do not sum to 1, or that swing in sign, show mass where the fit has no points to
    // go by.
    double unreached =
        Math.abs(Arrays.stream(weights).sum() - 1) * (Doubles.max(values) - Doubles.min(values));
    double rounding =
        16 * Margin.EPSILON * Vectors.norm(weights) * Vectors.norm(coefficients)
            + Margin.roundingOfValues(weights, values)
            + 5 * JITTER * Math.abs(Vectors.dot(weights, coefficients));
    return new Figure(
        offset + Vectors.dot(weights, centred), new Margin(shifts, unreached, rounding).total());
  }

  private List<Kernel> choose(List<double[]> functions) {
    int[] few = Indices.drawn(sample.size(), SEARCH_POINTS);
    double[][] columns =
        functions.stream()
            .map(values -> Indices.pick(values, few))
            .map(values -> Arrays.stream(values).map(value -> value - values[0]).toArray())
            .toArray(double[][]::new);
    Kernel[] best = new Kernel[columns.length];
    Arrays.fill(best, new Kernel(MaternBlock.ROUGH, 1));
    double[] least = new double[columns.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] polynomial : List.of(MaternBlock.ROUGH, MaternBlock.SMOOTH)) {
      for (double scale : SCALES) {
        Kernel kernel = new Kernel(polynomial, scale);
        MaternBlock.factor(scaled(few), polynomial, scale, JITTER, engine)
            .ifPresent(
                found -> {
                  try (TiledCholesky factor = found) {
                    double[][] white = factor.solve(columns, false);
                    for (int j = 0; j < white.length; j++) {
                      double deviance =
                          few.length * Math.log(Vectors.dot(white[j], white[j]))
                              + factor.logDeterminant();
                      best[j] = deviance < least[j] ? kernel : best[j];
                      least[j] = Math.min(least[j], deviance);
                    }
                  }
                });
      }
    }
    return List.of(best);
  }

  private double[] kernelMeans(MaternBlock block, Integrator integrator) {
    double[] means = new double[used.length];
    Arrays.fill(means, 1);
    integrator.forEachBlock(
        (points, weights) -> {
          engine.workers().checkInterrupted();
          double[] sum = new double[used.length];
          for (int i = 0; i < weights.length; i++) {
            if (weights[i] > LEAST_WEIGHT) {
              engine.loops().add(sum, weights[i], block.at(scaled(points.get(i))), sum, sum.length);
            }
          }
          engine.loops().add(means, 1, sum, means, means.length);
        });
    return means;
  }

  private List<double[]> scaled(int[] indices) {
    return Arrays.stream(indices).mapToObj(i -> scaled(sample.point(i))).toList();
  }

  private double[] scaled(double[] point) {
    return Vectors.times(inverseLengths, Vectors.plus(point, -1, sample.frame().centre()));
  }

  private static double[] solve(TiledCholesky factor, double[] column) {
    return factor.solve(factor.solve(new double[][] {column}, false), true)[0];
  }
}
