package org.riemannstein.emulators;

import com.google.common.primitives.Booleans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Digits;
import org.riemannstein.numerics.linalg.Products;

/**
 * How far a mean may be off because the model is not the density. A small error e in log p moves
 * the mean of f by Cov(f, e), and e is judged by leaving out each evaluation in turn.
 */
final class LeaveOneOutError implements ModelError {
  /** The multiple of the shifts' root sum of squares. It was set on the emulation benchmark. */
  private static final double WIDTH = 1.5;

  /** Under noise that sum is a standard error, and no cautious bound. */
  private static final double NOISY_WIDTH = 2.6;

  /** An error in log p of this size is no longer small, and no margin is sound. */
  private static final double TOO_LARGE = 0.7;

  /** One of this size gets a warning. */
  private static final double LARGE = 0.1;

  /** Noise in log p of this size limits the fourth digit. */
  private static final double NOISY = 1e-3;

  /** The model's own rounding, and the tails that it cuts off, as a share of the spread. */
  private static final double FLOOR = 5e-8;

  /**
   * A search has seen too little of the space before it has this many calls for each dimension, and
   * ten.
   */
  private static final int CALLS_PER_DIMENSION = 25;

  private final Surrogate model;
  private final List<double[]> places;
  private final List<double[]> ambient;
  private final double[][] shifts;
  private final boolean[] isUnreliable;
  private final double typical;
  private final double noise;
  private final double unexplored;
  private final int needed;

  LeaveOneOutError(
      Manifold manifold,
      Surrogate model,
      FailedEvaluations failures,
      List<double[]> draws,
      int evaluations) {
    this.model = model;
    ambient = draws;
    places = draws.stream().map(manifold.coordinates()::fromPoint).toList();
    shifts = model.shifts(model.regression(), draws);
    Arrays.setAll(
        shifts,
        i -> Vectors.times(model.stretch(draws.get(i), model.uncut(draws.get(i))), shifts[i]));
    isUnreliable = new boolean[draws.size()];
    for (int i = 0; i < draws.size(); i++) {
      isUnreliable[i] = failures.isUnreliable(draws.get(i)) || model.reach(draws.get(i)) > 1;
    }
    typical = Arrays.stream(shifts).mapToDouble(Vectors::norm).average().orElseThrow();
    noise = model.hyperparameters().noise();
    needed = CALLS_PER_DIMENSION * manifold.dimension() + 10;
    unexplored = Math.max(0, 1 - evaluations / (double) needed);
  }

  @Override
  public double of(Observable function, double spread) {
    return of(function.at(places));
  }

  private double of(double[] values) {
    double[] finite = Arrays.stream(values).map(own -> Double.isFinite(own) ? own : 0).toArray();
    return ofDeviations(Products.centred(finite));
  }

  @Override
  public double ofLogMass() {
    return ofDeviations(Products.ones(places.size()));
  }

  /** Takes twice the worst of the coordinates and their squares. */
  @Override
  public double relative() {
    double largest = 0;
    for (int axis : IntStream.range(0, ambient.get(0).length).toArray()) {
      double[] own = Products.standardized(ambient.stream().mapToDouble(x -> x[axis]).toArray());
      double error = Math.max(of(own), of(Products.standardized(Vectors.times(own, own))));
      largest = Math.max(largest, error * Math.sqrt(own.length));
    }
    return 2 * largest;
  }

  private double ofDeviations(double[] deviations) {
    if (typical > TOO_LARGE) {
      return Double.POSITIVE_INFINITY;
    }
    double[] moves = new double[shifts[0].length];
    Products.addCombination(moves, 0, deviations, Arrays.asList(shifts));
    double unreliable =
        IntStream.range(0, deviations.length)
            .filter(i -> isUnreliable[i])
            .mapToDouble(i -> Math.abs(deviations[i]))
            .sum();
    double spread = Vectors.norm(deviations) / Math.sqrt(deviations.length);
    return ((model.isNoisy() ? NOISY_WIDTH : WIDTH) * Vectors.norm(moves) + unreliable)
            / deviations.length
        + (FLOOR + unexplored) * spread;
  }

  @Override
  public double ofOutput(int index, ToDoubleBiFunction<double[], Double> function) {
    double[][] moves = model.shifts(model.output(index), ambient);
    double[] changes = new double[moves.length];
    for (int i = 0; i < moves.length; i++) {
      double deviation = Vectors.norm(moves[i]);
      double above = function.applyAsDouble(places.get(i), deviation);
      changes[i] = Math.abs(above - function.applyAsDouble(places.get(i), -deviation)) / 2;
    }
    return Arrays.stream(changes)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    double unreliable = Booleans.countTrue(isUnreliable) / (double) isUnreliable.length;
    if (noise >= NOISY) {
      warnings.add(
          WarningCode.ROUGH_DENSITY.warning(
              "the log density has noise or fine detail of about "
                  + noise
                  + ", which no smooth model follows; fix the model's seed, tighten its solver, or"
                  + " raise 'budget'"));
    }
    if (unexplored > 0) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              "so few evaluations may have missed part of the mass; raise 'budget' to "
                  + needed
                  + " or more"));
    } else if (typical > LARGE && noise < NOISY) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              "the model of the log density is still off by about "
                  + Digits.margin(typical)
                  + " where the mass seems to lie; raise 'budget'"));
    } else if (unreliable > 0.005) {
      warnings.add(
          WarningCode.UNEXPLORED_MASS.warning(
              String.format(
                  Locale.ROOT,
                  "about %.1f%% of the mass lies beside calls that gave no finite value, or at the"
                      + " edge of those made, so the margins are wider; raise 'budget', or choose a"
                      + " manifold that ends where the density does",
                  100 * unreliable)));
    }
    return warnings;
  }
}
