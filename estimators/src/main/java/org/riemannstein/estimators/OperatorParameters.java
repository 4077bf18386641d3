package org.riemannstein.estimators;

import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.Parameter;

/** The parameters by which every estimator names its operator. */
final class OperatorParameters {
  private static final String FIRST_ORDER = "first-order";
  private static final String GRADIENT_FREE = "gradient-free";

  static final Parameter<String> OPERATOR =
      Parameter.word(
          "operator",
          "The Stein operator. The gradient-free one uses the density's values, and so can weigh"
              + " distant modes.",
          "second-order",
          FIRST_ORDER,
          GRADIENT_FREE);
  static final Parameter<Double> TEMPERING =
      Parameter.number(
              "tempering",
              "For the gradient-free operator, the power of the density that guides it. By default"
                  + " 0, which needs no gradient, on a compact manifold, and otherwise 0.5.")
          .atLeast(0)
          .atMost(1)
          .optional();

  private OperatorParameters() {}

  static Operator read(Arguments arguments, Manifold manifold) {
    String name = arguments.get(OPERATOR);
    if (!name.equals(GRADIENT_FREE)) {
      if (arguments.find(TEMPERING).isPresent()) {
        throw arguments.mistake(
            TEMPERING, "is only for operator: gradient-free; add that, or remove this");
      }
      return name.equals(FIRST_ORDER) ? Operator.FIRST_ORDER : Operator.SECOND_ORDER;
    }
    double tempering = arguments.find(TEMPERING).orElse(manifold.isCompact() ? 0 : 0.5);
    if (tempering == 0 && !manifold.isCompact()) {
      throw arguments.mistake(
          TEMPERING,
          "of 0 needs a compact manifold, since points cannot cover "
              + manifold
              + " evenly; try 0.5");
    }
    return new Operator(2, tempering);
  }

  /** Adds an operator to an estimator's spec. */
  static Spec describe(Spec estimator, Operator operator) {
    if (operator.tempering() < 1) {
      return estimator
          .with(OPERATOR.name(), GRADIENT_FREE)
          .with(TEMPERING.name(), operator.tempering());
    }
    return operator.order() == 1 ? estimator.with(OPERATOR.name(), FIRST_ORDER) : estimator;
  }
}
