package org.riemannstein.numerics.sample;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.SharedWorkers;

/** The distinct points of a point set, with log p and the tangent score at each. Immutable. */
public final class Sample {
  /** Points between reports of progress, and in one batch for the density. */
  private static final int BATCH = 64;

  private final Manifold manifold;
  private final @Nullable DifferentiableDensity density;
  private final Points points;
  private final Repeats repeats;
  private final double @Nullable [] logDensities;
  private final double @Nullable [] scores;
  private final Frame frame;

  private Sample(
      Manifold manifold,
      @Nullable DifferentiableDensity density,
      Points points,
      Repeats repeats,
      double @Nullable [] logDensities,
      double @Nullable [] scores,
      Frame frame) {
    this.manifold = manifold;
    this.density = density;
    this.points = points;
    this.repeats = repeats;
    this.logDensities = logDensities;
    this.scores = scores;
    this.frame = frame;
  }

  /**
   * Merges repeats and evaluates the density, refusing what is not finite. Scores that the points
   * carry take the place of the density's.
   */
  public static Sample of(
      Manifold manifold,
      @Nullable DifferentiableDensity density,
      Points points,
      boolean needsScores,
      SharedWorkers workers) {
    Repeats repeats = Repeats.in(points);
    int size = repeats.firstRows().length;
    int width = manifold.ambientDimension();
    double[] logDensities =
        density == null ? new double[size] : logDensities(density, points, repeats, workers);
    double[] scores = new double[needsScores ? Math.multiplyExact(size, width) : 0];
    List<double[]> batch = List.of();
    for (int i = 0; i < size; i++) {
      if (i % BATCH == 0) {
        workers.report("evaluating the scores", i / (double) size);
        int[] rows =
            IntStream.range(i, Math.min(size, i + BATCH))
                .takeWhile(k -> Double.isFinite(logDensities[k]))
                .map(k -> repeats.firstRows()[k])
                .toArray();
        batch = needsScores ? scoresAt(rows, points, density) : batch;
      }
      int row = repeats.firstRows()[i];
      double[] point = points.point(row);

      if (!Double.isFinite(logDensities[i])) {
        throw new InvalidInputException(
            String.format(
                "the log density is %s at %s; it must be finite at every point, so look for a log"
                    + " of zero or a negative number, or choose a manifold that ends where the"
                    + " density does",
                logDensities[i], describe(manifold, points, row)));
      }
      if (needsScores) {
        double[] score = batch.get(i % BATCH);
        if (!Vectors.isFinite(score)) {
          throw new InvalidInputException(
              "the score, the gradient of the log density, is not finite at "
                  + describe(manifold, points, row)
                  + "; smooth the density there, move the point, or use operator: gradient-free");
        }
        // A large normal part leaves rounding behind, which the second projection removes.
        System.arraycopy(
            manifold.project(point, manifold.project(point, score)), 0, scores, i * width, width);
      }
    }
    Frame frame = Frame.of(manifold, points, Doubles.max(logDensities));
    double[] logs = density == null ? null : logDensities;
    return new Sample(manifold, density, points, repeats, logs, needsScores ? scores : null, frame);
  }

  private static List<double[]> scoresAt(
      int[] rows, Points points, @Nullable DifferentiableDensity density) {
    if (points.hasScores()) {
      return Tabulate.list(rows, points::score);
    }
    List<double[]> places = Tabulate.list(rows, points::point);
    return density instanceof Model model
        ? model.scores(places)
        : places.stream().map(requireNonNull(density)::score).toList();
  }

  private static double[] logDensities(
      Density density, Points points, Repeats repeats, SharedWorkers workers) {

    int[] rows = repeats.firstRows();
    double[] values = new double[rows.length];
    for (int from = 0; from < rows.length; from += BATCH) {
      workers.report("evaluating the density", from / (double) rows.length);
      List<double[]> batch =
          Arrays.stream(rows, from, Math.min(rows.length, from + BATCH))
              .mapToObj(points::point)
              .toList();
      double[] found = BatchDensity.evaluate(density, batch);
      System.arraycopy(found, 0, values, from, found.length);
    }
    return values;
  }

  /** Names a point for a message, by its number and coordinates. */
  public static String describe(Manifold manifold, Points points, int row) {
    return "point " + (row + 1) + " " + describe(manifold, points.point(row));
  }

  /** Names a place for a message, by its coordinates. */
  public static String describe(Manifold manifold, double[] point) {
    Coordinates coordinates = manifold.coordinates();
    double[] values = coordinates.fromPoint(point);
    return IntStream.range(0, Math.min(values.length, 12))
        .mapToObj(
            i -> String.format(Locale.ROOT, "%s = %.6g", coordinates.names().get(i), values[i]))
        .collect(Collectors.joining(", ", "(", values.length > 12 ? ", ...)" : ")"));
  }

  /** Returns some of the distinct points, in the given order, each counted once. */
  public Sample subset(int[] indices) {
    int width = manifold.ambientDimension();
    int[] each = IntStream.range(0, indices.length).toArray();
    Points chosen = Points.generate(points.origin(), indices.length, i -> point(indices[i]));
    double[] logs = pick(logDensities, indices, 1);
    double[] slopes = pick(scores, indices, width);
    return new Sample(manifold, density, chosen, new Repeats(each, each), logs, slopes, frame);
  }

  /**
   * Returns this sample under the references of another, so that the two share one Stein kernel.
   */
  public Sample in(Frame shared) {
    return new Sample(manifold, density, points, repeats, logDensities, scores, shared);
  }

  private static double @Nullable [] pick(double @Nullable [] rows, int[] indices, int width) {
    if (rows == null) {
      return null;
    }
    double[] picked = new double[indices.length * width];
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(rows, indices[i] * width, picked, i * width, width);
    }
    return picked;
  }

  /** Returns the space. */
  public Manifold manifold() {
    return manifold;
  }

  /** Returns the density, unless only scores are known. */
  public Optional<DifferentiableDensity> density() {
    return Optional.ofNullable(density);
  }

  /** Returns the points as they were given. */
  public Points points() {
    return points;
  }

  /** Returns the shared references. */
  public Frame frame() {
    return frame;
  }

  /** Returns the number of distinct points. */
  public int size() {
    return repeats.firstRows().length;
  }

  /** Returns the distinct point of each given row. The array must not be changed. */
  public int[] sequence() {
    return repeats.sequence();
  }

  /** Returns the first row that holds a distinct point. */
  public int firstRow(int index) {
    return repeats.firstRows()[index];
  }

  /** Returns a copy of a distinct point. */
  public double[] point(int index) {
    return points.point(firstRow(index));
  }

  /** Returns one ambient coordinate of a distinct point. */
  public double coordinate(int index, int axis) {
    return points.coordinate(firstRow(index), axis);
  }

  /** Returns log p at a distinct point, where there is a {@link #density}. */
  public double logDensity(int index) {
    return requireNonNull(logDensities)[index];
  }

  /** Returns whether scores were evaluated. */
  public boolean hasScores() {
    return scores != null;
  }

  /** Returns the tangent score at a distinct point. */
  public double[] score(int index) {
    int width = manifold.ambientDimension();
    return Arrays.copyOfRange(requireNonNull(scores), index * width, (index + 1) * width);
  }

  /**
   * Returns the distinct points by falling density, or by rising size of score where only scores
   * are known.
   */
  public int[] centreToTail() {
    return Indices.ascending(
        Tabulate.doubles(size(), i -> density != null ? -logDensity(i) : Vectors.norm(score(i))));
  }

  /** Returns the same sample in other axes, in which its density cannot be evaluated. */
  Sample mapped(UnaryOperator<double[]> onPoints, UnaryOperator<double[]> onScores) {
    Points moved =
        Points.generate(points.origin(), points.count(), row -> onPoints.apply(points.point(row)));
    double[] movedScores = Doubles.concat(Tabulate.rows(size(), i -> onScores.apply(score(i))));
    Frame movedFrame = Frame.of(manifold, moved, frame.peak());
    return new Sample(manifold, null, moved, repeats, logDensities, movedScores, movedFrame);
  }

  /** Returns each distinct point's share of the rows. */
  public double[] shares() {
    double[] shares = new double[size()];
    double[] weights = Chains.of(points).weights();
    IntStream.range(0, weights.length)
        .forEach(row -> shares[sequence()[row]] += weights[row] / weights.length);
    return shares;
  }
}
