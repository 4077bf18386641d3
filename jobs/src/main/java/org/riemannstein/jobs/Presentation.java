package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.riemannstein.api.Spec;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.table.Convention;
import org.riemannstein.expressions.Expression;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.numerics.geometry.CurvedFactors;
import org.riemannstein.tables.NearestWord;
import org.riemannstein.tables.Shape;

/**
 * What a summary shows beside the manifold's own variables.
 *
 * @param conventions the job's {@code show}
 * @param directions those that its model derives
 * @param places the table of its {@code places}
 */
public record Presentation(
    Map<String, Convention> conventions,
    Map<String, QueryRequest.Direction> directions,
    Optional<SuppliedPoints> places) {
  static final Parameter<Map<String, Object>> SHOW =
      Parameter.map("show", "The convention, as in a table's 'as', of each curved factor.")
          .optional();

  static final Parameter<String> PLACES =
      Parameter.text(
              "places",
              "A table of directions, at which a summary gives the first direction's density.")
          .optional();

  static Presentation read(
      Node root,
      Binder binder,
      Manifold manifold,
      Optional<StatedModel> model,
      Map<String, Object> written) {
    Map<String, Manifold> factors = new LinkedHashMap<>();
    CurvedFactors.of(manifold).forEach((name, factor) -> factors.put(name, factor.manifold()));
    Map<String, QueryRequest.Direction> directions = new LinkedHashMap<>();
    model.ifPresent(
        own ->
            own.compiled()
                .directions()
                .forEach(
                    (name, entries) -> {
                      List<Observable> axes = entries.stream().map(Expression::observable).toList();
                      Manifold sphere =
                          JobReader.create(
                                  binder.catalog(), Role.MANIFOLD, Spec.of("sphere"), manifold)
                              .product();
                      factors.put(name, sphere);
                      directions.put(
                          name,
                          new QueryRequest.Direction(
                              sphere,
                              place ->
                                  axes.stream()
                                      .mapToDouble(axis -> axis.at(List.of(place))[0])
                                      .toArray()));
                    }));
    Map<String, Convention> conventions = new LinkedHashMap<>();
    Map<String, String> words = new LinkedHashMap<>();
    root.get(SHOW.name())
        .ifPresent(
            node -> {
              if (node.entries().isEmpty()) {
                binder
                    .findings()
                    .add(node, SHOW.name(), "must map factors to conventions, as in {x: ra-dec}");
              }
              node.entries()
                  .orElse(Map.of())
                  .forEach(
                      (name, entry) -> {
                        // A parameter with elements is named once for them all.
                        List<String> meant =
                            factors.keySet().stream()
                                .filter(own -> own.equals(name) || own.startsWith(name + "["))
                                .toList();
                        if (meant.isEmpty()) {
                          binder
                              .findings()
                              .add(
                                  entry,
                                  SHOW.name(),
                                  "names '"
                                      + name
                                      + "', which is no curved factor; "
                                      + NearestWord.hint(name, factors.keySet()));
                        }
                        for (String own : meant) {
                          words.put(own, entry.text().orElse(""));
                          binder
                              .findings()
                              .attempt(
                                  () -> convention(binder, entry, requireNonNull(factors.get(own))))
                              .ifPresent(found -> conventions.put(own, found));
                        }
                      });
              written.put(SHOW.name(), words);
            });
    return new Presentation(
        conventions,
        directions,
        root.get(PLACES.name()).flatMap(node -> places(node, binder, factors, words, written)));
  }

  private static Convention convention(Binder binder, Node entry, Manifold factor) {
    double[] somewhere =
        factor.coordinates().fromPoint(factor.startingPoint(new SplittableRandom(0)));
    Map<String, Convention> suited = new TreeMap<>();
    binder.catalog().installed(ConventionPlugin.class).stream()
        .filter(plugin -> plugin.supports(factor))
        .forEach(
            plugin ->
                plugin
                    .create(Shape.of(factor))
                    .filter(own -> own.fromCoordinates(somewhere).isPresent())
                    .ifPresent(own -> suited.put(plugin.name(), own)));
    return Optional.ofNullable(suited.get(entry.text().orElse("")))
        .orElseThrow(
            () ->
                Findings.mistake(
                    entry,
                    SHOW.name(),
                    "cannot write "
                        + factor
                        + " as "
                        + entry.shown()
                        + "; choose from "
                        + String.join(", ", suited.keySet())));
  }

  private static Optional<SuppliedPoints> places(
      Node node,
      Binder binder,
      Map<String, Manifold> factors,
      Map<String, String> words,
      Map<String, Object> written) {
    Map.Entry<String, Manifold> first =
        factors.entrySet().stream()
            .filter(own -> own.getValue().has(UnitSphere.class) && own.getValue().dimension() == 2)
            .findFirst()
            .orElse(null);
    if (first == null) {
      binder
          .findings()
          .add(node, PLACES.name(), "are directions, and the job has none; leave them out");
      return Optional.empty();
    }
    Node table = Node.of(Map.of("type", "file"), node.place()).with(List.of("file"), node);
    Node stated =
        Optional.ofNullable(words.get(first.getKey()))
            .map(word -> table.with(List.of("as"), Node.of(word, node.place())))
            .orElse(table);
    node.text().ifPresent(text -> written.put(PLACES.name(), text));
    return binder
        .bind(Role.POINTS, stated, PLACES.name(), first.getValue())
        .flatMap(chosen -> chosen.product().as(SuppliedPoints.class));
  }
}
