package org.riemannstein.benchmarks;

import java.util.Map;
import java.util.TreeMap;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;

/** A job of three lines whose answer is known. */
record KnownProblem(
    String name,
    Kind kind,
    String manifold,
    String density,
    String integrand,
    double truth,
    Map<String, String> settings) {
  /** What the integrand is like. */
  enum Kind {
    SMOOTH,
    OSCILLATING,
    DISCONTINUOUS
  }

  KnownProblem(
      String name, Kind kind, String manifold, String density, String integrand, double truth) {
    this(name, kind, manifold, density, integrand, truth, Map.of());
  }

  KnownProblem with(String suffix, Map<String, String> more) {
    return new KnownProblem(name + ", " + suffix, kind, manifold, density, integrand, truth, more);
  }

  RiemannStein job(RiemannStein.Factory factory) {
    RiemannStein job =
        factory.on(Spec.of("sphere")).set("manifold", manifold).integrand("f", integrand);
    job =
        density.startsWith("{")
            ? job.set("density", density)
            : job.density(Spec.of("expression").with("log", density));
    for (Map.Entry<String, String> setting : new TreeMap<>(settings).entrySet()) {
      job = job.set(setting.getKey(), setting.getValue());
    }
    return job;
  }
}
