package org.riemannstein.modelling;

import java.util.List;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/**
 * The numbers between two bounds, either of which may be infinite. The ambient point is the number,
 * its log or its logit, so there is no boundary.
 */
record NumberLine(double lower, double upper) implements FlatSpace, Coordinates {
  private boolean hasLower() {
    return Double.isFinite(lower);
  }

  private boolean hasUpper() {
    return Double.isFinite(upper);
  }

  /** Returns the number at an ambient coordinate. */
  Vertex number(Graph graph, Vertex ambient) {
    if (!hasLower() && !hasUpper()) {
      return ambient;
    }
    Vertex unit = graph.apply(hasLower() && hasUpper() ? Op.LOGISTIC : Op.POSITIVE, ambient);
    return graph.add(
        graph.constant(hasLower() ? lower : upper),
        graph.multiply(graph.constant(stretch()), unit));
  }

  /** Returns the log of that number's slope. */
  Vertex logSlope(Graph graph, Vertex ambient) {
    if (!hasLower() || !hasUpper()) {
      return hasLower() || hasUpper() ? ambient : graph.constant(0);
    }
    Vertex share = graph.apply(Op.LOGISTIC, ambient);
    return graph.add(
        graph.constant(Math.log(stretch())),
        graph.add(graph.apply(Op.LOG, share), graph.apply(Op.LOG1M, share)));
  }

  private double stretch() {
    return !hasUpper() ? 1 : hasLower() ? upper - lower : -1;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public Coordinates coordinates() {
    return this;
  }

  @Override
  public List<String> names() {
    return List.of("x");
  }

  @Override
  public double[] fromPoint(double[] point) {
    double u = point[0];
    return new double[] {
      hasLower() && hasUpper()
          ? lower + stretch() / (1 + Math.exp(-u))
          : hasLower() ? lower + Math.exp(u) : hasUpper() ? upper - Math.exp(u) : u
    };
  }

  @Override
  public double[] toPoint(double[] number) {
    double x = number[0];
    return new double[] {
      hasLower() && hasUpper()
          ? Math.log((x - lower) / (upper - x))
          : hasLower() ? Math.log(x - lower) : hasUpper() ? Math.log(upper - x) : x
    };
  }

  @Override
  public double logJacobian(double[] point) {
    double size = Math.abs(point[0]);
    return hasLower() && hasUpper()
        ? Math.log(stretch()) - size - 2 * Math.log1p(Math.exp(-size))
        : hasLower() || hasUpper() ? point[0] : 0;
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double bend =
        hasLower() && hasUpper() ? -Math.tanh(point[0] / 2) : hasLower() || hasUpper() ? 1 : 0;
    return new double[] {
      (hasUpper() && !hasLower() ? -1 : 1) * Math.exp(logJacobian(point)) * gradient[0] + bend
    };
  }

  @Override
  public String toString() {
    return !hasLower() && !hasUpper()
        ? "real"
        : lower == 0 && !hasUpper() ? "positive" : "interval(" + lower + ", " + upper + ")";
  }
}
