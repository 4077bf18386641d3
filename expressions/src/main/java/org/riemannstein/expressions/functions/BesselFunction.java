package org.riemannstein.expressions.functions;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.LikelihoodFunction;
import org.riemannstein.expressions.graph.Scaled;
import org.riemannstein.expressions.graph.Vertex;

/**
 * One form of I_ν(x), as a formula calls it.
 *
 * @param order ν, or NaN if that is the first argument
 */
record BesselFunction(String name, double order, Form form) implements LikelihoodFunction {
  /** The value is FACTOR · exp(EXPONENT), and both are finite at a zero. */
  enum Form {
    VALUE,
    LOG,
    FACTOR,
    EXPONENT
  }

  static List<NumberFunction> all() {
    List<NumberFunction> all = new ArrayList<>();
    for (String suffix : List.of("0", "1", "")) {
      double order = suffix.isEmpty() ? Double.NaN : Double.parseDouble(suffix);
      String name = "besseli".concat(suffix);
      all.add(new BesselFunction(name, order, Form.VALUE));
      all.add(new BesselFunction("log".concat(name), order, Form.LOG));
      all.add(new BesselFunction("log_".concat(name), order, Form.LOG));
    }
    return all;
  }

  @Override
  public int arity() {
    return Double.isNaN(order) ? 2 : 1;
  }

  @Override
  public double value(double[] arguments) {
    double nu = Double.isNaN(order) ? arguments[0] : order;
    double x = arguments[arity() - 1];
    double sign = Bessel.sign(nu, x);
    return switch (form) {
      case VALUE -> sign * Math.exp(Bessel.logAbs(nu, x));
      case LOG -> Math.log(sign) + Bessel.logAbs(nu, x);
      case FACTOR -> x == 0 ? Math.exp(Bessel.logAbs(nu, x)) : sign;
      case EXPONENT -> x == 0 ? 0 : Bessel.logAbs(nu, x);
    };
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    double nu = Double.isNaN(order) ? arguments[0] : order;
    double x = arguments[arity() - 1];
    boolean inOrder = index < arity() - 1;
    if (x == 0 && form != Form.LOG) {
      return inOrder || form == Form.EXPONENT ? 0 : Bessel.slopeAtZero(nu);
    }
    if (form == Form.FACTOR) {
      return 0;
    }
    double logSlope = inOrder ? Bessel.logSlopeInOrder(nu, x) : Bessel.logSlope(nu, x);
    return form == Form.VALUE ? value * logSlope : logSlope;
  }

  @Override
  public Scaled scaled(Graph graph, List<Vertex> operands) {
    if (form != Form.VALUE) {
      return new Scaled(graph.call(this, operands), graph.constant(0));
    }
    Vertex factor = order == 0 ? graph.constant(1) : graph.call(part(Form.FACTOR), operands);
    return new Scaled(factor, graph.call(part(Form.EXPONENT), operands));
  }

  /** The graph shares calls by name, so this has one that no formula can spell. */
  private BesselFunction part(Form part) {
    return new BesselFunction(name + " " + part, order, part);
  }
}
