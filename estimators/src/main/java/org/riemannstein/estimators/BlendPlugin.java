package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.OptionalInt;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.estimators.draws.Blend;

/** The estimator for draws in many dimensions, and for steps and kinks on any draws. */
@AutoService(EstimatorPlugin.class)
public final class BlendPlugin extends EstimatorPlugin {
  private static final String ALL = "all";
  private static final String POLYNOMIALS = "polynomials";
  private static final Parameter<String> FAMILIES =
      Parameter.word(
          "families",
          "Whether kernels join the polynomials. By default they do in up to 16 dimensions.",
          "auto",
          ALL,
          POLYNOMIALS);

  private static final Parameter<Integer> TERMS =
      Parameter.integer(
              "terms",
              "The most polynomial terms that each integrand chooses among. By default 900, or 300"
                  + " for more than 16 integrands, and 100 for more than 48.")
          .atLeast(1)
          .atMost(3000)
          .optional();

  /**
   * In fewer dimensions a kernel alone fits a smooth integrand so well that nothing can be added.
   */
  private static final int LEAST_DIMENSIONS = 5;

  /** In more, a kernel costs most of the time and earns no share. */
  private static final int MOST_KERNEL_DIMENSIONS = 16;

  /** Each integrand has a kernel of its own, which takes about a second. */
  private static final int MOST_KERNEL_INTEGRANDS = 12;

  /** Declares the plugin. */
  public BlendPlugin() {
    super(
        "blend",
        "For draws: kernels, sparse polynomials and the plain average, blended by held-out error.",
        FAMILIES,
        TERMS,
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return !manifold.has(Triangulated.class);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    String families = arguments.get(FAMILIES);
    return new Blend(
        OperatorParameters.read(arguments, manifold),
        families.equals(ALL)
            || (!families.equals(POLYNOMIALS) && manifold.dimension() <= MOST_KERNEL_DIMENSIONS),
        arguments.find(TERMS).map(OptionalInt::of).orElse(OptionalInt.empty()));
  }

  @Override
  public List<Spec> candidates(EstimatorRequest request) {
    if (suits(request) && request.integrands() > MOST_KERNEL_INTEGRANDS) {
      return List.of(Spec.of(name()).with(FAMILIES.name(), POLYNOMIALS));
    }
    return suits(request)
        ? List.of(OperatorParameters.describe(Spec.of(name()), request.operator()))
        : List.of();
  }

  static boolean suits(EstimatorRequest request) {
    return request.areDraws()
        && !request.isKernelStated()
        && request.points() >= Blend.LEAST_POINTS
        && (request.isRough() || request.manifold().dimension() >= LEAST_DIMENSIONS);
  }
}
