package org.riemannstein.api.density;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.riemannstein.api.Warning;
import org.riemannstein.api.formula.Observable;

/**
 * How far answers may be off because a {@link Model} is not the density. Each figure is added to a
 * margin.
 */
@FunctionalInterface
public interface ModelError {
  /** That of the density itself. */
  ModelError NONE = () -> 0;

  /** Returns the error of a mean as a share of its function's spread. */
  double relative();

  /** Returns the error of one function's mean, whose standard deviation is about the given one. */
  default double of(Observable function, double spread) {
    return relative() == 0 ? 0 : relative() * spread;
  }

  /** Returns the error of the log evidence. */
  default double ofLogMass() {
    return relative();
  }

  /**
   * Returns what an output's own error may do to the mean of a function, which is given a place and
   * an amount to add to that output.
   */
  default double ofOutput(int index, ToDoubleBiFunction<double[], Double> function) {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the reasons to doubt the model. */
  default List<Warning> warnings() {
    return List.of();
  }
}
