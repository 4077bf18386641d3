package org.riemannstein.summaries;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.DirectionMap;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.geometry.CurvedFactors;
import org.riemannstein.numerics.sample.Observables;

/** Provides the query {@code regions}. */
@AutoService(QueryPlugin.class)
public final class RegionsPlugin extends QueryPlugin {
  private static final int DRAWS = 2000;

  /** Declares it. */
  public RegionsPlugin() {
    super(
        "regions",
        "The centre, credible radius and smallest credible region of each curved factor.");
  }

  @Override
  public int priority() {
    return 20;
  }

  @Override
  public QueryAnswer answer(QueryRequest request) {
    Manifold whole = request.manifold();
    Map<String, Factor> factors = CurvedFactors.of(whole);
    if (factors.isEmpty() && request.directions().isEmpty()) {
      return QueryAnswer.of(Map.of());
    }
    List<double[]> places = Observables.places(whole, request.measure().draws(DRAWS));
    Map<String, FactorView> views = new LinkedHashMap<>();
    factors.forEach((name, factor) -> views.put(name, FactorView.of(whole, factor, places)));
    List<FactorView> symmetric =
        views.values().stream()
            .filter(view -> view.factor().manifold().has(Symmetry.class))
            .toList();
    // A derived direction follows the copies that are reported.
    UnaryOperator<double[]> folded =
        place -> {
          double[] point = whole.coordinates().toPoint(place);
          symmetric.forEach(view -> view.factor().put(view.points().apply(place), point));
          return whole.coordinates().fromPoint(point);
        };
    request
        .directions()
        .forEach(
            (name, own) ->
                views.put(
                    name,
                    FactorView.of(
                        new Factor(own.sphere(), whole.ambientDimension()),
                        place ->
                            own.function().apply(symmetric.isEmpty() ? place : folded.apply(place)),
                        places)));
    Map<String, CredibleRegion> regions = CredibleRegion.of(request, views);
    return new Regions(regions, atPlaces(request.places(), regions.values()));
  }

  private static Map<String, Figure> atPlaces(
      Map<Integer, double[]> places, Collection<CredibleRegion> regions) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    places.forEach(
        (row, place) -> {
          DirectionMap map =
              regions.stream()
                  .filter(
                      own ->
                          own.factor().size() == 3 && own.factor().manifold().has(UnitSphere.class))
                  .findFirst()
                  .flatMap(CredibleRegion::map)
                  .orElseThrow(
                      () ->
                          new InvalidInputException(
                              "'places' need a direction among the parameters, and a cheap density"
                                  + " with no 'budget'; leave them out"));
          double density = map.densities(List.of(place))[0];
          double level = map.level(density);
          Figure area = map.area(Doubles.constrainToRange(level, 0.5, 0.999));
          double share = area.margin() / area.value();
          // An error in the area is one in the spread, which tells most in the tails.
          figures.put(
              "place " + row + " density per steradian",
              new Figure(density, density * share * (1 - Math.log1p(1e-12 - level))));
          figures.put(
              "place " + row + " credible level",
              new Figure(level, share * Math.min(0.5, 10 * (1 - level)) + 1e-3));
        });
    return figures;
  }

  private record Regions(Map<String, CredibleRegion> factors, Map<String, Figure> figures)
      implements QueryAnswer {}
}
