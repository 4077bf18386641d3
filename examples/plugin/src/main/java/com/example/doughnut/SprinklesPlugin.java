package com.example.doughnut;

import java.util.random.RandomGenerator;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** Draws from the icing of strength 2 that bring their scores, so that a job needs no density. */
public final class SprinklesPlugin extends SamplerPlugin {
  public SprinklesPlugin() {
    super("sprinkles", "Draws from exp(2 x3), with their scores.", COUNT);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.has(Doughnut.class);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    Doughnut doughnut = manifold.as(Doughnut.class).orElseThrow();
    return request ->
        Points.generate(
                Points.Origin.INDEPENDENT, request.count(), i -> draw(doughnut, request.random()))
            .withScores(i -> new double[] {0, 0, 2});
  }

  private static double[] draw(Doughnut doughnut, RandomGenerator random) {
    return ExactDraws.byRejection(() -> doughnut.drawUniform(random), x -> 2 * (x[2] - 1), random);
  }
}
