package org.riemannstein.integrators.cubature;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.shared.BatchEvaluation;
import org.riemannstein.integrators.shared.LaplaceMixture;

/** Provides the method {@code cubature}. */
@AutoService(MethodPlugin.class)
public final class CubaturePlugin extends MethodPlugin {
  /** Declares it. */
  public CubaturePlugin() {
    super(
        "cubature",
        "Adaptive Gauss cubature, in up to "
            + Cubature.MOST_DIMENSIONS
            + " dimensions, on a manifold that has charts.");
  }

  @Override
  public boolean supports(Manifold manifold) {
    return manifold.dimension() <= Cubature.MOST_DIMENSIONS && new Atlas(manifold).isGlobal();
  }

  /** A factor whose cube has spare axes has given the best map it has, so it gets no advice. */
  @Override
  public Optional<String> advice(Manifold manifold) {
    return Optional.of(
            "cubature would add digits, and needs a chart of the whole manifold; its plugin can"
                + " give one with the ability Charted, or CubeMap and KnownVolume")
        .filter(any -> manifold.dimension() <= Cubature.MOST_DIMENSIONS)
        .filter(
            any ->
                Factor.leavesOf(manifold).stream()
                    .map(Factor::manifold)
                    .filter(leaf -> !supports(leaf))
                    .noneMatch(leaf -> leaf.has(CubeMap.class) || leaf.has(ImplicitSurface.class)));
  }

  @Override
  public int priority() {
    return 30;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return Cubature.start(
        LaplaceMixture.of(request),
        new BatchEvaluation(request),
        request.evaluations(),
        request.searchEvaluations());
  }
}
