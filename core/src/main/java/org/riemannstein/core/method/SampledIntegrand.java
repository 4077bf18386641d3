package org.riemannstein.core.method;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/**
 * An integrand under review.
 *
 * @param name its name in the job
 * @param values its value at each distinct point
 * @param formula the same function for any place, if it is cheap
 * @param isFunction whether the point alone fixes its value, as it does not for a column of a file
 * @param isConstant whether it is known to be the same everywhere
 * @param isAutomatic whether the job leaves its points and method to the framework
 * @param isMethodOpen whether it leaves the method, whatever the points
 * @param isOtherStated whether it names a method other than the Stein fit
 */
public record SampledIntegrand(
    String name,
    double[] values,
    Optional<Observable> formula,
    boolean isFunction,
    boolean isConstant,
    boolean isAutomatic,
    boolean isMethodOpen,
    boolean isOtherStated) {
  /** With no more values than this on many points, a function is a staircase. */
  private static final int FEW_LEVELS = 12;

  /** Returns whether it is 0 or 1 at every point, so that its mean is a probability. */
  boolean isIndicator() {
    return Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
  }

  /** Returns whether it may vary, though not among the points. */
  boolean isUnseen() {
    return !isConstant && range() == 0 && (formula.isPresent() || isIndicator());
  }

  double range() {
    return Doubles.max(values) - Doubles.min(values);
  }

  /**
   * Returns whether it has a step or a kink among the points, as far as its values or its formula
   * show.
   */
  boolean isRough(Sample sample) {
    if (values.length > 4 * FEW_LEVELS
        && range() > 0
        && Arrays.stream(values).distinct().limit(FEW_LEVELS + 1).count() <= FEW_LEVELS) {
      return true;
    }
    List<Observable> edges = formula.map(Observable::edges).orElse(List.of());
    Coordinates coordinates = sample.manifold().coordinates();
    List<double[]> places =
        Arrays.stream(Indices.spread(sample.size(), edges.isEmpty() ? 0 : 2000))
            .mapToObj(i -> coordinates.fromPoint(sample.point(i)))
            .toList();
    return edges.stream()
        .map(edge -> edge.at(places))
        .anyMatch(levels -> Doubles.min(levels) < 0 && Doubles.max(levels) > 0);
  }
}
