package org.riemannstein.summaries;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Figure;

/** Provides the query {@code evidence}. */
@AutoService(QueryPlugin.class)
public final class EvidencePlugin extends QueryPlugin {
  /** Declares it. */
  public EvidencePlugin() {
    super("evidence", "The log of the density's integral.");
  }

  @Override
  public int priority() {
    return 30;
  }

  @Override
  public QueryAnswer answer(QueryRequest request) {
    return new Evidence(request.logEvidence());
  }

  private record Evidence(Optional<Figure> logEvidence) implements QueryAnswer {}
}
