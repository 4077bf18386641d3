package org.riemannstein.integrators.variates;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.query.Basins;
import org.riemannstein.api.result.Figure;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.nuts.Draw;
import org.riemannstein.integrators.nuts.TunedChains;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;

/**
 * Means from tuned chains and Stein control variates. One stretch of the chains fits those, and all
 * later ones give the estimates and their margins.
 */
final class ChainIntegrator implements Integrator {
  /** The share of a standard deviation that a mean's margin should reach. */
  private static final double GOAL = 0.003;

  private static final int BATCH = 128;
  private static final int FIRST_BATCHES = 12;

  /**
   * Draws are kept in at most so many numbers, for later functions. Those that are tracked see
   * every draw.
   */
  private static final long MOST_KEPT = 14_000_000;

  private static final int MOST_KEPT_DRAWS = 400_000;

  /**
   * Spreads and quantiles gain less from control variates, so they get so many draws, within the
   * share of the evaluations below.
   */
  private static final int DRAWS_FOR_SPREADS = 100_000;

  private static final double SHARE_FOR_SPREADS = 0.25;

  /**
   * One refinement takes at most this share of the evaluations, so that a run can be stopped soon.
   */
  private static final double STEP_SHARE = 0.04;

  private final MethodRequest request;
  private final Manifold manifold;
  private final TunedChains chains;
  private final ChainDiagnostics diagnostics;
  private final List<Draw> training = new ArrayList<>();
  private final ControlVariates variates;
  private final List<BatchMeans.Batch> kept = new ArrayList<>();

  private final Optional<BridgeSampling> bridge;
  private final long leftAfterSpreads;
  private final long forEvidence;
  private final long stepEvaluations;
  private BatchMeans tracked = new BatchMeans(List.of(), new double[0][]);
  private List<BatchMeans.Mean> means = List.of();
  private List<Integral> integrals = List.of();
  private double[] tailShapes = {};
  private boolean trustsScores = true;
  private double evaluationsPerBatch;

  ChainIntegrator(MethodRequest request, MethodRequest.Lead lead) {
    this.request = request;
    manifold = request.manifold();
    request.workers().report("warming up", 0);
    chains =
        new TunedChains(
            manifold, lead.model(), request.workers(), request.seed(), request.evaluations());
    stepEvaluations = (long) Math.min(2e6, STEP_SHARE * chains.left());
    int stretches = ControlVariates.drawsFor(manifold) / (TunedChains.COUNT * 16);
    chains
        .run(stretches, 16, chains.left() / 3, (chain, draws) -> draws)
        .forEach(chain -> chain.forEach(training::addAll));
    chains.retune();
    if (training.size() < 100) {
      throw tooFew();
    }
    variates = new ControlVariates(manifold, chains, training, lead.backend());
    bridge =
        Optional.of(new Atlas(manifold))
            .filter(atlas -> lead.needsMass() && atlas.isMeasured())
            .map(atlas -> new BridgeSampling(atlas, chains, training));
    forEvidence =
        bridge.isEmpty() ? 0 : Math.min(2L * BridgeSampling.MOST_PROPOSALS, chains.left() / 8);
    leftAfterSpreads = (long) ((1 - SHARE_FOR_SPREADS) * chains.left());
    extend(FIRST_BATCHES, chains.left() / 2);
    if (kept.size() < TunedChains.COUNT) {
      throw tooFew();
    }
    diagnostics = new ChainDiagnostics(manifold, chains);
    bridge.ifPresent(own -> own.propose(own.proposalsWanted(chains.left() / 2)));
  }

  private static InvalidInputException tooFew() {
    return new InvalidInputException(
        "the chains move so slowly that the budget ends before they give an estimate; raise"
            + " 'budget' or 'seconds'");
  }

  private record Stretch(BatchMeans.Batch batch, BatchMeans.Row row, double[] logRatios) {}

  /** Adds so many batches to each chain, and returns whether it could add any. */
  private boolean extend(int batches, long evaluations) {

    long room =
        Math.min(MOST_KEPT_DRAWS, MOST_KEPT / manifold.coordinates().names().size()) / BATCH
            - kept.size();

    long before = chains.left();
    List<List<Stretch>> made =
        chains.run(
            batches,
            BATCH,
            evaluations,
            (chain, draws) -> {
              BatchMeans.Batch batch =
                  new BatchMeans.Batch(
                      chain,
                      Observables.places(manifold, Lists.transform(draws, Draw::point)),
                      variates.means(draws));
              return new Stretch(
                  room > 0 ? batch : new BatchMeans.Batch(chain, List.of(), new double[0]),
                  tracked.measure(batch),
                  bridge.map(own -> own.logRatios(draws)).orElse(new double[0]));
            });
    for (List<Stretch> chain : made) {
      chain.stream()
          .limit(room > 0 ? Math.max(FIRST_BATCHES, room / TunedChains.COUNT + 1) : 0)
          .forEach(stretch -> kept.add(stretch.batch));
      bridge.ifPresent(
          own -> chain.forEach(stretch -> own.add(stretch.batch.chain(), stretch.logRatios)));
      tracked.add(Lists.transform(chain, Stretch::row));
    }
    int count = made.stream().mapToInt(List::size).sum();
    evaluationsPerBatch = (before - chains.left()) / Math.max(1.0, count);
    return count > 0;
  }

  private BatchMeans measured(List<Observable> functions) {
    boolean usesVariates = trustsScores && !functions.isEmpty() && !diagnostics.hasWalls();
    BatchMeans measured =
        new BatchMeans(
            functions, usesVariates ? variates.coefficients(functions) : new double[0][]);
    measured.add(Tabulate.list(request.workers(), kept.size(), k -> measured.measure(kept.get(k))));
    return measured;
  }

  @Override
  public void track(List<Observable> functions) {
    tracked = measured(functions);
    update();
  }

  private void update() {
    means = tracked.means(BATCH, request.workers());
    tailShapes =
        Doubles.toArray(
            Tabulate.list(
                request.workers(),
                means.size(),
                j ->
                    diagnostics.tailShape(
                        means.get(j),
                        () -> new OrderStatistics(tracked.functions().get(j), kept).tailShape())));
    integrals = Tabulate.list(means.size(), j -> diagnostics.integral(means.get(j), tailShapes[j]));
  }

  @Override
  public List<Integral> integrals() {
    return integrals;
  }

  @Override
  public boolean refine(double[] urgency, long evaluations) {
    // More draws cannot narrow what divergences add, nor find a mean that does not exist.
    // A function with no variance has no goal to reach, so it gets only the spreads' share.
    double needed =
        IntStream.range(0, means.size())
            .filter(
                j ->
                    urgency[j] > 0
                        && !tracked.functions().get(j).isAuxiliary()
                        && !integrals.get(j).diverges()
                        && (tailShapes[j] <= ChainDiagnostics.NO_VARIANCE
                            || chains.left() > leftAfterSpreads)
                        && means.get(j).margin() > integrals.get(j).margin() / 4
                        && means.get(j).deviation() > 0)
            .mapToDouble(
                j -> Math.pow(integrals.get(j).margin() / (GOAL * means.get(j).deviation()), 2))
            .max()
            .orElse(0);
    boolean wantsSpreads =
        IntStream.range(0, means.size())
            .anyMatch(j -> urgency[j] > 0 && tracked.functions().get(j).isAuxiliary());
    double forSpreads =
        wantsSpreads
            ? Math.min(
                DRAWS_FOR_SPREADS / BATCH - tracked.batches(),
                (chains.left() - leftAfterSpreads) / evaluationsPerBatch)
            : 0;
    if (needed == 0 && forSpreads < TunedChains.COUNT) {
      return urgency[means.size()] > 0
          && means.isEmpty()
          && bridge.filter(own -> refineEvidence(own, evaluations)).isPresent();
    }
    double growth = needed > 1 ? Doubles.constrainToRange(1.05 * needed - 1, 0.08, 2) : 0.3;
    double batches =
        Math.min(
            Math.max(forSpreads, needed > 0 ? growth * tracked.batches() : 0),
            stepEvaluations / evaluationsPerBatch);
    request
        .workers()
        .report(
            String.format(
                Locale.ROOT, "%.1f digits", -Math.log10(GOAL * Math.sqrt(needed > 0 ? needed : 1))),
            1 / Math.max(1, needed));
    boolean hasGrown =
        extend((int) Math.ceil(batches / TunedChains.COUNT), evaluations - forEvidence);
    update();
    return hasGrown;
  }

  @Override
  public Optional<Figure> logMass() {
    return bridge
        .flatMap(BridgeSampling::estimate)
        .map(own -> new Figure(own.value(), own.margin() + diagnostics.missedShare()));
  }

  private boolean refineEvidence(BridgeSampling own, long evaluations) {
    int more = own.proposalsWanted(evaluations / 2);
    int missing = own.drawsWanted(more) / (BATCH * TunedChains.COUNT);
    if (more > 0 && missing > 0) {
      extend(missing, Math.min(4 * stepEvaluations, evaluations - more));
    }
    return more > 0 && own.propose(more);
  }

  /**
   * The control variates correct the probability below a first guess at each quantile, and the
   * draws' own quantiles are shifted by that.
   */
  @Override
  public Optional<List<Figure>> quantiles(List<Observable> functions, double[] probabilities) {
    List<double[]> fitted = variates.places();
    List<double[]> some = Tabulate.list(Indices.spread(fitted.size(), 4000), fitted::get);
    List<Observable> distinct = functions.stream().distinct().toList();
    List<double[]> pilots =
        Tabulate.list(
            request.workers(),
            distinct.size(),
            k -> Arrays.stream(distinct.get(k).at(some)).sorted().toArray());
    List<BatchMeans.Mean> below =
        measured(
                Tabulate.list(
                    functions.size(),
                    j ->
                        Observables.atMost(
                            functions.get(j),
                            Indices.quantile(
                                pilots.get(distinct.indexOf(functions.get(j))), probabilities[j]))))
            .means(BATCH, request.workers());
    Figure[] figures = new Figure[functions.size()];
    request
        .workers()
        .forEach(
            distinct.size(),
            k -> {
              OrderStatistics order = new OrderStatistics(distinct.get(k), kept);
              for (int j :
                  Indices.where(figures.length, own -> functions.get(own) == distinct.get(k))) {
                BatchMeans.Mean share = below.get(j);
                // Between the guess and the quantile lie draws that no control variate corrects.
                double between =
                    3
                        * Math.sqrt(
                            Math.abs(share.plain() - probabilities[j]) / share.effectiveSize());
                figures[j] =
                    share.deviation() == 0
                        ? order.quantile(
                            probabilities[j],
                            3
                                * Math.sqrt(
                                    probabilities[j] * (1 - probabilities[j]) / effectiveSize()))
                        : order.quantile(
                            probabilities[j] + share.plain() - share.value(),
                            Math.hypot(share.margin(), between) + diagnostics.missedShare());
              }
            });
    return Optional.of(List.of(figures));
  }

  @Override
  public Optional<List<double[]>> draws(int count, RandomGenerator random) {
    List<BatchMeans.Batch> ordered =
        kept.stream().sorted(Comparator.comparingInt(BatchMeans.Batch::chain)).toList();
    long total = (long) ordered.size() * BATCH;
    return Optional.of(
        Tabulate.list(
            count,
            k -> {
              long index = k * total / count;
              return manifold
                  .coordinates()
                  .toPoint(ordered.get((int) (index / BATCH)).places().get((int) (index % BATCH)));
            }));
  }

  @Override
  public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    double[] weights = Vectors.times(1.0 / BATCH / kept.size(), Products.ones(BATCH));
    kept.forEach(
        batch ->
            consumer.accept(
                batch.places().stream().map(manifold.coordinates()::toPoint).toList(), weights));
  }

  @Override
  public double effectiveSize() {
    return diagnostics.effectiveSize(kept);
  }

  @Override
  public OptionalDouble goal() {
    return OptionalDouble.of(GOAL);
  }

  @Override
  public void disregardScores() {
    trustsScores = false;
  }

  @Override
  public List<Warning> warnings() {
    return diagnostics.warnings(kept);
  }

  @Override
  public Optional<Basins> basins() {
    return chains.modes().map(modes -> new ChainBasins(manifold, modes, training));
  }
}
