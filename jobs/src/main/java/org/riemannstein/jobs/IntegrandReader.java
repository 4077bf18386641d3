package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.Functions;
import org.riemannstein.jobs.plugin.Role;

/** Reads a job's integrands. */
record IntegrandReader(
    Functions functions,
    Binder binder,
    Findings findings,
    @Nullable Manifold manifold,
    List<String> columns,
    Map<String, Object> written) {
  Map<String, Integrand> read(Node node) {
    Map<String, Node> entries = node.entries().orElse(Map.of());
    if (entries.isEmpty()) {
      findings.add(node, "integrands", "must map names to expressions, as in {z: x3}");
    }
    Map<String, Integrand> integrands = new LinkedHashMap<>();
    Map<String, Object> texts = new LinkedHashMap<>();
    for (Map.Entry<String, Node> each : entries.entrySet()) {
      String name = each.getKey();
      Node entry = each.getValue();
      String path = "integrands." + name;
      texts.put(name, entry.text().isPresent() ? entry.text().get() : Binder.GIVEN.toMap());
      Optional<Integrand> integrand = entry.given(Integrand.class);
      if (entry.get("type").isPresent()) {
        Optional<Chosen<Density>> bound = binder.bind(Role.DENSITY, entry, path, manifold);
        bound.ifPresent(chosen -> texts.put(name, chosen.spec().toMap()));
        integrand =
            bound.flatMap(chosen -> findings.attempt(() -> program(name, entry, chosen.product())));
      } else if (integrand.isEmpty() && manifold != null) {
        integrand = findings.attempt(() -> parse(entry, path));
      }
      integrand.ifPresent(found -> integrands.put(name, found));
    }
    written.put("integrands", Collections.unmodifiableMap(texts));
    return integrands;
  }

  private static Integrand program(String name, Node node, Density bound) {
    Optional<Simulator> simulator = bound.as(Simulator.class);
    if (simulator.isEmpty()) {
      throw Findings.mistake(
          node,
          "integrands." + name,
          "must be an expression, or have the type program or umbridge");
    }
    return new Integrand.Batch(new ProgramIntegrand(name, simulator.get()));
  }

  private Integrand parse(Node node, String path) {
    String text = node.text().orElse(null);
    if (text == null) {
      throw Findings.mistake(
          node, path, "must be an expression, not " + node.shown() + "; put it in quotes");
    }

    try {
      return new Integrand.Written(
          text, Expression.parseIntegrand(text, requireNonNull(manifold), columns, functions));
    } catch (InvalidInputException e) {
      String place = node.place() + ": " + path + " ";
      throw new InvalidInputException(e.mistakes().stream().map(place::concat).toList());
    }
  }
}
