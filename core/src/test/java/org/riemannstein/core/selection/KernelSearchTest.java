package org.riemannstein.core.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.modes.Targets;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;

class KernelSearchTest {
  /** ψ(u) = exp(−u), whose derivatives alternate in sign. */
  private static final RadialKernel GAUSSIAN =
      block -> {
        for (int k = 0; k <= 2 * block.order(); k++) {
          for (int i = 0; i < block.count(); i++) {
            double squared = block.squaredDistances()[i];
            block.term(k)[i] =
                Math.pow(-1, k)
                    * Math.exp(-squared / 2)
                    * Math.pow(squared, Math.max(0, k - block.order()));
          }
        }
      };

  private record Offered(List<Spec> kernelCandidates) implements Plugins {
    @Override
    public List<Spec> estimatorCandidates(EstimatorRequest request) {
      return List.of();
    }

    @Override
    public Chosen<Kernel> kernel(Spec spec) {
      return new Chosen<>(GAUSSIAN, spec);
    }

    @Override
    public Chosen<Estimator> estimator(Spec spec) {
      throw new AssertionError("the search needs no estimator");
    }
  }

  private static List<KernelSearch.Choice> choose(
      int dimension, List<Spec> kernels, List<ToDoubleFunction<double[]>> integrands) {
    Manifold space = Targets.flat(dimension);
    RandomGenerator random = new SplittableRandom(1);
    Points points =
        Points.generate(Points.Origin.INDEPENDENT, 120, i -> Vectors.gaussian(dimension, random));
    Sample sample =
        Sample.of(
            space,
            Targets.model(space, x -> -Vectors.dot(x, x) / 2),
            points,
            true,
            SharedWorkers.alone());
    List<double[]> values =
        integrands.stream()
            .map(f -> IntStream.range(0, 120).mapToObj(sample::point).mapToDouble(f).toArray())
            .toList();
    return new KernelSearch(
            sample, values, List.of(Operator.SECOND_ORDER), new Offered(kernels), Targets.engine())
        .choose();
  }

  /** A Gaussian kernel of scale ℓ holds frequencies up to a few times 1/ℓ. */
  @Test
  void eachIntegrandGetsTheScaleOfItsOwnWaves() {
    List<KernelSearch.Choice> choices =
        choose(
            1, List.of(Spec.of("bell")), List.of(x -> Math.cos(x[0] / 2), x -> Math.cos(5 * x[0])));
    double slow = (Double) choices.get(0).kernel().toMap().get("scale");
    double fast = (Double) choices.get(1).kernel().toMap().get("scale");
    assertThat(fast).isLessThan(slow / 2);
  }

  @Test
  void anAxisThatTheIntegrandIgnoresGetsALongerScale() {
    List<?> scales =
        (List<?>)
            choose(2, List.of(Spec.of("bell")), List.of(x -> Math.cos(3 * x[0])))
                .get(0)
                .kernel()
                .toMap()
                .get("scale");
    assertThat((Double) scales.get(1)).isGreaterThan(3 * (Double) scales.get(0));
  }

  @Test
  void withNoKernelOnOfferItNamesTheCure() {
    assertThatThrownBy(() -> choose(1, List.of(), List.of(x -> x[0])))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("name a kernel");
  }
}
