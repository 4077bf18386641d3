package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Quantiles;
import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.DensityPlugin;
import org.riemannstein.api.plugin.LawPlugin;

/**
 * The tests of a {@link LawPlugin}, which hold its log density, its gradient and its draws
 * together. They read the law as a job does, so {@code org.riemannstein:expressions} must be on the
 * tests' class path.
 */
public abstract class LawContract {
  private static final int DRAWS = 6000;
  private static final int HALF_SPACES = 8;

  /** For subclasses. */
  protected LawContract() {}

  /**
   * Returns the law as a model writes it, with moderate arguments, such as {@code normal(1, 2)}.
   */
  protected abstract String law();

  /**
   * Returns its space, which must be flat or have uniform draws and a known volume. The real line
   * serves for any law of single numbers.
   */
  protected abstract Manifold manifold();

  /** Returns whether it is a law of counts; by default it is not. */
  protected boolean isDiscrete() {
    return false;
  }

  /**
   * Returns the plugins that the law needs and {@link java.util.ServiceLoader} cannot find; by
   * default none.
   */
  protected List<LawPlugin> plugins() {
    return List.of();
  }

  /** Returns the law as a density of ambient points, with its score and its draws. */
  public final Density density() {
    GivenArguments arguments = GivenArguments.of("law", law());
    plugins().forEach(arguments::installing);
    return arguments.installed(DensityPlugin.class).stream()
        .filter(plugin -> plugin.name().equals("law"))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("add org.riemannstein:expressions to the tests' dependencies"))
        .create(arguments, manifold());
  }

  /** The log density is finite at its draws, and its gradient there matches finite differences. */
  @Test
  public void isFiniteAtItsDrawsWithTheRightGradient() {
    Density density = density();
    for (double[] point : draws(density, 10, Probe.random())) {
      Probe.assertOn(manifold(), point, "a draw");
      assertThat(density.logDensity(point)).as("log p at a draw").isFinite();
      if (!isDiscrete()) {
        Probe.assertGradient(
            manifold(),
            density::logDensity,
            point,
            density.as(DifferentiableDensity.class).orElseThrow().score(point),
            "the score");
      }
    }
  }

  /** The density has a mass of 1, and the draws follow it. */
  @Test
  public void isNormalisedAndItsDrawsFollowIt() {
    Density density = density();
    RandomGenerator random = Probe.random();
    List<double[]> draws = draws(density, DRAWS, random);
    if (isDiscrete()) {
      assertCounts(density, draws.stream().mapToDouble(draw -> draw[0]).toArray());
    } else {
      assertBridges(density, draws, random);
    }
  }

  private static List<double[]> draws(Density density, int count, RandomGenerator random) {
    ExactDraws exact = density.as(ExactDraws.class).orElseThrow();
    return Stream.generate(() -> exact.draw(random)).limit(count).toList();
  }

  /**
   * The draws' distribution function strays by 2.5/√n about once in 100,000 runs (Massart, 1990).
   */
  private static void assertCounts(Density density, double[] draws) {
    double largest = Stats.of(draws).max();
    double mass = 0;
    for (int count = 0; count <= 100 + 10 * largest; count++) {
      mass += Math.exp(density.logDensity(new double[] {count}));
      int bound = count;
      if (count <= largest) {
        assertThat(Arrays.stream(draws).filter(draw -> draw <= bound).count() / (double) DRAWS)
            .as("the share of the draws up to %d, against the mass there", count)
            .isCloseTo(mass, within(2.5 / Math.sqrt(DRAWS)));
      }
    }
    assertThat(mass).as("the mass").isCloseTo(1, within(1e-6));
  }

  /**
   * For a normalised reference q and any h, hq/(p + q) has the same mean under p as hp/(p + q) has
   * under q (Meng and Wong, 1996). Both are bounded, whatever the tails. A constant h tests the
   * mass, and a step tests the shape.
   */
  private void assertBridges(Density density, List<double[]> draws, RandomGenerator random) {
    Reference reference =
        manifold().has(FlatSpace.class)
            ? normalLike(draws(density, 500, random), random)
            : uniform(random);
    List<double[]> others = Stream.generate(reference.draw).limit(DRAWS).toList();
    ToDoubleFunction<double[]> share =
        point ->
            manifold().contains(point)
                ? 1
                    / (1
                        + Math.exp(
                            reference.logDensity.applyAsDouble(point) - density.logDensity(point)))
                : 0;
    double[] ownShares = draws.stream().mapToDouble(share).toArray();
    double[] otherShares = others.stream().mapToDouble(share).toArray();
    for (int k = 0; k <= HALF_SPACES; k++) {
      double[] normal =
          Vectors.times(k == 0 ? 0 : 1, Vectors.gaussian(manifold().ambientDimension(), random));
      double offset = Vectors.dot(normal, draws.get(k));
      ToDoubleFunction<double[]> step = point -> Vectors.dot(normal, point) >= offset ? 1 : -1;
      Stats gaps =
          Stats.of(
              IntStream.range(0, DRAWS)
                  .mapToDouble(
                      i ->
                          step.applyAsDouble(draws.get(i)) * (1 - ownShares[i])
                              - step.applyAsDouble(others.get(i)) * otherShares[i]));
      assertThat(gaps.mean())
          .as(
              k == 0
                  ? "the gap in the bridge that tests the mass"
                  : "the gap in a bridge that tests the draws")
          .isCloseTo(0, within(5 * Math.sqrt(gaps.populationVariance() / DRAWS) + 1e-9));
    }
  }

  private record Reference(Supplier<double[]> draw, ToDoubleFunction<double[]> logDensity) {}

  private Reference uniform(RandomGenerator random) {
    UniformDraws uniform = manifold().as(UniformDraws.class).orElseThrow();
    double logVolume = manifold().as(KnownVolume.class).orElseThrow().logVolume();
    return new Reference(() -> uniform.drawUniform(random), point -> -logVolume);
  }

  /** Returns independent normals with the medians and about the quartiles of some draws. */
  private static Reference normalLike(List<double[]> draws, RandomGenerator random) {
    int size = draws.get(0).length;
    double[] centre = quartile(draws, 2);
    double[] sd = Vectors.times(0.75, Vectors.plus(quartile(draws, 3), -1, quartile(draws, 1)));
    return new Reference(
        () -> Vectors.plus(centre, 1, Vectors.times(sd, Vectors.gaussian(size, random))),
        point ->
            IntStream.range(0, size)
                .mapToDouble(
                    i ->
                        -Math.pow((point[i] - centre[i]) / sd[i], 2) / 2
                            - Math.log(Math.sqrt(2 * Math.PI) * sd[i]))
                .sum());
  }

  private static double[] quartile(List<double[]> draws, int index) {
    return IntStream.range(0, draws.get(0).length)
        .mapToDouble(
            axis ->
                Quantiles.quartiles()
                    .index(index)
                    .compute(draws.stream().mapToDouble(draw -> draw[axis]).toArray()))
        .toArray();
  }
}
