package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** Independent draws from the manifold's volume. */
@AutoService(SamplerPlugin.class)
public final class UniformPointsPlugin extends SamplerPlugin {
  /** A density that is level at so many points is taken to be uniform. */
  private static final int TESTED = 10_000;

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
    return request -> {
      List<double[]> points =
          Stream.generate(() -> draws.drawUniform(request.random()))
              .limit(request.count())
              .toList();
      double level = request.density().logDensity(points.get(0));
      // Under a uniform density they are its own draws.
      boolean isFlat =
          points.stream()
              .limit(TESTED)
              .allMatch(point -> request.density().logDensity(point) == level);
      return Points.generate(
          isFlat ? Points.Origin.INDEPENDENT : Points.Origin.DESIGN, points.size(), points::get);
    };
  }
}
