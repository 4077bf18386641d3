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
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.sample.RankDiagnostics;

/** Provides the query {@code quantities}. */
@AutoService(QueryPlugin.class)
public final class QuantitiesPlugin extends QueryPlugin {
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
                      request.level())
                  .iterator();
          names.forEach(name -> found.put(name, figures.next()));
        });
    return new Quantities(
        Maps.toMap(request.quantities().keySet(), name -> requireNonNull(found.get(name))));
  }

  private record Quantities(Map<String, QuantityFigures> quantities) implements QueryAnswer {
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
