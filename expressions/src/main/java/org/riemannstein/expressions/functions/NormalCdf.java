package org.riemannstein.expressions.functions;

import java.util.List;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.LikelihoodFunction;
import org.riemannstein.expressions.graph.Scaled;
import org.riemannstein.expressions.graph.Vertex;

/** The standard normal distribution function Φ, or its logarithm. */
record NormalCdf(String name, boolean logarithm) implements LikelihoodFunction {
  /** Below this, Φ is found through its ratio to the density, which does not underflow. */
  private static final double TAIL = -15;

  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  static List<NumberFunction> all() {
    return List.of(
        new NormalCdf("normcdf", false),
        new NormalCdf("lognormcdf", true),
        new NormalCdf("log_normcdf", true));
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public double value(double[] arguments) {
    double x = arguments[0];

    if (!logarithm) {
      return cdf(x);
    }
    if (x < TAIL) {
      return logDensity(x) + Math.log(millsRatio(-x));
    }
    return x > 0 ? Math.log1p(-cdf(-x)) : Math.log(cdf(x));
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    double x = arguments[0];
    if (!logarithm) {
      return Math.exp(logDensity(x));
    }
    return x < TAIL ? 1 / millsRatio(-x) : Math.exp(logDensity(x) - value);
  }

  @Override
  public Scaled scaled(Graph graph, List<Vertex> operands) {
    return logarithm
        ? new Scaled(graph.call(this, operands), graph.constant(0))
        : new Scaled(graph.constant(1), graph.call(new NormalCdf("log Φ", true), operands));
  }

  private static double cdf(double x) {
    return Erfc.value(-x / Math.sqrt(2)) / 2;
  }

  private static double logDensity(double x) {
    return -x * x / 2 - LOG_ROOT_TWO_PI;
  }

  /** Returns Φ(−x)/φ(x). */
  private static double millsRatio(double x) {
    return Math.sqrt(Math.PI / 2) * Erfcx.value(x / Math.sqrt(2));
  }

  @Override
  public boolean isSymmetricCdf() {
    return !logarithm;
  }
}
