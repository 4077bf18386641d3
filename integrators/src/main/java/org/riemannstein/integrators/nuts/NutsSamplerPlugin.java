package org.riemannstein.integrators.nuts;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.SamplerPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** Provides the points {@code nuts}. */
@AutoService(SamplerPlugin.class)
public final class NutsSamplerPlugin extends SamplerPlugin {
  /** Draws of each chain on which its step is shortened if they diverge. */
  private static final int TRIAL = 100;

  /** Declares it. */
  public NutsSamplerPlugin() {
    super(
        "nuts",
        "The no-U-turn sampler: "
            + TunedChains.COUNT
            + " chains that learn a metric and a centring, and jump between the modes that they"
            + " find.",
        COUNT);
  }

  @Override
  public Sampler create(Arguments arguments, Manifold manifold) {
    return request -> {
      long plenty = Long.MAX_VALUE / 16;
      TunedChains chains =
          new TunedChains(
              manifold, request.density(), request.workers(), request.random().nextLong(), plenty);
      for (int trial = 0; trial < 2; trial++) {
        chains.run(1, TRIAL, plenty, (chain, draws) -> chain);
        chains.retune();
      }
      int length = (request.count() + TunedChains.COUNT - 1) / TunedChains.COUNT;
      List<List<List<Draw>>> draws = chains.run(1, length, plenty, (chain, own) -> own);
      return Points.generate(
              Points.Origin.CHAIN,
              request.count(),
              i -> draws.get(i / length).get(0).get(i % length).point())
          .withChains(i -> i / length)
          .withStatistic("divergenceRate", chains.divergenceRate())
          .withStatistic("step", chains.step());
    };
  }
}
