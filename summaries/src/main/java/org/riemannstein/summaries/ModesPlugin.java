package org.riemannstein.summaries;

import com.google.auto.service.AutoService;
import java.util.List;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Summary;

/** Provides the query {@code modes}. */
@AutoService(QueryPlugin.class)
public final class ModesPlugin extends QueryPlugin {
  /** Declares it. */
  public ModesPlugin() {
    super("modes", "The place and mass of each mode that valleys set apart.");
  }

  @Override
  public int priority() {
    return 10;
  }

  @Override
  public QueryAnswer answer(QueryRequest request) {
    if (request.hasOnlyDraws()) {
      return new Modes(DrawClusters.of(request.measure(), request.manifold(), request.level()));
    }
    return new Modes(
        request
            .basins()
            .map(basins -> ModeMass.of(request.measure(), request.manifold(), basins))
            .orElse(List.of()));
  }

  private record Modes(List<? extends Summary.SeparateMode> modes) implements QueryAnswer {}
}
