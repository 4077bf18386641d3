package org.riemannstein.samplers;

import com.google.auto.service.AutoService;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Sampler;

/** A Metropolis chain. */
@AutoService(SamplerPlugin.class)
public final class MetropolisPlugin extends SamplerPlugin {
  private static final Parameter<String> PROPOSAL =
      Parameter.word(
          "proposal",
          "Steps whose size adapts in the warm-up, or independent uniform draws.",
          "random-walk",
          "uniform");

  /** Declares the plugin. */
  public MetropolisPlugin() {
    super(
        "metropolis",
        "A Metropolis chain. Rejected moves repeat a point.",
        COUNT,
        PROPOSAL,
        Chain.WARMUP);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    int warmup = arguments.get(Chain.WARMUP);
    if (arguments.get(PROPOSAL).equals("uniform")) {
      UniformDraws draws = manifold.as(UniformDraws.class).orElse(null);
      if (draws == null) {
        throw arguments.mistake(
            PROPOSAL,
            "cannot be uniform, since " + manifold + " has no uniform draws; use random-walk");
      }
      return request -> {
        Chain chain = new Chain(manifold, request);
        for (int i = 0; i < warmup; i++) {
          chain.offer(draws.drawUniform(request.random()), 0);
        }
        return chain.record(() -> chain.offer(draws.drawUniform(request.random()), 0));
      };
    }
    return request -> {
      Chain chain = new Chain(manifold, request);
      Walk walk = new Walk(manifold, chain, request);
      return walk.run(warmup, 1 / Math.sqrt(walk.groups()), Walk.ACCEPTANCE, walk::move);
    };
  }
}
