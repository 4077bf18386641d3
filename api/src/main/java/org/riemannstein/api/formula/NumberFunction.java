package org.riemannstein.api.formula;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/** A function of numbers that a formula may call. It is called from many threads. */
public interface NumberFunction {
  /** Returns the name that a formula calls it by: a letter, then letters, digits or _. */
  String name();

  /** Returns how many arguments it takes, at least one. */
  int arity();

  /** Returns its value, or NaN where it has none. The array must not be changed or kept. */
  double value(double[] arguments);

  /** Returns the derivative in one argument, counted from 0, given the function's own value. */
  double partial(int index, double[] arguments, double value);

  /** Returns a function of one number, whose slope is given the argument and then the value. */
  static NumberFunction of(String name, DoubleUnaryOperator function, DoubleBinaryOperator slope) {
    return new NumberFunction() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public int arity() {
        return 1;
      }

      @Override
      public double value(double[] arguments) {
        return function.applyAsDouble(arguments[0]);
      }

      @Override
      public double partial(int index, double[] arguments, double value) {
        return slope.applyAsDouble(arguments[0], value);
      }
    };
  }

  /**
   * Returns a costly function whose value and derivatives are found together, in that order in one
   * array. It keeps its last result, and is NaN unless its arguments are finite.
   */
  static NumberFunction withGradient(
      String name, int arity, UnaryOperator<double[]> valueAndGradient) {
    return new NumberFunction() {
      private volatile double[][] last = new double[2][0];

      @Override
      public String name() {
        return name;
      }

      @Override
      public int arity() {
        return arity;
      }

      @Override
      public double value(double[] arguments) {
        return entry(arguments, 0);
      }

      @Override
      public double partial(int index, double[] arguments, double value) {
        return entry(arguments, index + 1);
      }

      private double entry(double[] arguments, int place) {
        double[] own = Arrays.copyOf(arguments, arity);
        if (!Arrays.stream(own).allMatch(Double::isFinite)) {
          return Double.NaN;
        }
        double[][] known = last;
        if (!Arrays.equals(known[0], own)) {
          known = new double[][] {own, valueAndGradient.apply(own)};
          last = known;
        }
        return known[1][place];
      }
    };
  }
}
