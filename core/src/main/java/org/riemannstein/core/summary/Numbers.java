package org.riemannstein.core.summary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.core.cubature.Observable;

/**
 * The summary of one number.
 *
 * @param mean its mean
 * @param sd its standard deviation
 * @param lower the lower end of its interval
 * @param median its median
 * @param upper the upper end
 */
public record Numbers(Figure mean, Figure sd, Figure lower, Figure median, Figure upper)
    implements Summary.Quantity {
  /**
   * Summarises functions. Each one's square is taken about a typical value, so that no digits
   * cancel.
   */
  public static List<Numbers> of(Measure measure, List<Observable> functions, double level) {
    int count = functions.size();
    if (count == 0) {
      return List.of();
    }
    double[] typical = measure.typical(functions);
    List<Observable> powers = new ArrayList<>(functions);
    for (int j = 0; j < count; j++) {
      double centre = typical[j];
      powers.add(
          Observables.mapped(functions.get(j), value -> (value - centre) * (value - centre)));
    }
    List<Figure> moments = measure.means(powers);
    double[] ends = {(1 - level) / 2, 0.5, (1 + level) / 2};
    List<Figure> quantiles =
        measure.quantiles(
            functions.stream()
                .flatMap(function -> Collections.nCopies(3, function).stream())
                .toList(),
            IntStream.range(0, 3 * count).mapToDouble(k -> ends[k % 3]).toArray());
    return IntStream.range(0, count)
        .mapToObj(
            j ->
                new Numbers(
                    moments.get(j),
                    deviation(moments.get(j), moments.get(count + j), typical[j]),
                    quantiles.get(3 * j),
                    quantiles.get(3 * j + 1),
                    quantiles.get(3 * j + 2)))
        .toList();
  }

  private static Figure deviation(Figure mean, Figure square, double centre) {
    double shift = mean.value() - centre;
    double variance = Math.max(0, square.value() - shift * shift);
    double doubt = square.margin() + (2 * Math.abs(shift) + mean.margin()) * mean.margin();
    double sd = Math.sqrt(variance);
    return Double.isFinite(variance + doubt)
        ? new Figure(
            sd,
            Math.max(
                sd - Math.sqrt(Math.max(0, variance - doubt)), Math.sqrt(variance + doubt) - sd))
        : new Figure(sd, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the same for a number that may itself be off by about so much, and by more in its
   * tails.
   */
  public Numbers widened(double error) {
    BiFunction<Figure, Integer, Figure> wider =
        (figure, times) -> new Figure(figure.value(), figure.margin() + times * error);
    return new Numbers(
        wider.apply(mean, 1),
        wider.apply(sd, 2),
        wider.apply(lower, 4),
        wider.apply(median, 1),
        wider.apply(upper, 4));
  }
}
