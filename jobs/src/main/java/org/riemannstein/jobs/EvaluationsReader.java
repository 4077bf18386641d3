package org.riemannstein.jobs;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.tables.FilePoints;

/** Reads the evaluations of the density that a user already has. */
final class EvaluationsReader {
  /** The job's key. */
  static final String KEY = "evaluations";

  /** The type of points whose keys it shares. */
  static final String TABLE = "file";

  /** The key of such points that it does not share. */
  static final String SCORES = "scores";

  /** The key that it adds to them. */
  static final Parameter<String> LOG =
      Parameter.text("log", "The name of the column that holds the log density.");

  private final Node node;
  private final Manifold manifold;
  private final SuppliedPoints table;
  private final String log;

  private EvaluationsReader(Node node, Manifold manifold, SuppliedPoints table, String log) {
    this.node = node;
    this.manifold = manifold;
    this.table = table;
    this.log = log;
  }

  /** Opens the table. Where it returns nothing, the binder's findings say why. */
  static Optional<EvaluationsReader> open(
      Node node, Binder binder, Findings findings, Manifold manifold, Map<String, Object> written) {
    Optional<SuppliedPoints> given = node.given(SuppliedPoints.class);
    if (given.isPresent()) {
      written.put(KEY, Binder.GIVEN.toMap());
      return Optional.of(new EvaluationsReader(node, manifold, given.get(), LOG.name()));
    }
    Map<String, Node> keys = new LinkedHashMap<>(node.entries().orElse(Map.of()));
    findings.checkKeys(keys, KEY, List.of("file", "columns", "as", "where", "table", LOG.name()));
    Optional<String> log = node.get(LOG.name()).flatMap(Node::text);
    if (log.isEmpty()) {
      findings.add(
          node,
          KEY,
          "needs a 'file' and 'log', the name of its column of log densities, as in {file:"
              + " runs.csv, columns: [a, b], log: lp}");
      return Optional.empty();
    }
    keys.keySet().retainAll(Set.of("file", "columns", "as", "where", "table"));
    keys.put("type", Node.of(TABLE, node.place()));
    keys.putIfAbsent("columns", Node.of(manifold.coordinates().names(), node.place()));
    return binder
        .bind(Role.POINTS, Node.map(keys, node.place()), KEY, manifold)
        .map(
            chosen -> {
              Map<String, Object> spec = new LinkedHashMap<>(chosen.spec().toMap());
              spec.remove("type");
              spec.put(LOG.name(), log.get());
              written.put(KEY, spec);
              return new EvaluationsReader(
                  node,
                  manifold,
                  chosen.product().as(SuppliedPoints.class).orElseThrow(),
                  log.get());
            });
  }

  List<String> columnNames() {
    return table.columnNames();
  }

  /** Reads the rows, each with these outputs. */
  List<Evaluation> load(List<String> outputs, int maxDimension, Findings findings) {
    if (manifold.dimension() > maxDimension) {
      throw Findings.mistake(
          node,
          KEY,
          String.format(
              "can be used in at most %s dimensions, and the manifold has %s; remove the key",
              maxDimension, manifold.dimension()));
    }
    PointRows rows =
        table instanceof FilePoints file
            ? file.loadWithLogarithms(log, outputs)
            : table.load(ImmutableSet.<String>builder().add(log).addAll(outputs).build());
    findings.warnings().addAll(rows.warnings());
    List<Evaluation> evaluations = new ArrayList<>();
    for (int i = 0; i < rows.points().count(); i++) {
      int row = i;
      ToDoubleFunction<String> cell = name -> requireNonNull(rows.columns().get(name))[row];
      double[] point = rows.points().point(row);
      evaluations.add(
          new Evaluation(
              point,
              cell.applyAsDouble(log) + manifold.coordinates().logJacobian(point),
              new double[0],
              outputs.stream().mapToDouble(cell).toArray()));
    }
    return List.copyOf(evaluations);
  }
}
