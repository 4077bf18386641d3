package org.riemannstein.api.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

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
}
