package org.riemannstein.manifold.euclidean.internal;

import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.riemannstein.api.formula.NumberFunction;

/**
 * The logs of the beta function, and of the regularised incomplete gamma and beta functions, whose
 * last argument is x.
 */
enum GammaFamily implements NumberFunction {
  LOG_BETA,
  LOG_GAMMA_P,
  LOG_GAMMA_Q,
  LOG_BETA_I;

  /**
   * Under this a tail is the first step of its continued fraction, whose log is then within 0.001.
   */
  private static final double UNDERFLOW = 1e-300;

  @Override
  public int arity() {
    return this == LOG_BETA_I ? 3 : 2;
  }

  @Override
  public double value(double[] arguments) {
    double a = arguments[0];
    double b = arguments[1];
    if (this == LOG_BETA) {
      return LogBeta.value(a, b);
    }
    double x = arguments[arity() - 1];
    // The tails of counts reach a shape of 0, where all the mass is at one end.
    if (a <= 0 || (this == LOG_BETA_I && b <= 0)) {
      return a <= 0 && this != LOG_GAMMA_Q ? 0 : Double.NEGATIVE_INFINITY;
    }
    if (this != LOG_BETA_I && x == Double.POSITIVE_INFINITY) {
      return this == LOG_GAMMA_P ? 0 : Double.NEGATIVE_INFINITY;
    }
    double tail =
        this == LOG_BETA_I
            ? RegularizedBeta.value(x, a, b)
            : this == LOG_GAMMA_P ? RegularizedGamma.P.value(a, x) : RegularizedGamma.Q.value(a, x);
    if (!(tail < UNDERFLOW) || x == 0) {
      return Math.log(tail);
    }
    return logKernel(a, b, x)
        - Math.log(
            this == LOG_GAMMA_Q
                ? x + 1 - a
                : a - a * x * (this == LOG_BETA_I ? a + b : 1) / (a + 1));
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    double a = arguments[0];
    double b = arguments[1];
    double at = arguments[index];
    if (this == LOG_BETA) {
      return Digamma.value(at) - Digamma.value(a + b);
    }
    if (value == 0 || value == Double.NEGATIVE_INFINITY) {
      return 0;
    }
    if (index == arity() - 1) {
      return Math.exp(logKernel(a, b, at) - value)
          / (this == LOG_BETA_I ? at * (1 - at) : this == LOG_GAMMA_P ? at : -at);
    }
    // The slope in a shape has no closed form, and this difference has about eight digits.
    double step = 1e-4 * Math.min(at, Math.sqrt(at));
    double[] moved = arguments.clone();
    moved[index] = at + step;
    double above = value(moved);
    moved[index] = at - step;
    return (above - value(moved)) / (2 * step);
  }

  /** Returns the log density of logit x, or of log x. */
  private double logKernel(double a, double b, double x) {
    return a * Math.log(x)
        + (this == LOG_BETA_I ? b * Math.log1p(-x) - LogBeta.value(a, b) : -x - LogGamma.value(a));
  }
}
