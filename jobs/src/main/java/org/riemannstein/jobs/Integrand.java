package org.riemannstein.jobs;

import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.riemannstein.expressions.Expression;

/** A function whose mean is wanted. */
public sealed interface Integrand {
  /** Returns the columns of the points' file, or the outputs of a simulator, that it reads. */
  default Set<String> columns() {
    return Set.of();
  }

  /**
   * A parsed expression, which may name columns of the points' file.
   *
   * @param text what the job wrote
   * @param expression the same, parsed
   */
  record Written(String text, Expression expression) implements Integrand {
    @Override
    public Set<String> columns() {
      return expression.usedColumns();
    }
  }

  /**
   * A Java function.
   *
   * @param function takes a point's coordinates
   */
  record Lambda(ToDoubleFunction<double[]> function) implements Integrand {}

  /**
   * Values that the caller already has.
   *
   * @param values one for each point, repeats included
   */
  record Known(double[] values) implements Integrand {}

  /**
   * A function of many points at once.
   *
   * @param function takes a point's coordinates in each row, and gives a value for each
   */
  record Batch(Function<double[][], double[]> function) implements Integrand {}
}
