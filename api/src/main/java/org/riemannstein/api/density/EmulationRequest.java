package org.riemannstein.api.density;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;

/** A costly density, and what is asked of its model. The framework implements this. */
public interface EmulationRequest {
  /** Returns the space. */
  Manifold manifold();

  /** Returns the functions whose means are wanted, as far as they are formulas. */
  List<Observable> formulas();

  /** Returns the margin at which the calls may end, if the job states one. */
  OptionalDouble tolerance();

  /** Returns the seed of all randomness. */
  long seed();

  /** Returns what to compute on. */
  Backend backend();

  /** Returns the kernels that plugins offer to a Gaussian process, smoothest first. */
  List<RadialKernel> kernels();

  /** Returns the evaluations that the user already had, or that an earlier run made. */
  List<Evaluation> known();

  /** Returns how many more calls may be made. */
  int callsLeft();

  /** Returns how many calls this run has made. */
  long calls();

  /** Returns how many calls can be under way at once. */
  int workers();

  /** Evaluates a batch of at most {@link #callsLeft} ambient points, and returns them in order. */
  List<Evaluation> evaluate(List<double[]> points);

  /** Returns the part of the density that is known in closed form, and need not be emulated. */
  default Optional<DifferentiableDensity> prior() {
    return Optional.empty();
  }

  /** Returns which output is the standard deviation of the log density's noise, if one is. */
  default OptionalInt noiseOutput() {
    return OptionalInt.empty();
  }
}
