package org.riemannstein.api.query;

import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Figure;

/** What a query is asked about. The framework implements this. */
public interface QueryRequest {
  /** Returns the space. */
  Manifold manifold();

  /** Returns the probability that each interval and region should hold. */
  double level();

  /** Returns the posterior. */
  Measure measure();

  /** Returns each variable that is a plain number, and then each integrand, by name. */
  Map<String, Observable> quantities();

  /** Returns the period of each quantity that is an angle. */
  default Map<String, Double> periods() {
    return Map.of();
  }

  /**
   * Returns the measure that can take one of the quantities, which may be costly or known only at
   * the run's points.
   */
  default Measure measureOf(String quantity) {
    return measure();
  }

  /** Returns log ∫ p dV, where a method finds it. */
  default Optional<Figure> logEvidence() {
    return Optional.empty();
  }

  /** Returns the basins, where there are several and the measure can weigh them. */
  default Optional<Basins> basins() {
    return Optional.empty();
  }
}
