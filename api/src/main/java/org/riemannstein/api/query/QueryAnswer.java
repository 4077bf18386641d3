package org.riemannstein.api.query;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;

/** What one query adds to a summary. The defaults add nothing. */
public interface QueryAnswer {
  /** Returns an answer of further figures, by name. */
  static QueryAnswer of(Map<String, Figure> figures) {
    return new QueryAnswer() {
      @Override
      public Map<String, Figure> figures() {
        return figures;
      }
    };
  }

  /** Returns entries for {@link Summary#figures}. */
  default Map<String, Figure> figures() {
    return Map.of();
  }

  /** Returns entries for {@link Summary#quantities}. */
  default Map<String, ? extends Summary.Quantity> quantities() {
    return Map.of();
  }

  /** Returns entries for {@link Summary#factors}. */
  default Map<String, ? extends Summary.Region> factors() {
    return Map.of();
  }

  /** Returns entries for {@link Summary#modes}. */
  default List<? extends Summary.SeparateMode> modes() {
    return List.of();
  }

  /** Returns {@link Summary#logEvidence}. */
  default Optional<Figure> logEvidence() {
    return Optional.empty();
  }

  /** Returns the reasons to doubt these. */
  default List<Warning> warnings() {
    return List.of();
  }

  /** Returns {@link Summary#correlations}. */
  default Map<String, Map<String, Figure>> correlations() {
    return Map.of();
  }
}
