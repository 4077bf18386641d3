package org.riemannstein.api.query;

import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.table.Convention;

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

  /** Returns the convention in which to show a curved factor or a derived direction. */
  default Optional<Convention> convention(String name, Manifold factor) {
    return Optional.empty();
  }

  /** Returns each direction that a model derives, as a function of the manifold's coordinates. */
  default Map<String, Direction> directions() {
    return Map.of();
  }

  /** Returns the density, if it is cheap and no budget limits it. */
  default Optional<CheapDensity> density() {
    return Optional.empty();
  }

  /**
   * Returns the unit vectors at which the job asks for a direction's density, by their rows from 1.
   */
  default Map<Integer, double[]> places() {
    return Map.of();
  }

  /**
   * A derived direction.
   *
   * @param sphere the space in which it lies
   * @param function gives its unit vector
   */
  record Direction(Manifold sphere, UnaryOperator<double[]> function) {}

  /** Returns whether the job itself states a factor's convention. */
  default boolean isShown(String name) {
    return false;
  }

  /** Returns whether the job has no density, so that its draws are all that is known. */
  default boolean hasOnlyDraws() {
    return false;
  }

  /** Returns whether a quantity is known only at the run's own points. */
  default boolean isByRow(String quantity) {
    return false;
  }
}
