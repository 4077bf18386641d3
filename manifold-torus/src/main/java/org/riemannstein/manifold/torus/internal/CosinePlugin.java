package org.riemannstein.manifold.torus.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.plugin.DensityPlugin;

/**
 * The cosine model, with the sign for which a positive coupling correlates the angles positively.
 */
@AutoService(DensityPlugin.class)
public final class CosinePlugin extends CoupledPlugin {
  /** Declares the plugin. */
  public CosinePlugin() {
    super(
        "von-mises-cosine",
        "exp(k1 cos a1 + k2 cos a2 + coupling * cos(a1 - a2)), for angles a from the mean, on"
            + " tori.");
  }

  @Override
  CoupledVonMises.Pair pair(int first, int second, double coupling) {
    return new CoupledVonMises.Pair(first, second, 0, coupling);
  }
}
