package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.numerics.geometry.NumericalScore;
import org.riemannstein.numerics.runtime.SharedWorkers;

/**
 * The tests of a {@link Sampler}. Points of origin {@code DESIGN} are held to the uniform measure,
 * and all others to the density. Stein's identity gives the moments, so no answer need be known.
 */
public abstract class SamplerContract {
  /** For subclasses. */
  protected SamplerContract() {}

  /** Returns the manifold that the sampler was made for. */
  protected abstract Manifold manifold();

  /** Returns the sampler to test. */
  protected abstract Sampler sampler();

  /**
   * Returns the target; by default exp(3 x₁ − |x|²/2). Choose one that is far from uniform, or the
   * test cannot tell it from a wrong power of itself.
   */
  protected Density density() {
    double[] tilt = Vectors.times(3, Vectors.axis(manifold().ambientDimension(), 0));
    return Probe.gaussian(1, tilt);
  }

  /** Returns how many points the test of moments takes. */
  protected int count() {
    return 8000;
  }

  /**
   * Returns further functions of the manifold's coordinates, each with its known mean; by default
   * none.
   */
  protected Map<ToDoubleFunction<double[]>, Double> knownMeans() {
    return Map.of();
  }

  /** The points have the moments of the measure that they claim. */
  @Test
  public void hasTheRightMoments() {
    Manifold manifold = manifold();
    Points points = sample(count());
    boolean even = points.origin() == Points.Origin.DESIGN;
    Probe.assertSteinIdentity(
        manifold, even ? Probe.gaussian(0) : NumericalScore.ifMissing(manifold, density()), points);
    for (Map.Entry<ToDoubleFunction<double[]>, Double> known : knownMeans().entrySet()) {
      double[] values =
          IntStream.range(0, points.count())
              .mapToObj(i -> manifold.coordinates().fromPoint(points.point(i)))
              .mapToDouble(known.getKey())
              .toArray();
      Probe.assertMean(values, known.getValue(), points.origin(), "a known mean");
    }
  }

  /** Any count gives that many points of the manifold, and the same ones from the same seed. */
  @Test
  public void repeatsItselfAtAnyCount() {
    Manifold manifold = manifold();
    for (int count : new int[] {1, 2, 37}) {
      Points first = sample(count);
      Points second = sample(count);
      assertThat(first.count()).isEqualTo(count);
      for (int i = 0; i < count; i++) {
        Probe.assertOn(manifold, first.point(i), "a sampled point");
        assertThat(second.point(i))
            .as("point %d from the same seed", i)
            .containsExactly(first.point(i));
      }
    }
  }

  private Points sample(int count) {
    DifferentiableDensity density = NumericalScore.ifMissing(manifold(), density());
    return sampler().sample(new Request(count, manifold(), density, Probe.random()));
  }

  private record Request(
      int count, Manifold manifold, DifferentiableDensity density, RandomGenerator random)
      implements SamplingRequest {
    @Override
    public Survey survey() {
      return ModeSearch.survey(manifold, density, Probe.random());
    }

    @Override
    public Workers workers() {
      return SharedWorkers.alone();
    }

    @Override
    public void progress(double fraction) {
      RunInterruptedException.throwIfInterrupted();
    }
  }
}
