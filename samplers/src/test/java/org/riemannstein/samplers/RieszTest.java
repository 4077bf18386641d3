package org.riemannstein.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.manifold.sphere.Sphere;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.testkit.GivenArguments;

class RieszTest {
  record Request(int count, RandomGenerator random, Workers workers) implements SamplingRequest {
    @Override
    public DifferentiableDensity density() {
      throw new AssertionError("even points need no density");
    }

    @Override
    public void progress(double fraction) {
      assertThat(fraction).isBetween(0.0, 1.0);
    }
  }

  /** The best known Coulomb energies of the Thomson problem. */
  @ParameterizedTest
  @CsvSource({"2, 0.5", "12, 49.165253058", "100, 4448.350634331", "400, 75582.448512213"})
  void comesCloseToTheBestKnownEnergy(int count, double best) {
    Points points =
        new RieszPlugin()
            .create(GivenArguments.of(), Sphere.ofDimension(2))
            .sample(new Request(count, new SplittableRandom(1), SharedWorkers.alone()));
    double energy = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        energy += 1 / Math.sqrt(Vectors.squaredDistance(points.point(i), points.point(j)));
      }
    }
    assertThat(energy).isCloseTo(best, withinPercentage(0.01));
  }
}
