package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** Independent draws from the manifold's volume. */
@AutoService(SamplerPlugin.class)
public final class UniformPointsPlugin extends SamplerPlugin {
  /** Declares the plugin. */
  public UniformPointsPlugin() {
    super("uniform", "Independent uniform draws, on a compact manifold.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UniformDraws.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    UniformDraws draws = manifold.as(UniformDraws.class).orElseThrow();
    return request ->
        Points.generate(
            Points.Origin.DESIGN, request.count(), i -> draws.drawUniform(request.random()));
  }
}
