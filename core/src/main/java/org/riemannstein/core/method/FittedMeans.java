package org.riemannstein.core.method;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.regression.Covariance;
import org.riemannstein.numerics.regression.GaussianProcess;
import org.riemannstein.numerics.regression.PosteriorMean;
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

  private record Prior(RadialKernel kernel, double scale) {}

  private final Sample sample;
  private final List<RadialKernel> kernels;
  private final Engine engine;
  private final double[] inverseLengths;
  private final int[] used;

  /**
   * Prepares to fit functions that are known at a sample's points, with the last or the first of
   * some kernels.
   */
  public FittedMeans(Sample sample, List<RadialKernel> kernels, Engine engine) {
    this.kernels =
        kernels.size() <= 2
            ? Lists.reverse(kernels)
            : List.of(Iterables.getLast(kernels), kernels.get(0));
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
    Figure[] figures = new Figure[functions.size()];
    Arrays.fill(figures, new Figure(0, Double.POSITIVE_INFINITY));
    Map<Integer, Prior> chosen = choose(functions);
    for (Prior prior : new LinkedHashSet<>(chosen.values())) {
      Covariance covariance = covariance(prior, used);
      withProcess(
          covariance,
          process -> {
            double[] weights = process.weights(kernelMeans(covariance, integrator))[0];
            for (int j : Maps.filterValues(chosen, prior::equals).keySet()) {
              figures[j] = figure(process, weights, Indices.pick(functions.get(j), used));
            }
          });
    }
    return List.of(figures);
  }

  private static Figure figure(GaussianProcess process, double[] weights, double[] values) {
    PosteriorMean fit = process.fit(List.of(values)).get(0);
    double[] coefficients = fit.coefficients();
    double[] shifts = Vectors.times(weights, process.leaveOneOutResiduals(fit));
    // Weights that do not sum to 1, or that swing in sign, show mass where the fit has no points to
    // go by.
    double unreached =
        Math.abs(Arrays.stream(weights).sum() - 1) * (Doubles.max(values) - Doubles.min(values));
    double rounding =
        16 * Margin.EPSILON * Vectors.norm(weights) * Vectors.norm(coefficients)
            + Margin.roundingOfValues(weights, values)
            + 5 * JITTER * Math.abs(Vectors.dot(weights, coefficients));
    return new Figure(
        fit.offset() + Vectors.dot(weights, Products.centred(values)),
        new Margin(shifts, unreached, rounding).total());
  }

  /** Returns the likeliest prior of each function that any prior fits. */
  private Map<Integer, Prior> choose(List<double[]> functions) {
    int[] few = Indices.drawn(sample.size(), SEARCH_POINTS);
    List<double[]> columns = functions.stream().map(values -> Indices.pick(values, few)).toList();
    Map<Integer, Prior> best = new TreeMap<>();
    double[] least = new double[columns.size()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (RadialKernel kernel : kernels) {
      for (double scale : SCALES) {
        Prior prior = new Prior(kernel, scale);
        withProcess(
            covariance(prior, few),
            process -> {
              List<PosteriorMean> fits = process.fit(columns);
              for (int j = 0; j < least.length; j++) {
                if (fits.get(j).deviance() < least[j]) {
                  least[j] = fits.get(j).deviance();
                  best.put(j, prior);
                }
              }
            });
      }
    }
    return best;
  }

  private void withProcess(Covariance covariance, Consumer<GaussianProcess> action) {
    double[] nuggets = new double[covariance.size()];
    Arrays.fill(nuggets, JITTER);
    GaussianProcess.of(covariance, nuggets, engine)
        .ifPresent(
            found -> {
              try (GaussianProcess process = found) {
                action.accept(process);
              }
            });
  }

  private double[] kernelMeans(Covariance covariance, Integrator integrator) {
    double[] means = new double[used.length];
    // The covariance's constant has the mean 1, whatever weight the nodes that are kept may have.
    double[] mass = {0};

    integrator.forEachBlock(
        (points, weights) -> {
          engine.workers().checkInterrupted();
          double[] sum = new double[used.length];
          for (int i = 0; i < weights.length; i++) {
            if (weights[i] > LEAST_WEIGHT) {
              mass[0] += weights[i];
              engine
                  .loops()
                  .add(
                      sum, weights[i], covariance.valueRow(scaled(points.get(i))), sum, sum.length);
            }
          }
          engine.loops().add(means, 1, sum, means, means.length);
        });
    engine.loops().affine(means, 1, 1 - mass[0], means, means.length);
    return means;
  }

  private Covariance covariance(Prior prior, int[] indices) {
    List<double[]> places = Arrays.stream(indices).mapToObj(i -> scaled(sample.point(i))).toList();
    return new Covariance(places, List.of(), prior.kernel, prior.scale, engine.loops());
  }

  private double[] scaled(double[] point) {
    return Vectors.times(inverseLengths, Vectors.plus(point, -1, sample.frame().centre()));
  }
}
