package org.riemannstein.manifold.torus.internal;

import com.google.auto.service.AutoService;
import org.riemannstein.api.plugin.DensityPlugin;

/** The sine model of Singh, Hnizdo and Demchuk (2002). */
@AutoService(DensityPlugin.class)
public final class SinePlugin extends CoupledPlugin {
  /** Declares the plugin. */
  public SinePlugin() {
    super(
        "von-mises-sine",
        "exp(k1 cos a1 + k2 cos a2 + coupling * sin a1 sin a2), for angles a from the mean, on"
            + " tori.");
  }

  @Override
  CoupledVonMises.Pair pair(int first, int second, double coupling) {
    return new CoupledVonMises.Pair(first, second, coupling, 0);
  }
}
