package org.riemannstein.api.method;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;

/** What a method starts from. The framework implements this. */
public interface MethodRequest {
  /** Returns the space. */
  Manifold manifold();

  /**
   * What a method that leads works with.
   *
   * @param needsMass whether {@link Integrator#logMass} will be read
   */
  record Lead(Model model, Backend backend, boolean needsMass) {}

  /** Returns that, if the method is asked to lead. */
  default Optional<Lead> lead() {
    return Optional.empty();
  }

  /** Returns the run's own points. A method that leads has neither those nor peaks. */
  Points points();

  /** Returns whether those are draws from the density, as far as can be seen. */
  boolean areDraws();

  /** Returns a function's value at each of those points. It may have none elsewhere. */
  double[] atPoints(Observable function);

  /**
   * Returns the density's modes, heaviest first. A method that needs the density gets at least one.
   */
  List<Peak> peaks();

  /** Returns some places where the density is already known, the modes among them. */
  List<Evaluation> known();

  /**
   * Returns log p at some hundreds of ambient points; −∞ where it is not finite or a point lies
   * past a boundary. Tasks of the {@link #workers} may call it.
   */
  double[] logDensities(List<double[]> points);

  /** Returns at how many more places the density may be evaluated. */
  long evaluations();

  /** Returns how many of them may go to an even look for peaks that are not known. */
  long searchEvaluations();

  /** Returns the seed of all randomness. */
  long seed();

  /** Returns the threads, of which there is one unless the density is safe for more. */
  Workers workers();
}
