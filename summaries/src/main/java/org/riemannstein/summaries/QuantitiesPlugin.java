package org.riemannstein.summaries;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.RankDiagnostics;

/** Provides the query {@code quantities}. */
@AutoService(QueryPlugin.class)
public final class QuantitiesPlugin extends QueryPlugin {
  private static final int MOST_CORRELATED = 12;
  private static final int DRAWS = 4000;

  /** Declares it. */
  public QuantitiesPlugin() {
    super("quantities", "The mean, standard deviation, median and interval of each number.");
  }

  @Override
  public int priority() {
    return 40;
  }

  @Override
  public QueryAnswer answer(QueryRequest request) {
    Map<Measure, List<String>> groups =
        request.quantities().keySet().stream()
            .collect(
                Collectors.groupingBy(request::measureOf, LinkedHashMap::new, Collectors.toList()));
    Map<String, QuantityFigures> found = new HashMap<>();
    groups.forEach(
        (measure, names) -> {
          Iterator<QuantityFigures> figures =
              QuantityFigures.of(
                      measure,
                      request.manifold(),
                      Lists.transform(
                          names, name -> requireNonNull(request.quantities().get(name))),
                      Lists.transform(
                          names,
                          name ->
                              Stream.ofNullable(request.periods().get(name))
                                  .mapToDouble(period -> period)
                                  .findAny()),
                      request.level(),
                      false)
                  .iterator();
          names.forEach(name -> found.put(name, figures.next()));
        });
    return new Quantities(
        Maps.toMap(request.quantities().keySet(), name -> requireNonNull(found.get(name))),
        correlations(request, found));
  }

  /** They come from draws, with angles unwrapped round their means. */
  private static Map<String, Map<String, Figure>> correlations(
      QueryRequest request, Map<String, QuantityFigures> found) {
    Map<String, Map<String, Figure>> all = new LinkedHashMap<>();
    int count = (int) Math.min(DRAWS, request.measure().effectiveSize());
    if (found.size() < 2 || found.size() > MOST_CORRELATED || count < 10) {
      return all;
    }
    List<double[]> places = Observables.places(request.manifold(), request.measure().draws(count));
    Map<String, double[]> earlier = new LinkedHashMap<>();
    request
        .quantities()
        .forEach(
            (name, function) -> {
              QuantityFigures own = requireNonNull(found.get(name));
              if (request.measureOf(name).equals(request.measure()) && own.sd().value() > 0) {
                double[] values =
                    (own.period().isPresent()
                            ? Observables.unwrapped(
                                function, own.mean().value(), own.period().getAsDouble())
                            : function)
                        .at(places);
                // A column of a table has values at its rows alone.
                if (!request.isByRow(name)) {
                  double[] unit = Vectors.unit(Products.centred(values));
                  earlier.forEach(
                      (other, first) -> {
                        double r = Vectors.dot(first, unit);
                        double[] influence =
                            Tabulate.doubles(
                                count,
                                i ->
                                    first[i] * unit[i]
                                        - r * (first[i] * first[i] + unit[i] * unit[i]) / 2);
                        all.computeIfAbsent(other, any -> new LinkedHashMap<>())
                            .put(name, new Figure(r, 2.5 * Vectors.norm(influence) + 1e-12));
                      });
                  earlier.put(name, unit);
                }
              }
            });
    return all;
  }

  private record Quantities(
      Map<String, QuantityFigures> quantities, Map<String, Map<String, Figure>> correlations)
      implements QueryAnswer {
    @Override
    public List<Warning> warnings() {
      Map<String, Summary.Mixing> mixing = new LinkedHashMap<>();
      quantities.forEach((name, own) -> own.mixing().ifPresent(found -> mixing.put(name, found)));
      return Stream.concat(RankDiagnostics.warning(mixing).stream(), missingMoments().stream())
          .toList();
    }

    private List<Warning> missingMoments() {
      List<String> missing =
          quantities.entrySet().stream()
              .filter(entry -> Double.isNaN(entry.getValue().sd().value()))
              .map(
                  entry ->
                      (Double.isNaN(entry.getValue().mean().value())
                              ? "the mean of '"
                              : "the standard deviation of '")
                          + entry.getKey()
                          + "'")
              .toList();
      return missing.isEmpty()
          ? List.of()
          : List.of(
              WarningCode.NO_MEAN.warning(
                  "the tails are so heavy that "
                      + missing.get(0)
                      + (missing.size() > 1 ? ", like " + (missing.size() - 1) + " more," : "")
                      + " does not seem to exist; use the median and the interval"));
    }
  }
}
