package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** Independent draws from the density. */
@AutoService(SamplerPlugin.class)
public final class ExactPlugin extends SamplerPlugin {
  /** Declares the plugin. */
  public ExactPlugin() {
    super("exact", "Independent draws, from a density that has a sampler of its own.", COUNT);
  }

  @Override
  public boolean supportsDensity(Density density) {
    return density.has(ExactDraws.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    // The density may be one of a larger space, cut by this one's boundary.
    ToDoubleFunction<double[]> inside =
        point -> Vectors.isFinite(point) && manifold.contains(point) ? 0 : Double.NEGATIVE_INFINITY;
    return request -> {
      ExactDraws draws = request.density().as(ExactDraws.class).orElseThrow();
      return Points.generate(
          Points.Origin.INDEPENDENT,
          request.count(),
          i ->
              ExactDraws.byRejection(() -> draws.draw(request.random()), inside, request.random()));
    };
  }
}
