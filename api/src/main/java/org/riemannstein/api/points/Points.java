package org.riemannstein.api.points;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;

/** An immutable list of ambient points, which may repeat, with what is known of how they arose. */
public final class Points {
  /** How points relate to the density. */
  public enum Origin {
    /** Placed by a rule or drawn from another density, so their plain average means nothing. */
    DESIGN,
    /** Independent draws from the density. */
    INDEPENDENT,
    /** The states of a Markov chain for the density, in order. */
    CHAIN,
    /** Given by the user, in an order that may be a chain's. */
    SUPPLIED
  }

  private final Origin origin;
  private final int width;
  private final double[] coordinates;
  private final double @Nullable [] scores;
  private final int @Nullable [] chains;
  private final Map<String, Double> statistics;
  private final @Nullable RowWeights weights;

  private record RowWeights(double[] values, boolean areCounts) {}

  private Points(
      Origin origin,
      int width,
      double[] coordinates,
      double @Nullable [] scores,
      int @Nullable [] chains,
      Map<String, Double> statistics,
      @Nullable RowWeights weights) {
    this.weights = weights;
    this.chains = chains;
    this.origin = origin;
    this.width = width;
    this.coordinates = coordinates;
    this.scores = scores;
    this.statistics = Collections.unmodifiableMap(statistics);
  }

  /** Collects at least one point, calling {@code point} once for each index, in order. */
  public static Points generate(Origin origin, int count, IntFunction<double[]> point) {
    double[] all = flatten(count, point);
    return new Points(origin, all.length / count, all, null, null, Map.of(), null);
  }

  /** Returns a copy that carries the ambient score at each point. */
  public Points withScores(IntFunction<double[]> score) {
    double[] all = flatten(count(), score);
    if (all.length != coordinates.length) {
      throw new InvalidInputException("a score needs " + width + " numbers, as a point has");
    }
    return new Points(origin, width, coordinates, all, chains, statistics, weights);
  }

  /**
   * Returns a copy that knows the number of each point's chain, so that correlation is measured
   * within chains.
   */
  public Points withChains(IntUnaryOperator chain) {
    return new Points(
        origin,
        width,
        coordinates,
        scores,
        IntStream.range(0, count()).map(chain).toArray(),
        statistics,
        weights);
  }

  /** Returns the number of a point's chain, which is 0 where there is only one. */
  public int chain(int index) {
    return chains == null ? 0 : chains[index];
  }

  /**
   * Returns a copy whose points stand for the density only with these positive weights.
   *
   * @param areCounts whether each says how often a chain stayed at its point. If not, they are
   *     importance weights of any scale
   */
  public Points withWeights(IntToDoubleFunction weight, boolean areCounts) {
    double[] values = IntStream.range(0, count()).mapToDouble(weight).toArray();
    if (!Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          "a weight must be a positive number; leave out the points that have none");
    }
    return new Points(
        origin, width, coordinates, scores, chains, statistics, new RowWeights(values, areCounts));
  }

  /** Returns whether the points carry weights. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** Returns whether their weights count repeats. */
  public boolean hasCounts() {
    return weights != null && weights.areCounts;
  }

  /** Returns a point's weight, which is 1 where there are none. */
  public double weight(int index) {
    return weights == null ? 1 : weights.values[index];
  }

  /** Returns a copy that reports one more figure, such as {@code acceptanceRate}. */
  public Points withStatistic(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(statistics);
    more.put(name, value);
    return new Points(origin, width, coordinates, scores, chains, more, weights);
  }

  /** Returns how the points arose. */
  public Origin origin() {
    return origin;
  }

  /** Returns the number of points, repeats included. */
  public int count() {
    return coordinates.length / width;
  }

  /** Returns the number of ambient coordinates in a point. */
  public int ambientDimension() {
    return width;
  }

  /** Returns a copy of one point. */
  public double[] point(int index) {
    return Arrays.copyOfRange(coordinates, index * width, (index + 1) * width);
  }

  /** Returns one ambient coordinate of one point. */
  public double coordinate(int index, int axis) {
    return coordinates[index * width + axis];
  }

  /** Returns whether the points carry scores. */
  public boolean hasScores() {
    return scores != null;
  }

  /** Returns a copy of the score at one point, where {@link #hasScores}. */
  public double[] score(int index) {
    return Arrays.copyOfRange(
        requireNonNull(scores, "these points carry no scores"), index * width, (index + 1) * width);
  }

  /** Returns the sampler's figures by name. */
  public Map<String, Double> statistics() {
    return statistics;
  }

  private static double[] flatten(int count, IntFunction<double[]> row) {
    if (count < 1) {
      throw new InvalidInputException("there are no points; give at least one");
    }
    double[] first = row.apply(0);
    double[] all = Arrays.copyOf(first, Math.multiplyExact(count, first.length));
    for (int i = 1; i < count; i++) {
      RunInterruptedException.throwIfInterrupted();
      double[] next = row.apply(i);
      if (next.length != first.length) {
        throw new InvalidInputException(
            "row " + (i + 1) + " has " + next.length + " numbers, but row 1 has " + first.length);
      }
      System.arraycopy(next, 0, all, i * first.length, first.length);
    }
    return all;
  }
}
