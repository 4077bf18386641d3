package org.riemannstein.summaries;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.CircularMean;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;

/**
 * The summary of one number.
 *
 * @param mean its mean
 * @param sd its standard deviation
 * @param lower the lower end of its interval
 * @param median its median
 * @param upper the upper end
 * @param period that of an angle
 * @param mixing the diagnostics of its chains
 */
record QuantityFigures(
    Figure mean,
    Figure sd,
    Figure lower,
    Figure median,
    Figure upper,
    OptionalDouble period,
    Optional<Summary.Mixing> mixing)
    implements Summary.Quantity {
  /** Draws whose mean stands for a typical value. */
  private static final int TYPICAL_DRAWS = 1000;

  /**
   * Summarises functions, some of which have periods. Each one's square is taken about a typical
   * value and in a typical unit, so that no digits cancel and nothing overflows.
   */
  static List<QuantityFigures> of(
      Measure measure,
      Manifold manifold,
      List<Observable> given,
      List<OptionalDouble> periods,
      double level,
      boolean isRough) {
    int count = given.size();
    List<double[]> places = Observables.places(manifold, measure.draws(TYPICAL_DRAWS));
    Map<Integer, Figure> circular =
        circularMeans(isRough ? measure::roughMeans : measure::means, given, periods, places);
    List<Observable> functions =
        Tabulate.list(
            count,
            j ->
                circular.containsKey(j)
                    ? Observables.unwrapped(
                        given.get(j),
                        requireNonNull(circular.get(j)).value(),
                        periods.get(j).orElseThrow())
                    : given.get(j));
    double[] centres = new double[count];
    double[] units = new double[count];
    List<Observable> powers = new ArrayList<>(functions);
    for (int j = 0; j < count; j++) {
      DoubleSummaryStatistics typical =
          Arrays.stream(functions.get(j).at(places)).filter(Double::isFinite).summaryStatistics();
      double range = typical.getMax() - typical.getMin();
      double centre =
          circular
              .getOrDefault(j, new Figure(range == 0 ? typical.getMax() : typical.getAverage(), 0))
              .value();
      double unit = range > 0 ? Math.scalb(1.0, Math.getExponent(range)) : 1;
      centres[j] = centre;
      units[j] = unit;
      powers.add(
          new Auxiliary(
              Observables.mapped(
                  functions.get(j), value -> (value - centre) / unit * ((value - centre) / unit))));
    }
    List<Figure> moments = isRough ? measure.roughMeans(powers) : measure.means(powers);
    double[] ends = {(1 - level) / 2, 0.5, (1 + level) / 2};
    BiFunction<List<Observable>, double[], List<Figure>> search =
        isRough ? measure::roughQuantiles : measure::quantiles;
    List<Figure> quantiles =
        search.apply(
            functions.stream()
                .flatMap(function -> Collections.nCopies(3, function).stream())
                .toList(),
            Tabulate.doubles(3 * count, k -> ends[k % 3]));
    List<Summary.Mixing> mixing = measure.mixing(functions);
    return Tabulate.list(
        count,
        j -> {
          Figure mean = circular.getOrDefault(j, moments.get(j));
          Figure sd =
              deviation(
                  new Figure((mean.value() - centres[j]) / units[j], mean.margin() / units[j]),
                  moments.get(count + j));
          return new QuantityFigures(
              mean,
              new Figure(
                  units[j] * sd.value(), units[j] * sd.margin() + 2 * functions.get(j).error()),
              quantiles.get(3 * j),
              quantiles.get(3 * j + 1),
              quantiles.get(3 * j + 2),
              periods.get(j),
              mixing.isEmpty() ? Optional.empty() : Optional.of(mixing.get(j)));
        });
  }

  private static Map<Integer, Figure> circularMeans(
      Function<List<Observable>, List<Figure>> measure,
      List<Observable> functions,
      List<OptionalDouble> periods,
      List<double[]> places) {
    int[] angles = Indices.where(periods.size(), j -> periods.get(j).isPresent());
    List<Observable> waves = new ArrayList<>();
    for (int j : angles) {
      double rate = 2 * Math.PI / periods.get(j).orElseThrow();
      waves.add(Observables.mapped(functions.get(j), value -> Math.cos(rate * value)));
      waves.add(Observables.mapped(functions.get(j), value -> Math.sin(rate * value)));
    }
    List<Figure> means = waves.isEmpty() ? List.of() : measure.apply(waves);
    Map<Integer, Figure> circular = new HashMap<>();
    for (int k = 0; k < angles.length; k++) {
      circular.put(
          angles[k],
          CircularMean.of(
              means.get(2 * k),
              means.get(2 * k + 1),
              periods.get(angles[k]).orElseThrow(),
              Doubles.min(functions.get(angles[k]).at(places)) < 0));
    }
    return circular;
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

  /** Takes the means of a number and of its square. */
  private static Figure deviation(Figure mean, Figure square) {
    double shift = mean.value();
    double variance = Math.max(0, square.value() - shift * shift);
    double varianceError = square.margin() + (2 * Math.abs(shift) + mean.margin()) * mean.margin();
    double sd = Math.sqrt(variance);
    return Double.isFinite(variance + varianceError)
        ? new Figure(
            sd,
            Math.max(
                sd - Math.sqrt(Math.max(0, variance - varianceError)),
                Math.sqrt(variance + varianceError) - sd))
        : new Figure(sd, Double.POSITIVE_INFINITY);
  }
}
