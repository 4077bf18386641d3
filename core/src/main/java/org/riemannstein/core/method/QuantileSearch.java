package org.riemannstein.core.method;

import java.util.List;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;

/**
 * Finds where a distribution function reaches a probability, by secant steps from the quantile of
 * some draws.
 */
final class QuantileSearch {
  /** Draws from which each search starts. */
  static final int STARTING_DRAWS = 8000;

  /** The draws' window that surely holds the quantile, in their standard errors. */
  private static final double WINDOW = 4.5;

  /** How far the slope across that window may be from the true one, as a share. */
  private static final double FIRST_SLOPE_ERROR = 0.6;

  /** A quantile is settled to this share of the nearer tail, which is about five digits. */
  private static final double SETTLED = 1e-5;

  /** An integrator's margin is least sure across a step, where errors of 1.1 margins occur. */
  private static final double STEP_ALLOWANCE = 1.5;

  private final double probability;
  private final double tail;
  private final double start;
  private final double low;
  private final double high;
  private double threshold;
  private double slope;
  private int passes;
  private double slopeError = FIRST_SLOPE_ERROR;
  private double lastThreshold = Double.NaN;
  private Figure last = new Figure(Double.NaN, Double.POSITIVE_INFINITY);

  QuantileSearch(double[] sorted, double probability) {
    this.probability = probability;
    tail = Math.min(probability, 1 - probability);
    double half = WINDOW * Math.sqrt(tail * (1 - tail) / sorted.length) + 1.0 / sorted.length;
    low = Indices.quantile(sorted, probability - half);
    high = Indices.quantile(sorted, probability + half);
    start = Indices.quantile(sorted, probability);
    threshold = start;
    slope = (Math.min(1, probability + half) - Math.max(0, probability - half)) / (high - low);
  }

  static List<double[]> startingPlaces(RunningMethod method) {
    return Observables.places(
        method.request().manifold(), method.draws(STARTING_DRAWS, method.request().seed()));
  }

  double threshold() {
    return threshold;
  }

  /** Returns whether it has had no pass but the first, which refines nothing. */
  boolean isFresh() {
    return low < high && passes < 2;
  }

  double slope() {
    return slope;
  }

  boolean isSettled() {
    return low == high
        || slopeError * Math.abs(last.value() - probability)
            < Math.max(last.margin() / 2, SETTLED * tail);
  }

  /** Ends the search at the quantile of so many independent draws. */
  void keepStart(double draws) {
    last = new Figure(probability, Math.sqrt(tail * (1 - tail) * 2 / draws));
  }

  /** Takes the probability below the present threshold, and moves on. */
  void take(Figure found) {
    double rise = found.value() - last.value();
    double secant = rise / (threshold - lastThreshold);
    double secantError =
        (2 * Math.abs(rise) + 2 * Math.abs(found.value() - probability)) / tail
            + (found.margin() + last.margin()) / Math.abs(rise);
    if (secant > 0 && Double.isFinite(secant) && secantError < 2 * FIRST_SLOPE_ERROR) {
      slope = secant;
      slopeError = Math.min(FIRST_SLOPE_ERROR, secantError);
    }
    passes++;
    last = found;
    lastThreshold = threshold;
    threshold += (probability - found.value()) / slope;
  }

  /** Returns the quantile, where the distribution function itself may be off by so much. */
  Figure figure(double error) {
    Figure own = figure();
    return new Figure(
        own.value(),
        own.margin() + (Double.isFinite(error) ? (1 + error / tail) * error / slope : error));
  }

  /**
   * At a jump of the distribution function the steps never settle, and only the window is known.
   */
  Figure figure() {
    if (low == high) {
      return new Figure(low, 0);
    }
    double miss = Math.abs(last.value() - probability);
    return miss > 3 * last.margin() + 0.01 * tail || !Double.isFinite(threshold)
        ? new Figure(
            start,
            Double.isFinite(last.margin())
                ? Math.max(high - start, start - low) + last.margin() / slope
                : Double.POSITIVE_INFINITY)
        : new Figure(
            threshold,
            (1 + slopeError / 2) * (STEP_ALLOWANCE * last.margin() + slopeError * miss) / slope
                + 4 * Math.ulp(threshold));
  }
}
