package org.riemannstein.orchestrator.job;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.Functions;

/** Reads a job's integrands. */
record IntegrandReader(
    Functions functions,
    Findings findings,
    @Nullable Manifold manifold,
    Optional<Sampler> sampler,
    Map<String, Object> written) {
  Map<String, Integrand> read(Node node, Optional<Node> points) {
    Map<String, Node> entries = node.entries().orElse(Map.of());
    if (entries.isEmpty()) {
      findings.add(node, "integrands", "must map names to expressions, as in {z: x3}");
    }
    // If the points' file is at fault, its columns are unknown and any name might be one.
    boolean columnsKnown =
        sampler.isPresent() || points.flatMap(found -> found.get("file")).isEmpty();
    Map<String, Integrand> integrands = new LinkedHashMap<>();
    Map<String, Object> texts = new LinkedHashMap<>();
    entries.forEach(
        (name, entry) -> {
          if (manifold != null && columnsKnown) {
            findings
                .attempt(
                    () ->
                        entry
                            .given(Integrand.class)
                            .orElseGet(() -> parse(entry, "integrands." + name)))
                .ifPresent(integrand -> integrands.put(name, integrand));
          }
          texts.put(name, entry.text().isPresent() ? entry.text().get() : Binder.GIVEN.toMap());
        });
    written.put("integrands", Collections.unmodifiableMap(texts));
    return integrands;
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
    List<String> columns =
        sampler
            .flatMap(found -> found.as(SuppliedPoints.class))
            .map(SuppliedPoints::columnNames)
            .orElse(List.of());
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
