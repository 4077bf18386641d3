package org.riemannstein.core.estimator;

import com.google.auto.service.AutoService;
import java.util.Optional;
import java.util.OptionalDouble;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;

/** The exact Stein estimator. */
@AutoService(EstimatorPlugin.class)
public final class SteinPlugin extends EstimatorPlugin {
  private static final Parameter<Double> SIGMA =
      Parameter.number(
              "sigma",
              "The prior size of the mean, in units of the kernel; auto picks it by marginal"
                  + " likelihood.")
          .above(0)
          .orWords("infinite", "auto")
          .withDefault("infinite");

  /** Declares the plugin. */
  public SteinPlugin() {
    super(
        "stein",
        "Exact Stein kernel weights. Time grows as the cube of the points.",
        SIGMA,
        OperatorParameters.OPERATOR,
        OperatorParameters.TEMPERING);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    boolean chosen = arguments.word(SIGMA).equals(Optional.of("auto"));
    OptionalDouble sigma =
        chosen
            ? OptionalDouble.empty()
            : OptionalDouble.of(arguments.find(SIGMA).orElse(Double.POSITIVE_INFINITY));
    return new SteinEstimator(OperatorParameters.read(arguments, manifold), sigma);
  }
}
