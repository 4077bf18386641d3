package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.method.SampledRequest;
import org.riemannstein.core.modes.ModeSearch;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;

/**
 * The tests of a {@link MethodPlugin}, under the density exp(x₁ − |x|²/2). Stein's identity gives
 * the means, so no answer need be known.
 */
public abstract class MethodContract {
  private static final int EVALUATIONS = 60_000;
  private static final int DRAWS = 6000;
  private static final DifferentiableDensity DENSITY = Probe.gaussian(1, 1);

  /** For subclasses. */
  protected MethodContract() {}

  /** Returns a manifold with no boundary that the method supports: flat, or with uniform draws. */
  protected abstract Manifold manifold();

  /** Returns the method to test. */
  protected abstract MethodPlugin method();

  /** The means of τx₁ and τx₁² are zero, within margins that say something. */
  @Test
  public void itsMarginsCoverKnownMeans() {
    for (Integral mean : refined(this::linear, this::quadratic).integrals()) {
      assertThat(mean.margin()).as("the margin").isBetween(0.0, 0.2 * mean.spread());
      assertThat(mean.value()).as("the mean of τh").isCloseTo(0, within(2 * mean.margin() + 1e-12));
    }
  }

  /** The mean of q / p is one over the mass of p, for any q of mass 1. */
  @Test
  public void itsLogMassIsRight() {
    Manifold manifold = manifold();
    boolean isFlat = manifold.has(FlatSpace.class);
    double logVolume =
        isFlat
            ? manifold.dimension() * Math.log(2 * Math.PI) / 2
            : manifold.as(KnownVolume.class).map(KnownVolume::logVolume).orElse(Double.NaN);
    Integrator rule = refined(x -> Math.exp(isFlat ? -x[0] : -DENSITY.logDensity(x)));
    Integral ratio = rule.integrals().get(0);
    Figure mass = rule.logMass().orElse(null);
    if (mass != null && !Double.isNaN(logVolume)) {
      double allowed = 2 * (mass.margin() + ratio.margin() / ratio.value()) + 1e-12;
      double expected = logVolume - Math.log(ratio.value());
      assertThat(mass.value()).as("the log mass").isCloseTo(expected, within(allowed));
    }
  }

  /** Its weights sum to 1 and give its means, which the same seed repeats. */
  @Test
  public void itsBlocksGiveItsMeans() {
    Integrator rule = refined(x -> x[0]);
    Integral mean = rule.integrals().get(0);
    double[] sums = new double[2];
    rule.forEachBlock(
        (points, weights) -> {
          for (int i = 0; i < weights.length; i++) {
            sums[0] += weights[i];
            sums[1] += weights[i] == 0 ? 0 : weights[i] * points.get(i)[0];
          }
        });
    assertThat(sums[0]).as("the sum of the weights").isCloseTo(1, within(1e-9));
    assertThat(sums[1])
        .as("the blocks' mean")
        .isCloseTo(mean.value(), within(mean.margin() + 1e-9));
    assertThat(refined(x -> x[0]).integrals()).as("a second run").containsExactly(mean);
  }

  private double linear(double[] x) {
    return manifold().meanCurvature(x)[0] + manifold().project(x, DENSITY.score(x))[0];
  }

  private double quadratic(double[] x) {
    return x[0] * linear(x) + manifold().project(x, Vectors.axis(x.length, 0))[0];
  }

  /** Starts the method, refines it a few times, and holds it to its budget. */
  @SafeVarargs
  private Integrator refined(ToDoubleFunction<double[]>... functions) {
    MethodRequest request = request(manifold());
    assertThat(method().supports(request.manifold())).as("it supports the manifold").isTrue();
    Integrator rule = method().start(request).orElseThrow();
    long left = request.evaluations();
    UnaryOperator<double[]> toPoint = request.manifold().coordinates()::toPoint;
    List<Observable> tracked = new ArrayList<>();
    for (ToDoubleFunction<double[]> function : functions) {
      tracked.add(places -> places.stream().map(toPoint).mapToDouble(function).toArray());
    }
    rule.track(tracked);
    assertThat(request.evaluations()).as("the evaluations left after tracking").isEqualTo(left);
    double[] urgency = new double[functions.length + 1];
    Arrays.fill(urgency, 1);
    boolean more = true;
    for (int round = 0; round < 6 && more; round++) {
      more = rule.refine(urgency, request.evaluations());
    }
    assertThat(EVALUATIONS - request.evaluations())
        .as("the evaluations, against the budget")
        .isLessThanOrEqualTo(method().needsDensity() ? EVALUATIONS : 0);
    return rule;
  }

  /** The density is normal in flat space, and nowhere above exp(½). */
  private static MethodRequest request(Manifold manifold) {
    RandomGenerator random = Probe.random();
    int width = manifold.ambientDimension();
    Points draws =
        Probe.collect(
            DRAWS,
            () ->
                manifold.has(FlatSpace.class)
                    ? Vectors.plus(Vectors.gaussian(width, random), 1, Vectors.axis(width, 0))
                    : ExactDraws.byRejection(
                        () -> manifold.startingPoint(random),
                        x -> DENSITY.logDensity(x) - 0.5,
                        random));
    Sample sample = Sample.of(manifold, DENSITY, draws, false, SharedWorkers.alone());
    Budget budget = new Budget(EVALUATIONS, 0, Double.POSITIVE_INFINITY, 0);
    List<Peak> peaks = ModeSearch.survey(manifold, DENSITY, random).peaks();
    return new SampledRequest(sample, true, peaks, budget, SharedWorkers.alone(), 1);
  }
}
