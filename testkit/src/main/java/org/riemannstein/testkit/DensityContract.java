package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.StatsAccumulator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.geometry.NumericalScore;

/** The tests of a {@link Density}, and of each ability that it says it has. */
public abstract class DensityContract {
  private static final int DRAWS = 6000;

  /** For subclasses. */
  protected DensityContract() {}

  /** Returns the manifold that the density lives on. */
  protected abstract Manifold manifold();

  /** Returns the density to test. */
  protected abstract Density density();

  /** log p is finite, and a score matches its finite differences. */
  @Test
  public void isFiniteAndItsScoreMatchesFiniteDifferences() {
    Manifold manifold = manifold();
    Density density = density();
    for (double[] point : Probe.points(manifold, 10)) {
      assertThat(density.logDensity(point)).as("log p").isFinite();
      DifferentiableDensity smooth = density.as(DifferentiableDensity.class).orElse(null);
      if (smooth != null) {
        Probe.assertGradient(
            manifold, density::logDensity, point, smooth.score(point), "the score");
      }
    }
  }

  /** Exact draws satisfy Stein's identity for the density. */
  @Test
  public void exactDrawsFollowTheDensity() {
    Manifold manifold = manifold();
    Density density = density();
    RandomGenerator random = Probe.random();
    ExactDraws exact = density.as(ExactDraws.class).orElse(null);
    if (exact != null) {
      Points draws = Probe.inside(manifold, DRAWS, () -> exact.draw(random));
      Probe.assertOn(manifold, draws.point(0), "a draw");
      Probe.assertSteinIdentity(manifold, NumericalScore.ifMissing(manifold, density), draws);
    }
  }

  /**
   * A known mass satisfies the identity of bridge sampling: with p normalised and u uniform, p/(p +
   * u) has the same mean under u as u/(p + u) has under p.
   */
  @Test
  public void aKnownMassAgreesWithExactDraws() {
    Manifold manifold = manifold();
    Density density = density();
    Optional<Double> logMass = density.as(KnownMass.class).map(KnownMass::logMass);
    Optional<KnownVolume> volume = manifold.as(KnownVolume.class);
    Optional<ExactDraws> exact = density.as(ExactDraws.class);
    logMass.ifPresent(known -> assertThat(known).as("the log of the mass").isFinite());
    if (logMass.isPresent()
        && volume.isPresent()
        && exact.isPresent()
        && !manifold.has(Boundary.class)) {
      RandomGenerator random = Probe.random();
      double shift = logMass.get() - volume.get().logVolume();
      ToDoubleFunction<double[]> share =
          point -> 1 / (1 + Math.exp(shift - density.logDensity(point)));
      StatsAccumulator sums = new StatsAccumulator();
      for (int i = 0; i < DRAWS; i++) {
        double uniform = share.applyAsDouble(manifold.startingPoint(random));
        sums.add(uniform + share.applyAsDouble(exact.get().draw(random)));
      }
      // The second term allows for a peak that no uniform draw happens to hit.
      assertThat(sums.mean())
          .as("the bridge between the density, over its stated mass, and the uniform one")
          .isCloseTo(1, within(5 * Math.sqrt(sums.populationVariance() / DRAWS) + 15.0 / DRAWS));
    }
  }

  /**
   * The same tests, of a density that is given to the constructor, as a parameterized class's is.
   */
  public abstract static class Given extends DensityContract {
    private final Manifold manifold;
    private final Density density;

    /** Takes the density to test, and its space. */
    protected Given(Manifold manifold, Density density) {
      this.manifold = manifold;
      this.density = density;
    }

    @Override
    protected final Manifold manifold() {
      return manifold;
    }

    @Override
    protected final Density density() {
      return density;
    }
  }
}
