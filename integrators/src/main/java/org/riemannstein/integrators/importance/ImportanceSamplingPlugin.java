package org.riemannstein.integrators.importance;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.integrators.shared.BatchEvaluation;
import org.riemannstein.integrators.shared.LaplaceMixture;

/** Provides the method {@code importance-sampling}. */
@AutoService(MethodPlugin.class)
public final class ImportanceSamplingPlugin extends MethodPlugin {
  /** The Sobol points have no more dimensions. */
  private static final int MOST_DIMENSIONS = 990;

  /** Declares it. */
  public ImportanceSamplingPlugin() {
    super(
        "importance-sampling",
        "Importance sampling from an adapted mixture, in up to "
            + MOST_DIMENSIONS
            + " dimensions.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.dimension() <= MOST_DIMENSIONS && !manifold.has(Triangulated.class);
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return ImportanceSampling.start(
        LaplaceMixture.of(request),
        new BatchEvaluation(request),
        request.evaluations(),
        request.seed());
  }
}
