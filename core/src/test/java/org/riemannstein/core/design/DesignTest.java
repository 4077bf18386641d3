package org.riemannstein.core.design;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.modes.Targets;
import org.riemannstein.numerics.runtime.SharedWorkers;

class DesignTest {
  private record Request(int count, Model density, Survey survey, RandomGenerator random)
      implements SamplingRequest {
    @Override
    public Workers workers() {
      return SharedWorkers.alone();
    }

    @Override
    public void progress(double fraction) {
      // Nothing listens.
    }
  }

  private static List<double[]> design(Manifold manifold, Density density, int count) {
    Model model = Targets.model(manifold, density);
    Points points =
        new Design(
                manifold,
                new Request(count, model, Targets.survey(manifold, model), new SplittableRandom(1)))
            .grow();
    return IntStream.range(0, count).mapToObj(points::point).toList();
  }

  @Test
  void aLongerSetExtendsAShorterOne() {
    Density density = x -> 5 * x[2];
    assertThat(design(Targets.sphere(2), density, 120).subList(0, 50))
        .containsExactlyElementsOf(design(Targets.sphere(2), density, 50));
  }

  /** In the plane the points follow p^(1/4), which for a standard normal has a variance of 4. */
  @Test
  void pointsFollowTheTemperedDensity() {
    assertThat(
            Stats.of(
                    design(Targets.flat(2), x -> -Vectors.dot(x, x) / 2, 600).stream()
                        .mapToDouble(x -> x[0]))
                .populationVariance())
        .isBetween(3.0, 5.0);
  }

  /**
   * The best packing of n points on the sphere has gaps of 3.8 / √n, and a greedy one half of that
   * or more.
   */
  @Test
  void noTwoPointsAreClose() {
    List<double[]> points = design(Targets.sphere(2), x -> 0.01 * x[2], 100);
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        assertThat(Math.sqrt(Vectors.squaredDistance(points.get(i), points.get(j))))
            .isGreaterThan(0.19);
      }
    }
  }

  @Test
  void aNarrowModeGetsAsManyPointsAsABroadOneOfItsMass() {
    List<double[]> points =
        design(
            Targets.flat(1),
            x -> Math.log(Math.exp(-Math.pow(x[0] - 30, 2) / 2) + 10 * Math.exp(-50 * x[0] * x[0])),
            200);
    assertThat(points.stream().filter(x -> x[0] < 10).count()).isBetween(80L, 120L);
  }

  /**
   * Nearly every candidate round the corner of an orthant lies outside it, and growth must not end
   * there.
   */
  @Test
  void pointsGrowOutOfACorner() {
    Density orthant = x -> Doubles.min(x) > 0 ? -Arrays.stream(x).sum() : Double.NEGATIVE_INFINITY;
    assertThat(design(Targets.flat(8), orthant, 100).stream().map(Doubles::asList))
        .doesNotHaveDuplicates();
  }
}
