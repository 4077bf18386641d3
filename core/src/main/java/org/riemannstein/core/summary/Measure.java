package org.riemannstein.core.summary;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.cubature.Observable;

/** What a summary asks of a posterior. */
public interface Measure {
  /** Returns each function's mean; NaN, with no margin, for one that does not exist. */
  List<Figure> means(List<Observable> functions);

  /** Returns means that are worth no further evaluations. */
  default List<Figure> roughMeans(List<Observable> functions) {
    return means(functions);
  }

  /** Returns a value of each function in the midst of its others. */
  double[] typical(List<Observable> functions);

  /** Returns each function's quantile at its own probability. */
  List<Figure> quantiles(List<Observable> functions, double[] probabilities);

  /** Returns equally weighted ambient points. The same count gives the same points. */
  List<double[]> draws(int count);

  /** Returns how many independent draws there are to be had. */
  double effectiveSize();

  /**
   * Returns the volume of the smallest region of the whole manifold that holds a probability, where
   * the density gives it.
   */
  default Optional<Figure> smallestVolume(double level) {
    return Optional.empty();
  }
}
