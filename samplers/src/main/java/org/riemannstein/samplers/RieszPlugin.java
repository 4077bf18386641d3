package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.function.IntFunction;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;

/** Points that repel each other. */
@AutoService(SamplerPlugin.class)
public final class RieszPlugin extends SamplerPlugin {
  /** Each step visits every pair, and past this takes many seconds. */
  private static final int MOST_POINTS = 50_000;

  /** Declares the plugin. */
  public RieszPlugin() {
    super("riesz", "Even points of low Riesz energy, on a compact manifold.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UniformDraws.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    if (arguments.get(COUNT) > MOST_POINTS) {
      throw arguments.mistake(
          COUNT,
          "is past the "
              + MOST_POINTS
              + " that riesz allows, as each step visits every pair; use fewer, or other points");
    }
    return request -> new RieszDescent(manifold, request).from(start(manifold, request));
  }

  private static Points start(Manifold manifold, SamplingRequest request) {
    if (FibonacciPlugin.isGlobe(manifold)) {
      return FibonacciPlugin.spiral(request.count());
    }
    Optional<Points> lattice =
        manifold.as(CubeMap.class).map(map -> LatticePlugin.points(map, request.count()));
    IntFunction<double[]> random = i -> manifold.startingPoint(request.random());
    return lattice.orElseGet(() -> Points.generate(Points.Origin.DESIGN, request.count(), random));
  }
}
