package org.riemannstein.api.query;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;

/**
 * A posterior, as queries ask it. Every figure has the margin on which the run's methods agree. The
 * framework implements this.
 */
public interface Measure {
  /** Returns each function's mean; NaN, with no margin, for one that does not exist. */
  List<Figure> means(List<Observable> functions);

  /** Returns means that are worth no further evaluations. */
  List<Figure> roughMeans(List<Observable> functions);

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
  Optional<Figure> smallestVolume(double level);

  /**
   * Returns how well the chains have mixed in each function, where the draws are chains; otherwise
   * an empty list.
   */
  default List<Summary.Mixing> mixing(List<Observable> functions) {
    return List.of();
  }

  /** Returns the ambient point of greatest density, where the method finds it. */
  default Optional<double[]> peak() {
    return Optional.empty();
  }

  /** Returns quantiles that may come from draws, and so have two or three digits. */
  default List<Figure> roughQuantiles(List<Observable> functions, double[] probabilities) {
    return quantiles(functions, probabilities);
  }
}
