package org.riemannstein.orchestrator.flow;

import com.google.common.base.Suppliers;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.query.Basins;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Tabulated;
import org.riemannstein.api.table.Unit;
import org.riemannstein.core.method.ReconciledMeasure;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.orchestrator.run.IntegrandValues;

/** A round as queries see it. */
final class SummaryRequest implements QueryRequest {
  /** Draws at which an integrand that is no formula is evaluated. */
  private static final int COSTLY_DRAWS = 4000;

  private final SampledRound round;
  private final double level;
  private final boolean isIntegrated;
  private final ModelError error;
  private final ReconciledMeasure measure;
  private final Supplier<ReconciledMeasure> ownPoints = Suppliers.memoize(this::ofOwnPoints);
  private final Supplier<ReconciledMeasure> fewDraws = Suppliers.memoize(this::ofFewDraws);
  private final Map<String, Observable> quantities = new LinkedHashMap<>();
  private final Map<String, Double> periods = new HashMap<>();
  private final Map<String, Supplier<ReconciledMeasure>> otherMeasures = new HashMap<>();

  /**
   * The round's own points give the figures, unless its density {@code mayBeIntegrated} and a
   * method has started on it.
   */
  SummaryRequest(SampledRound round, boolean mayBeIntegrated, double level) {
    this.round = round;
    this.level = level;
    isIntegrated = mayBeIntegrated && round.integrator().isPresent();
    error = round.modelError();
    error.warnings().forEach(round.task()::warn);
    measure =
        isIntegrated
            ? measure(round.integrator().orElseThrow(), round.diagnosis()::hasNoMean)
            : ownPoints.get();
    addCoordinates();
    round.task().job().periods().forEach(periods::putIfAbsent);
    round.target().integrands().forEach(this::add);
  }

  private ReconciledMeasure measure(RunningMethod method, Predicate<Observable> hasNoMean) {
    return new ReconciledMeasure(
        method,
        Optional.empty(),
        method.usesDensity() ? error : error::relative,
        hasNoMean,
        round.task()::warn);
  }

  private ReconciledMeasure ofOwnPoints() {
    if (round.points().origin() == Points.Origin.DESIGN) {
      throw new InvalidInputException(
          round
              .diagnosis()
              .fault()
              .map(Warning::message)
              .orElse(
                  "the density cannot be integrated within its budget, and the points are not"
                      + " draws; raise 'budget', or use points: hmc"));
    }
    round.diagnosis().warnings().forEach(round.task()::warn);
    return measure(
        round
            .method()
            .filter(stated -> !stated.usesDensity())
            .orElseGet(() -> Methods.ofOwnPoints(round, round.task()::warn)),
        function -> false);
  }

  private ReconciledMeasure ofFewDraws() {
    return measure(
        Methods.ofDraws(
            round.task(),
            measure.draws((int) Math.min(COSTLY_DRAWS, measure.effectiveSize() / 4 + 1))),
        function -> false);
  }

  /** A name that ends in __ is a sampler's own, as an unconstrained parameter's is. */
  private void addCoordinates() {
    Coordinates coordinates = manifold().coordinates();
    List<String> names = coordinates.names();
    boolean inDegrees =
        round.task().job().sources().stream()
            .flatMap(source -> source.convention().columns().stream())
            .anyMatch(column -> column.name().equals("angle") && column.unit() == Unit.DEGREES);
    int first = 0;
    for (Factor leaf : Factor.leavesOf(manifold())) {
      Coordinates own = leaf.manifold().coordinates();
      for (int k = 0; k < own.names().size(); k++) {
        String name = names.get(first + k);
        Observable coordinate = Observables.coordinate(first + k);
        if (own.isAngle(k)) {
          quantities.put(
              name, inDegrees ? Observables.mapped(coordinate, Math::toDegrees) : coordinate);
          periods.put(name, inDegrees ? 360 : 2 * Math.PI);
        } else if (leaf.manifold().has(FlatSpace.class) && !name.endsWith("__")) {
          quantities.put(name, coordinate);
        }
      }
      first += own.names().size();
    }
  }

  @Override
  public Map<String, Double> periods() {
    return Collections.unmodifiableMap(periods);
  }

  private void add(IntegrandValues integrand) {
    periods.compute(integrand.name(), (name, old) -> round.task().job().periods().get(name));
    Optional<Observable> formula = integrand.formula(error, round.task().job().outputs());
    if (formula.isPresent()) {
      quantities.put(integrand.name(), formula.get());
    } else if (integrand.isByRow() || !isIntegrated) {
      quantities.put(
          integrand.name(),
          Observables.known(
              integrand.at(round.sample(), round.rows().columns(), round.task().workers())));
      otherMeasures.put(integrand.name(), ownPoints);
    } else {
      quantities.put(integrand.name(), Observables.remembered(Observables.of(integrand::at)));
      otherMeasures.put(integrand.name(), fewDraws);
    }
  }

  boolean isIntegrated() {
    return isIntegrated;
  }

  @Override
  public Manifold manifold() {
    return round.task().manifold();
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public ReconciledMeasure measure() {
    return measure;
  }

  @Override
  public Map<String, Observable> quantities() {
    return Collections.unmodifiableMap(quantities);
  }

  @Override
  public Measure measureOf(String quantity) {
    return otherMeasures.getOrDefault(quantity, this::measure).get();
  }

  @Override
  public Optional<Figure> logEvidence() {
    return round
        .integrator()
        .flatMap(method -> measure(method, function -> false).logMass())
        .or(
            () ->
                round
                    .model()
                    .flatMap(model -> model.as(KnownMass.class))
                    .map(
                        known ->
                            new Figure(known.logMass(), 1e-12 * (1 + Math.abs(known.logMass())))));
  }

  @Override
  public Optional<Basins> basins() {
    return round
        .diagnosis()
        .coverage()
        .filter(any -> isIntegrated)
        .<Basins>flatMap(ModeCoverage::shallowBasins)
        .or(() -> round.target().leader().flatMap(method -> method.integrator().basins()));
  }

  /**
   * By default it is that of the first table whose rows are such points, and not plain coordinates.
   */
  @Override
  public Optional<Convention> convention(String name, Manifold factor) {
    Job job = round.task().job();
    return Optional.ofNullable(job.presentation().conventions().get(name))
        .or(
            () ->
                job.sources().stream()
                    .filter(
                        source ->
                            source.width() == factor.ambientDimension()
                                && factor.dimension() == (source.width() == 3 ? 2 : 3)
                                && (factor.has(UnitSphere.class)
                                    ? source.width() == 3
                                    : factor.has(MatrixSpace.class)))
                    .map(Tabulated.Source::convention)
                    .filter(
                        own ->
                            own.columns().stream().allMatch(column -> column.unit() != Unit.NUMBER))
                    .findFirst());
  }

  @Override
  public Map<String, QueryRequest.Direction> directions() {
    return round.task().job().presentation().directions();
  }

  @Override
  public Optional<CheapDensity> density() {
    return round
        .model()
        .filter(own -> own.has(Emulator.class) || round.task().budget().isEmpty())
        .flatMap(own -> own.as(CheapDensity.class));
  }

  @Override
  public Map<Integer, double[]> places() {
    Map<Integer, double[]> places = new LinkedHashMap<>();
    round
        .task()
        .job()
        .presentation()
        .places()
        .map(table -> table.load(Set.of()))
        .ifPresent(
            rows -> {
              rows.warnings().forEach(round.task()::warn);
              IntStream.range(0, rows.rowOfPoint().length)
                  .forEach(i -> places.put(rows.rowOfPoint()[i] + 1, rows.points().point(i)));
            });
    return places;
  }

  @Override
  public boolean isShown(String name) {
    return round.task().job().presentation().conventions().containsKey(name);
  }

  @Override
  public boolean hasOnlyDraws() {
    return round.model().isEmpty();
  }

  @Override
  public boolean isByRow(String quantity) {
    return otherMeasures.containsKey(quantity);
  }
}
