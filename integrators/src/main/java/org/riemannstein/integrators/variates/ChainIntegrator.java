package org.riemannstein.integrators.variates;

import com.google.common.base.Suppliers;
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
import java.util.function.Supplier;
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

  /** The margin that the log evidence should reach. */
  private static final double EVIDENCE_GOAL = 0.015;

  private static final int BATCH = 128;
  private static final int FIRST_BATCHES = 12;

  /** The fit's stretch has so many parts, after each of which a step that diverges is cut. */
  private static final int CURES = 4;

  /**
   * Draws are kept in at most so many numbers, for later functions. Those that are tracked see
   * every draw.
   */
  private static final long MOST_KEPT = 14_000_000;

  private static final int MOST_KEPT_DRAWS = 400_000;

  /** For the evidence one draw in so many is kept whole, in at most the numbers below. */
  private static final int EVIDENCE_STRIDE = 4;

  private static final long MOST_FOR_EVIDENCE = 6_000_000;
  private static final int FIRST_PROPOSALS = 2048;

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
  private final List<List<Draw>> forEvidence =
      Tabulate.list(TunedChains.COUNT, k -> new ArrayList<>());
  private final Supplier<BridgeSampling> bridge;
  private final long stepEvaluations;
  private BatchMeans tracked = new BatchMeans(List.of(), new double[0][]);
  private List<BatchMeans.Mean> means = List.of();
  private List<Integral> integrals = List.of();
  private Optional<Figure> evidence = Optional.empty();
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
    int stretches = ControlVariates.drawsFor(manifold) / (CURES * TunedChains.COUNT * 16);
    for (int part = 0; part < CURES; part++) {
      chains
          .run(stretches, 16, chains.left() / 12, (chain, draws) -> draws)
          .forEach(chain -> chain.forEach(training::addAll));
      chains.retune();
    }
    if (training.size() < 100) {
      throw tooFew();
    }
    variates = new ControlVariates(manifold, chains, training, lead.backend());
    bridge = Suppliers.memoize(() -> new BridgeSampling(new Atlas(manifold), chains, training));
    extend(FIRST_BATCHES, chains.left() / 2);
    if (kept.size() < TunedChains.COUNT) {
      throw tooFew();
    }
    diagnostics = new ChainDiagnostics(manifold, chains);
  }

  private static InvalidInputException tooFew() {
    return new InvalidInputException(
        "the chains move so slowly that the budget ends before they give an estimate; raise"
            + " 'budget' or 'seconds'");
  }

  private record Stretch(BatchMeans.Batch batch, BatchMeans.Row row, List<Draw> some) {}

  /** Adds so many batches to each chain, and returns whether it could add any. */
  private boolean extend(int batches, long evaluations) {
    int size = manifold.ambientDimension();
    long room =
        Math.min(MOST_KEPT_DRAWS, MOST_KEPT / manifold.coordinates().names().size()) / BATCH
            - kept.size();
    boolean keepsWhole =
        (long) forEvidence.get(0).size() * TunedChains.COUNT * 5 * size < MOST_FOR_EVIDENCE;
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
                  keepsWhole
                      ? Tabulate.list(BATCH / EVIDENCE_STRIDE, k -> draws.get(k * EVIDENCE_STRIDE))
                      : List.of());
            });
    for (List<Stretch> chain : made) {
      chain.stream()
          .limit(room > 0 ? Math.max(FIRST_BATCHES, room / TunedChains.COUNT + 1) : 0)
          .forEach(stretch -> kept.add(stretch.batch));
      chain.forEach(stretch -> forEvidence.get(stretch.batch.chain()).addAll(stretch.some));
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
    integrals =
        Tabulate.list(
            request.workers(),
            means.size(),
            j ->
                diagnostics.integral(
                    means.get(j),
                    () -> new OrderStatistics(tracked.functions().get(j), kept).tailShape()));
  }

  @Override
  public List<Integral> integrals() {
    return integrals;
  }

  @Override
  public boolean refine(double[] urgency, long evaluations) {
    // More draws cannot narrow what divergences add, nor find a mean that does not exist.
    double needed =
        IntStream.range(0, means.size())
            .filter(
                j ->
                    urgency[j] > 0
                        && !integrals.get(j).diverges()
                        && means.get(j).margin() > integrals.get(j).margin() / 4
                        && means.get(j).deviation() > 0)
            .mapToDouble(
                j -> Math.pow(integrals.get(j).margin() / (GOAL * means.get(j).deviation()), 2))
            .max()
            .orElse(0);
    if (needed == 0) {
      return urgency[means.size()] > 0 && means.isEmpty() && refineEvidence(evaluations);
    }
    double growth = needed > 1 ? Doubles.constrainToRange(1.05 * needed - 1, 0.08, 2) : 0.3;
    double batches = Math.min(growth * tracked.batches(), stepEvaluations / evaluationsPerBatch);
    request
        .workers()
        .report(
            String.format(Locale.ROOT, "%.1f digits", -Math.log10(GOAL * Math.sqrt(needed))),
            Math.min(1, 1 / needed));
    boolean hasGrown =
        extend((int) Math.ceil(batches / TunedChains.COUNT), evaluations - 16L * FIRST_PROPOSALS);
    update();
    return hasGrown;
  }

  @Override
  public Optional<Figure> logMass() {
    if (evidence.isEmpty()
        && tracked.functions().isEmpty()
        && chains.left() > FIRST_PROPOSALS
        && new Atlas(manifold).isMeasured()) {
      estimateEvidence(FIRST_PROPOSALS);
    }
    return evidence;
  }

  /**
   * The chains' side is thinned to the proposals' number, since each of its draws costs as much.
   */
  private void estimateEvidence(int more) {
    bridge.get().propose(more);
    int each = bridge.get().proposals() / TunedChains.COUNT;
    Figure found =
        bridge
            .get()
            .estimate(
                forEvidence.stream()
                    .map(draws -> Tabulate.list(Indices.spread(draws.size(), each), draws::get))
                    .toList(),
                request.workers());
    evidence = Optional.of(new Figure(found.value(), found.margin() + diagnostics.missedShare()));
  }

  private boolean refineEvidence(long evaluations) {
    double margin = evidence.map(Figure::margin).orElse(0.0);
    int count = margin > 0 ? bridge.get().proposals() : 0;
    long more =
        (long)
            Math.min(
                count
                    * Doubles.constrainToRange(
                        1.2 * Math.pow(margin / EVIDENCE_GOAL, 2) - 1, 0.5, 7),
                Math.min(evaluations, MOST_FOR_EVIDENCE / manifold.dimension() - count));
    if (margin <= EVIDENCE_GOAL || more < count / 4 + 1) {
      return false;
    }
    int missing =
        (int) ((count + more) * EVIDENCE_STRIDE / (BATCH * TunedChains.COUNT))
            - forEvidence.get(0).size() * EVIDENCE_STRIDE / BATCH;
    if (missing > 0
        && forEvidence.get(0).size() * 5L * TunedChains.COUNT * manifold.ambientDimension()
            < MOST_FOR_EVIDENCE) {
      extend(missing, Math.min(stepEvaluations, evaluations - more));
    }
    estimateEvidence((int) more);
    return true;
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
