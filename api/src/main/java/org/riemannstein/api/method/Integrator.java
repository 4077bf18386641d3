package org.riemannstein.api.method;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.query.Basins;
import org.riemannstein.api.result.Figure;

/**
 * A posterior as one method holds it: weighted points that give each function a mean and a margin.
 * It serves one thread at a time, and its digits do not depend on the number of threads.
 */
public interface Integrator {
  /** Sets the functions whose means are wanted. It evaluates no density. */
  void track(List<Observable> functions);

  /** Returns their means, in order. */
  List<Integral> integrals();

  /**
   * Hands over the ambient points, a block at a time, with weights that sum to 1 over all blocks.
   */
  void forEachBlock(BiConsumer<List<double[]>, double[]> consumer);

  /** Returns the log of the density's integral, if the method finds it. */
  default Optional<Figure> logMass() {
    return Optional.empty();
  }

  /**
   * Spends at most so many more evaluations where they best narrow the margins, and returns whether
   * it could.
   *
   * @param urgency what a unit of each mean's margin counts for, then of the log mass's; 0 for one
   *     that needs no more
   */
  default boolean refine(double[] urgency, long evaluations) {
    return false;
  }

  /** Returns the best power of the evaluations by which a margin can be hoped to fall. */
  default double rate() {
    return 0.5;
  }

  /** Returns its own work for each evaluation, in the units of {@link CheapDensity#cost}. */
  default double overhead() {
    return 500;
  }

  /**
   * Returns each function's quantile at its own probability. By default the framework inverts the
   * means of indicators.
   */
  default Optional<List<Figure>> quantiles(List<Observable> functions, double[] probabilities) {
    return Optional.empty();
  }

  /**
   * Returns equally weighted ambient points, and evaluates no density. By default the framework
   * resamples the blocks.
   */
  default Optional<List<double[]>> draws(int count, RandomGenerator random) {
    return Optional.empty();
  }

  /**
   * Returns how many independent draws it has to give: by default one over the sum of the squared
   * weights.
   */
  default double effectiveSize() {
    double[] squares = {0};
    forEachBlock((points, weights) -> squares[0] += Vectors.dot(weights, weights));
    return 1 / squares[0];
  }

  /**
   * Returns a function's values along each Markov chain, if all of the method's draws are such
   * chains. Several threads may call it at once.
   */
  default List<double[]> traces(Observable function) {
    return List.of();
  }

  /**
   * Returns the share of a mean's standard deviation at which its margin is narrow enough. By
   * default each digit is weighed against its work.
   */
  default OptionalDouble goal() {
    return OptionalDouble.empty();
  }

  /**
   * Hears that Stein's identity fails, as under a wrong gradient or a jump, before any function is
   * tracked.
   */
  default void disregardScores() {}

  /** Returns the reasons to doubt its means as they now stand. */
  default List<Warning> warnings() {
    return List.of();
  }

  /** Returns the ambient point of greatest density, if it has found that. */
  default Optional<double[]> peak() {
    return Optional.empty();
  }

  /** Returns the basins that it found by itself, if there are several. */
  default Optional<Basins> basins() {
    return Optional.empty();
  }
}
