package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.numerics.geometry.RattleStep;

/**
 * Hamiltonian Monte Carlo, along geodesics where the manifold knows them and by constrained steps
 * elsewhere, after Byrne and Girolami, "Geodesic Monte Carlo on embedded manifolds", Scandinavian
 * Journal of Statistics 40, 2013.
 */
@AutoService(SamplerPlugin.class)
public final class HmcPlugin extends SamplerPlugin {
  private static final Parameter<Integer> STEPS =
      Parameter.integer(
              "steps",
              "The most leapfrog steps in a move. Each move draws its own number, so that none"
                  + " resonates.")
          .atLeast(1)
          .atMost(10_000)
          .withDefault(10);

  /** Short enough, in units of the random walk's scales, that the first moves are accepted. */
  private static final double FIRST_STEP = 0.2;

  /** A little above the optimum of 0.65, which costs little and copes with changing curvature. */
  private static final double ACCEPTANCE = 0.8;

  // Each move scales its step by a random factor, so that no orbit closes on itself.
  private static final double LEAST_JITTER = 0.7;
  private static final double MOST_JITTER = 1.1;

  /** Declares the plugin. */
  public HmcPlugin() {
    super(
        "hmc",
        "Hamiltonian Monte Carlo, with a step that adapts in the warm-up.",
        COUNT,
        STEPS,
        Chain.WARMUP);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    int warmup = arguments.get(Chain.WARMUP);
    int steps = arguments.get(STEPS);
    return request -> {
      Chain chain = new Chain(manifold, request);
      Leapfrog leapfrog = new Leapfrog(manifold, new RattleStep(manifold), chain, request, steps);
      return new Walk(manifold, chain, request).run(warmup, FIRST_STEP, ACCEPTANCE, leapfrog::move);
    };
  }

  private record Leapfrog(
      Manifold manifold, RattleStep motion, Chain chain, SamplingRequest request, int mostSteps) {
    boolean move(double[] steps) {
      double[] times = Vectors.times(request.random().nextDouble(LEAST_JITTER, MOST_JITTER), steps);
      double[] point = chain.point();
      double[] momentum = manifold.project(point, Vectors.gaussian(point.length, request.random()));
      double kinetic = Vectors.dot(momentum, momentum) / 2;
      double[] kick = kick(point, times);
      for (int left = 1 + request.random().nextInt(mostSteps); left > 0; left--) {
        Optional<GeodesicFlow.State> end =
            Vectors.isFinite(kick)
                ? motion.drift(
                    new GeodesicFlow.State(point, Vectors.plus(momentum, 0.5, kick)), times)
                : Optional.empty();
        if (end.isEmpty()
            || !Vectors.isFinite(end.get().point())
            || !manifold.contains(end.get().point())) {
          return false;
        }
        point = end.get().point();
        kick = kick(point, times);
        momentum = Vectors.plus(end.get().velocity(), 0.5, kick);
      }
      double gained = kinetic - Vectors.dot(momentum, momentum) / 2;
      return Double.isFinite(gained) && chain.offer(point, gained);
    }

    private double[] kick(double[] point, double[] times) {
      return Vectors.times(times, manifold.project(point, request.density().score(point)));
    }
  }
}
