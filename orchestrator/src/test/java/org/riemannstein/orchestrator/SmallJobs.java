package org.riemannstein.orchestrator;

import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;

/** Jobs for the tests of this module. */
public final class SmallJobs {
  public static final RiemannStein.Factory FACTORY = RiemannStein.factory();
  public static final String NORTH = "{type: von-mises-fisher, mean: [0, 0, 1], concentration: 1}";

  private SmallJobs() {}

  /**
   * The mean of x3 on the 2-sphere under a von Mises–Fisher density round the last axis: coth κ −
   * 1/κ.
   */
  public static double langevin(double concentration) {
    return 1 / Math.tanh(concentration) - 1 / concentration;
  }

  /** Builds a job from its top-level keys and their YAML values, in turn. */
  public static RiemannStein of(String... keysAndValues) {
    RiemannStein job = FACTORY.on(Spec.of("sphere"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      job = job.set(keysAndValues[i], keysAndValues[i + 1]);
    }
    return job;
  }

  /** A default job with a log density, and one integrand named f. */
  public static RiemannStein job(String manifold, String log, String integrand) {
    return of("manifold", manifold)
        .density(Spec.of("expression").with("log", log))
        .integrand("f", integrand);
  }

  /** The mean of x3 under {@link #NORTH}, from 100 even points. */
  public static RiemannStein simple() {
    return of(
        "density",
        NORTH,
        "points",
        "{type: fibonacci, count: 100}",
        "kernel",
        "{type: matern, scale: 3}",
        "integrands",
        "{z: x3}");
  }
}
