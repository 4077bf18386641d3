package org.riemannstein.core.method;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.Sample;

/** The standard {@link MethodRequest}. It counts the places that its methods ask for. */
public final class SampledRequest implements MethodRequest {
  /**
   * Points of a sample that are handed on. A thousand already trace every ridge that the sample
   * does.
   */
  private static final int MOST_KNOWN = 1000;

  private final Manifold manifold;
  private final Optional<Sample> sample;
  private final Optional<Lead> lead;
  private final BooleanSupplier isOver;
  private final Optional<DifferentiableDensity> density;
  private final long earlier;
  private final boolean areDraws;
  private final List<Peak> peaks;
  private final Budget budget;
  private final SharedWorkers workers;
  private final long seed;
  private final Optional<CheapDensity> cheap;
  private final boolean hasBoundary;
  private final Supplier<List<double[]>> places;
  private final AtomicLong spent = new AtomicLong();

  /** Offers a sample, and its density if that has peaks to start from. */
  public SampledRequest(
      Sample sample,
      boolean areDraws,
      List<Peak> peaks,
      Budget budget,
      SharedWorkers workers,
      long seed) {
    this(
        sample.manifold(),
        new Start(Optional.of(sample), Optional.empty(), () -> false),
        areDraws,
        peaks,
        budget,
        workers,
        seed);
  }

  /** Offers a model to a method that leads, which refines until its time {@code isOver}. */
  public SampledRequest(
      Manifold manifold,
      Lead lead,
      BooleanSupplier isOver,
      Budget budget,
      SharedWorkers workers,
      long seed) {
    this(
        manifold,
        new Start(Optional.empty(), Optional.of(lead), isOver),
        false,
        List.of(),
        budget,
        workers,
        seed);
  }

  private record Start(Optional<Sample> sample, Optional<Lead> lead, BooleanSupplier isOver) {}

  private SampledRequest(
      Manifold manifold,
      Start start,
      boolean areDraws,
      List<Peak> peaks,
      Budget budget,
      SharedWorkers workers,
      long seed) {
    this.manifold = manifold;
    sample = start.sample;
    lead = start.lead;
    isOver = start.isOver;
    density =
        lead.<DifferentiableDensity>map(Lead::model).or(() -> sample.flatMap(Sample::density));
    earlier = lead.map(own -> own.model().evaluations()).orElse(0L);
    this.areDraws = areDraws;
    this.peaks = peaks;
    this.budget = budget;
    this.workers = workers;
    this.seed = seed;
    cheap = density.flatMap(own -> own.as(CheapDensity.class));
    hasBoundary =
        Factor.leavesOf(manifold).stream().anyMatch(leaf -> leaf.manifold().has(Boundary.class));
    places =
        Suppliers.memoize(
            () -> Observables.places(manifold, Tabulate.list(sample().size(), sample()::point)));
  }

  private Sample sample() {
    return sample.orElseThrow(() -> new IllegalStateException("a method that leads has no points"));
  }

  @Override
  public Optional<Lead> lead() {
    return lead;
  }

  boolean isOver() {
    return isOver.getAsBoolean();
  }

  @Override
  public Manifold manifold() {
    return manifold;
  }

  @Override
  public Points points() {
    return sample().points();
  }

  @Override
  public boolean areDraws() {
    return areDraws;
  }

  @Override
  public double[] atPoints(Observable function) {
    return Indices.pick(atDistinctPoints(function), sample().sequence());
  }

  double[] atDistinctPoints(Observable function) {
    return function.at(places.get());
  }

  @Override
  public List<Peak> peaks() {
    return peaks;
  }

  @Override
  public List<Evaluation> known() {
    double[] none = {};
    return Stream.concat(
            peaks.stream().map(peak -> new Evaluation(peak.point(), peak.logDensity(), none, none)),
            Arrays.stream(Indices.drawn(sample().size(), MOST_KNOWN))
                .mapToObj(
                    i -> new Evaluation(sample().point(i), sample().logDensity(i), none, none)))
        .toList();
  }

  @Override
  public double[] logDensities(List<double[]> points) {
    spent.addAndGet(points.size());
    if (!hasBoundary) {
      return evaluate(points);
    }
    int[] inside =
        IntStream.range(0, points.size()).filter(i -> manifold().contains(points.get(i))).toArray();
    double[] found = evaluate(Arrays.stream(inside).mapToObj(points::get).toList());
    double[] logs = new double[points.size()];
    Arrays.fill(logs, Double.NEGATIVE_INFINITY);
    IntStream.range(0, inside.length).forEach(k -> logs[inside[k]] = found[k]);
    return logs;
  }

  private double[] evaluate(List<double[]> points) {
    double[] logs =
        points.isEmpty()
            ? new double[0]
            : cheap.isPresent()
                ? cheap.get().sweep(points)
                : BatchDensity.evaluate(density.orElseThrow(), points);
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Double.isFinite(logs[i]) ? logs[i] : Double.NEGATIVE_INFINITY;
    }
    return logs;
  }

  @Override
  public long evaluations() {
    return budget.evaluations() - spent();
  }

  /** Exact draws have already shown the survey every peak. */
  @Override
  public long searchEvaluations() {
    return density.filter(own -> own.has(ExactDraws.class)).isPresent() ? 0 : budget.forSearch();
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Workers workers() {
    return isCheap() || peaks.isEmpty() ? workers : workers.nested();
  }

  long spent() {
    // An emulator counts only the calls of the true density.
    return Math.max(spent.get(), lead.map(own -> own.model().evaluations() - earlier).orElse(0L));
  }

  boolean isCheap() {
    return cheap.isPresent();
  }

  Budget budget() {
    return budget;
  }

  /** Reports the share of the budget that is spent, and stops here if the run was interrupted. */
  void report() {
    if (lead.isEmpty()) {
      workers.report("integrating", spent() / (double) Math.max(1, budget.evaluations()));
    }
  }
}
