package org.riemannstein.integrators.variates;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;

/** Provides the method {@code nuts}. */
@AutoService(MethodPlugin.class)
public final class NutsPlugin extends MethodPlugin {
  /** Cubature gives far more digits in fewer dimensions. */
  private static final int FEWEST_OF_A_MODEL = 5;

  /** In fewer, a Stein kernel or importance sampling mostly gives a formula more digits. */
  private static final int FEWEST_OF_A_FORMULA = 16;

  /** The warm-up alone takes about so many. */
  private static final long LEAST_EVALUATIONS = 100_000;

  /** Declares it. */
  public NutsPlugin() {
    super(
        "nuts",
        "The no-U-turn sampler with Stein control variates, for a model in "
            + FEWEST_OF_A_MODEL
            + " or more dimensions, or any density with a gradient in "
            + FEWEST_OF_A_FORMULA
            + " or more.");
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public boolean wins(Manifold manifold, Density density) {
    return density.has(DifferentiableDensity.class)
        && manifold.dimension() >= FEWEST_OF_A_MODEL
        && (manifold.dimension() >= FEWEST_OF_A_FORMULA
            || density.has(Hierarchy.class)
            || Factor.leavesOf(manifold).stream()
                .anyMatch(leaf -> leaf.manifold().has(ImplicitSurface.class)));
  }

  @Override
  public boolean supports(Manifold manifold) {
    return !manifold.has(Triangulated.class);
  }

  @Override
  public int priority() {
    return 15;
  }

  @Override
  public Optional<Integrator> start(MethodRequest request) {
    return request
        .lead()
        .filter(
            lead ->
                lead.model().has(FusedScore.class) && request.evaluations() >= LEAST_EVALUATIONS)
        .map(lead -> new ChainIntegrator(request, lead));
  }
}
