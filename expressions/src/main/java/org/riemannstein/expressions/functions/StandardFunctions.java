package org.riemannstein.expressions.functions;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.plugin.FunctionPlugin;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.SpecialFunctions;

/** The functions of school and of statistics. */
@AutoService(FunctionPlugin.class)
public final class StandardFunctions extends FunctionPlugin {
  /** Declares the plugin. */
  public StandardFunctions() {
    super("standard", "Powers, logarithms, trigonometry, rounding and special functions.");
  }

  @Override
  public List<NumberFunction> functions() {
    List<NumberFunction> all = new ArrayList<>();
    for (Op op : Op.values()) {
      if (op.isFunction()) {
        all.add(new Intrinsic(op.name().toLowerCase(Locale.ROOT), op));
      }
    }
    all.add(new Intrinsic("ln", Op.LOG));
    for (Smooth smooth : Smooth.values()) {
      all.add(new OfOne(smooth));
    }
    all.addAll(BesselFunction.all());
    all.addAll(NormalCdf.all());
    return all;
  }

  /** An enum, since two lambdas for each would slow the start. */
  private enum Smooth {
    TAN,
    ASIN,
    ACOS,
    ATAN,
    TANH,
    ASINH,
    ACOSH,
    ATANH,
    CBRT,
    ERF,
    ERFC,
    LGAMMA,
    GAMMA
  }

  private record OfOne(Smooth kind) implements NumberFunction {
    private static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    @Override
    public String name() {
      return kind.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public int arity() {
      return 1;
    }

    @Override
    public double value(double[] arguments) {
      double a = arguments[0];
      return switch (kind) {
        case TAN -> Math.tan(a);
        case ASIN -> SpecialFunctions.asin(a);
        case ACOS -> SpecialFunctions.acos(a);
        case ATAN -> Math.atan(a);
        case TANH -> Math.tanh(a);
        case ASINH -> SpecialFunctions.asinh(a);
        case ACOSH -> SpecialFunctions.acosh(a);
        case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
        case CBRT -> Math.cbrt(a);
        case ERF -> Erf.value(a);
        case ERFC -> Erfc.value(a);
        case LGAMMA -> SpecialFunctions.logGamma(a);
        case GAMMA -> Gamma.value(a);
      };
    }

    @Override
    public double partial(int index, double[] arguments, double value) {
      double a = arguments[0];
      return switch (kind) {
        case TAN -> 1 + value * value;
        case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
        case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
        case ATAN -> 1 / (1 + a * a);
        case TANH -> (1 - value) * (1 + value);
        case ASINH -> 1 / Math.hypot(1, a);
        case ACOSH -> 1 / Math.sqrt((a - 1) * (a + 1));
        case ATANH -> 1 / ((1 - a) * (1 + a));
        case CBRT -> 1 / (3 * value * value);
        case ERF -> ERF_SLOPE * Math.exp(-a * a);
        case ERFC -> -ERF_SLOPE * Math.exp(-a * a);
        case LGAMMA -> Digamma.value(a);
        case GAMMA -> value * Digamma.value(a);
      };
    }
  }
}
