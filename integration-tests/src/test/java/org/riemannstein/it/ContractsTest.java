package org.riemannstein.it;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.expressions.Expression;
import org.riemannstein.jobs.Job;
import org.riemannstein.testkit.DensityContract;
import org.riemannstein.testkit.ManifoldContract;
import org.riemannstein.testkit.SamplerContract;

/**
 * The kit's tests on what a job makes of several modules: products, mixtures, and samplers on every
 * space.
 */
class ContractsTest {

  private static Job job(String manifold, String density, String points) {
    return Jobs.read(
        "{manifold: %s, density: %s, points: %s, kernel: matern}"
            .formatted(manifold, density, points));
  }

  static Stream<String[]> densities() {
    return Stream.concat(
        Stream.of("0", "3", "1e8")
            .map(
                k ->
                    new String[] {
                      "sphere",
                      "{type: mixture, weights: [3, 1], components: [uniform, {type:"
                          + " von-mises-fisher, mean: [0, 1, 0], concentration: "
                          + k
                          + "}]}"
                    }),
        Stream.of(
            new String[] {"positive", "{type: expression, log: 2 * log(x) - x}"},
            new String[] {"{type: stiefel, rows: 4, columns: 2}", "uniform"}));
  }

  record Sampling(String manifold, String density, String points, String function, double mean) {}

  static Stream<Sampling> samplings() {
    Stream<Sampling> even =
        Spaces.COMPACT.stream()
            .flatMap(
                space ->
                    Stream.of(
                            "uniform",
                            "lattice",
                            "riesz",
                            "exact",
                            "metropolis",
                            "{type: metropolis, proposal: uniform}",
                            "hmc")
                        .map(
                            points ->
                                new Sampling(
                                    space.manifold(),
                                    "uniform",
                                    points,
                                    space.function(),
                                    space.mean())));
    // The last mean is from the Weyl integration formula, by quadrature.
    Stream<Sampling> shaped =
        Stream.of("exact", "metropolis", "hmc")
            .flatMap(
                points ->
                    Stream.of(
                        new Sampling(
                            "sphere",
                            "{type: von-mises-fisher, mean: [1, 0, 0], concentration: 1e8}",
                            points,
                            "x1",
                            1 - 1e-8),
                        new Sampling("cap", Jobs.NORTH, points, "x3", 1 / (Math.E - 1)),
                        new Sampling(
                            "{type: euclidean, dimension: 2}",
                            "{type: gaussian, mean: [1e4, 0], deviation: [100, 0.001]}",
                            points,
                            "x1 + 1e8 * x2^2",
                            10_100),
                        new Sampling("positive", "gaussian", points, "x^2", 1),
                        new Sampling(
                            "rotations",
                            "{type: matrix-fisher, parameter: [[1.5, 0, 0], [0, 1.5, 0], [0, 0,"
                                + " 1.5]]}",
                            points,
                            "x11 + x22 + x33",
                            1.8418337044259938)));
    return Stream.of(
            even,
            shaped,
            Stream.of(new Sampling("sphere", "uniform", "fibonacci", "x1^2", 1 / 3.0)))
        .flatMap(stream -> stream);
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.it.Spaces#products")
  class Manifolds extends ManifoldContract {
    @Parameter String spec;

    @Override
    protected Manifold manifold() {
      return Gram.job(spec, "matern").manifold();
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.it.ContractsTest#densities")
  class Densities extends DensityContract {
    private final Job job;

    Densities(String manifold, String density) {
      job = job(manifold, density, "metropolis");
    }

    @Override
    protected Manifold manifold() {
      return job.manifold();
    }

    @Override
    protected Density density() {
      return job.density().orElseThrow();
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource("org.riemannstein.it.ContractsTest#samplings")
  class Samplers extends SamplerContract {
    private final Sampling sampling;
    private final Job job;

    Samplers(Sampling sampling) {
      this.sampling = sampling;
      job = job(sampling.manifold, sampling.density, sampling.points);
    }

    @Override
    protected Manifold manifold() {
      return job.manifold();
    }

    @Override
    protected Sampler sampler() {
      return job.sampler();
    }

    @Override
    protected Density density() {
      return job.density().orElseThrow();
    }

    @Override
    protected int count() {
      return sampling.points.equals("riesz") ? 120 : 5000;
    }

    @Override
    protected Map<ToDoubleFunction<double[]>, Double> knownMeans() {
      Expression function =
          Expression.parseIntegrand(sampling.function, manifold(), List.of(), Jobs.FUNCTIONS);
      return Map.of(x -> function.evaluate(x, new double[0]), sampling.mean);
    }
  }
}
