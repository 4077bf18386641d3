package org.riemannstein.orchestrator.job;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.Functions;
import org.riemannstein.orchestrator.plugin.Role;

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
    entries.forEach(
        (name, entry) -> {
          texts.put(name, entry.text().isPresent() ? entry.text().get() : Binder.GIVEN.toMap());
          if (entry.get("type").isPresent()) {
            binder
                .bind(Role.DENSITY, entry, "integrands." + name, manifold)
                .ifPresent(
                    chosen -> {
                      texts.put(name, chosen.spec().toMap());
                      findings
                          .attempt(() -> program(name, entry, chosen.product()))
                          .ifPresent(integrand -> integrands.put(name, integrand));
                    });
          } else if (manifold != null) {
            findings
                .attempt(
                    () ->
                        entry
                            .given(Integrand.class)
                            .orElseGet(() -> parse(entry, "integrands." + name)))
                .ifPresent(integrand -> integrands.put(name, integrand));
          }
        });
    written.put("integrands", Collections.unmodifiableMap(texts));
    return integrands;
  }

  private static Integrand program(String name, Node node, Density bound) {
    Simulator simulator =
        bound
            .as(Simulator.class)
            .orElseThrow(
                () ->
                    Findings.mistake(
                        node,
                        "integrands." + name,
                        "must be an expression, or have the type program or umbridge"));
    return new Integrand.Batch(new ProgramIntegrand(name, simulator));
  }

  private Integrand parse(Node node, String path) {
    String text =
        node.text()
            .orElseThrow(
                () ->
                    Findings.mistake(
                        node,
                        path,
                        "must be an expression, not " + node.shown() + "; put it in quotes"));

    try {
      return new Integrand.Written(
          text, Expression.parseIntegrand(text, requireNonNull(manifold), columns, functions));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.mistakes().stream()
              .map(mistake -> node.place() + ": " + path + " " + mistake)
              .toList());
    }
  }
}
