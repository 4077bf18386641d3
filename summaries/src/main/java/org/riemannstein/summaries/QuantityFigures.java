package org.riemannstein.summaries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.sample.Observables;

/**
 * The summary of one number.
 *
 * @param mean its mean
 * @param sd its standard deviation
 * @param lower the lower end of its interval
 * @param median its median
 * @param upper the upper end
 */
record QuantityFigures(Figure mean, Figure sd, Figure lower, Figure median, Figure upper)
    implements Summary.Quantity {
  /** Draws whose mean stands for a typical value. */
  private static final int TYPICAL_DRAWS = 1000;

  /**
   * Summarises functions. Each one's square is taken about a typical value, so that no digits
   * cancel.
   */
  static List<QuantityFigures> of(
      Measure measure, Manifold manifold, List<Observable> functions, double level) {
    int count = functions.size();

    List<double[]> places = Observables.places(manifold, measure.draws(TYPICAL_DRAWS));
    double[] typical =
        functions.stream()
            .mapToDouble(
                function ->
                    Arrays.stream(function.at(places)).filter(Double::isFinite).average().orElse(0))
            .toArray();
    List<Observable> powers = new ArrayList<>(functions);
    for (int j = 0; j < count; j++) {
      double centre = typical[j];
      powers.add(
          new Auxiliary(
              Observables.mapped(functions.get(j), value -> (value - centre) * (value - centre))));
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
                new QuantityFigures(
                    moments.get(j),
                    deviation(
                        moments.get(j),
                        moments.get(count + j),
                        typical[j],
                        functions.get(j).error()),
                    quantiles.get(3 * j),
                    quantiles.get(3 * j + 1),
                    quantiles.get(3 * j + 2)))
        .toList();
  }

  /** A square, which serves a standard deviation and so need not reach a mean's goal. */
  private record Auxiliary(Observable function) implements Observable {
    @Override
    public double[] at(List<double[]> places) {
      return function.at(places);
    }

    @Override
    public List<Observable> edges() {
      return function.edges();
    }

    @Override
    public boolean mayHaveCusps() {
      return function.mayHaveCusps();
    }

    @Override
    public double cost() {
      return function.cost();
    }

    @Override
    public double error() {
      return function.error();
    }

    @Override
    public boolean isAuxiliary() {
      return true;
    }
  }

  private static Figure deviation(Figure mean, Figure square, double centre, double valueError) {
    double shift = mean.value() - centre;
    double variance = Math.max(0, square.value() - shift * shift);
    double varianceError = square.margin() + (2 * Math.abs(shift) + mean.margin()) * mean.margin();
    double sd = Math.sqrt(variance);
    return Double.isFinite(variance + varianceError)
        ? new Figure(
            sd,
            Math.max(
                    sd - Math.sqrt(Math.max(0, variance - varianceError)),
                    Math.sqrt(variance + varianceError) - sd)
                + 2 * valueError)
        : new Figure(sd, Double.POSITIVE_INFINITY);
  }
}
