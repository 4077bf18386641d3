package com.example.doughnut;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/**
 * Even points: each is the one of several uniform draws that lies farthest from those before it.
 */
public final class BestCandidatePlugin extends SamplerPlugin {
  private static final int CANDIDATES = 10;

  public BestCandidatePlugin() {
    super("best-candidate", "Uniform draws that keep their distance.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(UniformDraws.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    return sampler(manifold.as(UniformDraws.class).orElseThrow());
  }

  static Sampler sampler(UniformDraws draws) {
    return request -> {
      List<double[]> chosen = new ArrayList<>();
      while (chosen.size() < request.count()) {
        request.progress(chosen.size() / (double) request.count());
        chosen.add(
            Stream.generate(() -> draws.drawUniform(request.random()))
                .limit(CANDIDATES)
                .max(Comparator.comparingDouble(point -> gap(point, chosen)))
                .orElseThrow());
      }
      return Points.generate(Points.Origin.DESIGN, chosen.size(), chosen::get);
    };
  }

  private static double gap(double[] point, List<double[]> others) {
    return others.stream()
        .mapToDouble(other -> Vectors.squaredDistance(point, other))
        .min()
        .orElse(0);
  }
}
