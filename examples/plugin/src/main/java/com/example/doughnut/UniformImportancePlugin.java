package com.example.doughnut;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;

/** A method: uniform draws, each weighted by the density. */
public final class UniformImportancePlugin extends MethodPlugin {
  private static final int DRAWS = 20_000;

  /** With fewer effective draws, the margin means nothing. */
  private static final int LEAST_EFFECTIVE = 100;

  /** Declares the plugin. */
  public UniformImportancePlugin() {
    super("uniform-importance", "Uniform draws, weighted by the density.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UniformDraws.class);
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    if (request.evaluations() < DRAWS) {
      return Optional.empty();
    }
    UniformDraws uniform = request.manifold().as(UniformDraws.class).orElseThrow();
    SplittableRandom random = new SplittableRandom(request.seed());
    List<double[]> points =
        Stream.generate(() -> uniform.drawUniform(random)).limit(DRAWS).toList();
    double top = request.peaks().get(0).logDensity();
    double[] weights =
        Arrays.stream(request.logDensities(points)).map(log -> Math.exp(log - top)).toArray();
    Integrator rule =
        new WeightedDraws(
            request.manifold(), points, Vectors.times(1 / Arrays.stream(weights).sum(), weights));
    return rule.effectiveSize() > LEAST_EFFECTIVE ? Optional.of(rule) : Optional.empty();
  }

  private static final class WeightedDraws implements Integrator {
    private final List<double[]> points;
    private final List<double[]> places;
    private final double[] weights;
    private List<Integral> integrals = List.of();

    WeightedDraws(Manifold manifold, List<double[]> points, double[] weights) {
      this.points = points;
      this.weights = weights;
      places = points.stream().map(manifold.coordinates()::fromPoint).toList();
    }

    @Override
    public void track(List<Observable> functions) {
      integrals = functions.stream().map(function -> mean(function.at(places))).toList();
    }

    /** The margin is two standard errors of a ratio, by the delta method. */
    private Integral mean(double[] values) {
      double mean = Vectors.dot(weights, values);
      double[] gaps = Arrays.stream(values).map(value -> Math.abs(value - mean)).toArray();
      double margin = 2 * Vectors.norm(Vectors.times(weights, gaps));
      return new Integral(mean, margin, Vectors.dot(weights, gaps), false);
    }

    @Override
    public List<Integral> integrals() {
      return integrals;
    }

    @Override
    public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
      consumer.accept(points, weights.clone());
    }
  }
}
