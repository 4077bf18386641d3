package org.riemannstein.core.density;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.NumericalScore;
import org.riemannstein.numerics.sample.Indices;

/** The standard {@link Model}. Its lock lets a finished result call the density from any thread. */
public final class CountingModel implements Model {
  private final Manifold manifold;
  private final Density density;
  private final Optional<DifferentiableDensity> differentiable;

  private final PlaceTable known;

  /** Lets a value and its gradient count once even when the table is full. */
  private double[] lastPlace = {};

  private final long budget;
  private long evaluations;
  private long requests;
  private boolean hasRunOut;

  /**
   * Stands before a density that has already been evaluated at so many places, and may be at so
   * many in all.
   */
  public CountingModel(Manifold manifold, Density density, long spent, long budget) {
    this.budget = budget;
    requests = spent;
    this.manifold = manifold;
    this.density = density;
    differentiable = density.as(DifferentiableDensity.class);

    known = new PlaceTable(manifold.ambientDimension());
    evaluations = spent;
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    if (ability == CheapDensity.class) {
      return density.as(CheapDensity.class).map(Counted::new).map(ability::cast);
    }
    if (ability == FusedScore.class && !density.has(FusedScore.class)) {
      return differentiable
          .<FusedScore>map(own -> () -> (point, score) -> evaluate(own, point, score))
          .map(ability::cast);
    }
    return Model.super.as(ability).or(() -> density.as(ability));
  }

  /** Only a cheap density may be called from several threads at once. */
  private double evaluate(DifferentiableDensity own, double[] point, double[] score) {
    synchronized (density.has(CheapDensity.class) ? point : this) {
      double value = own.logDensity(point);
      if (Double.isFinite(value)) {
        System.arraycopy(own.score(point), 0, score, 0, score.length);
      }
      return value;
    }
  }

  /** A series that is cut short is the only way in which this model differs from its density. */
  @Override
  public ModelError error(Supplier<List<double[]>> draws) {
    List<Factor> series =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> leaf.manifold().has(CosineSeries.class))
            .toList();
    if (series.isEmpty() || differentiable.isEmpty()) {
      return ModelError.NONE;
    }
    List<double[]> all = draws.get();
    return new SeriesError(
        Arrays.stream(Indices.spread(all.size(), 50))
            .mapToObj(all::get)
            .mapToDouble(
                point -> {
                  double[] score = differentiable.get().score(point);
                  return series.stream()
                      .mapToDouble(
                          leaf ->
                              leaf.manifold()
                                  .as(CosineSeries.class)
                                  .orElseThrow()
                                  .truncationError(leaf.of(point), leaf.of(score)))
                      .sum();
                })
            .average()
            .orElse(0));
  }

  private record SeriesError(double relative) implements ModelError {
    @Override
    public List<Warning> warnings() {
      return relative < 0.02
          ? List.of()
          : List.of(
              WarningCode.TRUNCATED_SERIES.warning(
                  "the data bear on terms of a function that are left out, so the margins are"
                      + " wider; state more terms, or a larger s"));
    }
  }

  @Override
  public void charge(long places) {
    count(places);
  }

  /** Returns how often a value was asked for, whether or not it was remembered. */
  public synchronized long requests() {
    return requests;
  }

  /** Returns whether its scores are the density's own, and no differences. */
  public boolean hasGradient() {
    return differentiable.isPresent();
  }

  /** Returns whether a call has been refused for want of budget. */
  public synchronized boolean hasRunOut() {
    return hasRunOut;
  }

  private synchronized void count(long places) {
    if (evaluations + places > budget) {
      hasRunOut = true;
      throw new InvalidInputException(
          "the budget of "
              + budget
              + " evaluations was spent before the points were placed and checked; raise 'budget',"
              + " or lower points.count");
    }
    evaluations += places;
  }

  @Override
  public synchronized long evaluations() {
    return evaluations;
  }

  @Override
  public synchronized double logDensity(double[] point) {
    requests++;
    int place = visit(point);
    if (known.hasValue(place)) {
      return known.value(place);
    }
    double value = density.logDensity(point);
    known.setValue(place, value);
    return value;
  }

  @Override
  public synchronized double[] logDensities(List<double[]> points) {
    if (!density.has(BatchDensity.class)) {
      return points.stream().mapToDouble(this::logDensity).toArray();
    }
    requests += points.size();
    int[] places = points.stream().mapToInt(this::visit).toArray();
    Set<Integer> asked = new HashSet<>();
    int[] fresh =
        Indices.where(
            places.length,
            i ->
                places[i] == PlaceTable.ABSENT
                    || (!known.hasValue(places[i]) && asked.add(places[i])));
    double[] found =
        fresh.length == 0
            ? new double[0]
            : BatchDensity.evaluate(density, Arrays.stream(fresh).mapToObj(points::get).toList());

    for (int k = 0; k < fresh.length; k++) {
      known.setValue(places[fresh[k]], found[k]);
    }
    double[] values = Indices.scatter(found, fresh, places.length);
    Arrays.setAll(values, i -> known.hasValue(places[i]) ? known.value(places[i]) : values[i]);
    return values;
  }

  @Override
  public synchronized double[] score(double[] point) {
    if (differentiable.isEmpty()) {
      return new NumericalScore(manifold, this).score(point);
    }
    int place = visit(point);
    if (known.hasScore(place)) {
      return known.score(place);
    }
    double[] score = differentiable.get().score(point);
    if (score.length != point.length) {
      throw new InvalidInputException(
          String.format(
              "the density's score has %s entries; give one for each of the %s ambient coordinates",
              score.length, point.length));
    }
    known.setScore(place, score);
    return score;
  }

  @Override
  public synchronized List<double[]> scores(List<double[]> points) {
    return differentiable.isEmpty()
        ? new NumericalScore(manifold, this).scores(points)
        : Model.super.scores(points);
  }

  /** Counts a place if it is new, and returns its number in the table. */
  private int visit(double[] point) {
    RunInterruptedException.throwIfInterrupted();
    int place = known.find(point);
    if (place != PlaceTable.ABSENT) {
      return place;
    }
    place = known.add(point);
    if (place != PlaceTable.ABSENT || !Arrays.equals(point, lastPlace)) {
      count(1);
    }
    if (place == PlaceTable.ABSENT) {
      lastPlace = point.clone();
    }
    return place;
  }

  /**
   * The same density for places that will not be asked for again: counted, but neither remembered
   * nor locked.
   */
  private final class Counted implements CheapDensity {
    private final CheapDensity cheap;

    Counted(CheapDensity cheap) {
      this.cheap = cheap;
    }

    @Override
    public double logDensity(double[] point) {
      return CountingModel.this.logDensity(point);
    }

    @Override
    public double cost() {
      return cheap.cost();
    }

    @Override
    public double[] sweep(List<double[]> points) {
      count(points.size());
      return cheap.sweep(points);
    }
  }
}
