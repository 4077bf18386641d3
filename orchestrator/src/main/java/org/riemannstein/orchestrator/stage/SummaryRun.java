package org.riemannstein.orchestrator.stage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.KnownMass;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.core.charts.Atlas;
import org.riemannstein.core.checks.Diagnosis;
import org.riemannstein.core.checks.Effort;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.cubature.Sweep;
import org.riemannstein.core.cubature.Terrain;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.summary.CredibleRegion;
import org.riemannstein.core.summary.DrawnTerrain;
import org.riemannstein.core.summary.DrawsMeasure;
import org.riemannstein.core.summary.Measure;
import org.riemannstein.core.summary.ModeMass;
import org.riemannstein.core.summary.Numbers;
import org.riemannstein.core.summary.Observables;
import org.riemannstein.core.summary.RuleMeasure;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;

/**
 * The {@code summary} command. Where there is a density its integrator gives every figure, and
 * otherwise the draws do.
 */
public final class SummaryRun {
  /** Calls that a density of unknown cost gets when the job states no budget. */
  private static final long USUAL_CALLS = 200_000;

  /** Draws at which an integrand that is no formula is evaluated. */
  private static final int COSTLY_DRAWS = 4000;

  /** The Sobol points have no more dimensions. */
  private static final int MOST_SAMPLED_DIMENSIONS = 990;

  private final Session session;
  private final Manifold manifold;
  private final double level;
  private final Target target;
  private final PointRows rows;
  private final Sample sample;
  private final Diagnosis diagnosis;
  private final Optional<RuleMeasure> rule;
  private final Measure measure;

  /** Places or reads a job's points, and starts its integrator. */
  public SummaryRun(Pipeline pipeline, Session session, double level) {
    if (!(level > 0 && level < 1)) {
      throw new InvalidInputException(
          "the level must lie between 0 and 1, as 0.95 does, not " + level);
    }
    this.session = session;
    this.level = level;
    manifold = session.manifold();
    target = pipeline.open(session);
    boolean hasDensity = target.model().isPresent();
    Memory.checkAhead(session, session.job().goal().count());
    rows = pipeline.place(target, session.job().goal().count(), session.seed());
    Points points = rows.points();
    boolean isSurveyed =
        hasDensity
            && (manifold.dimension() <= Diagnosis.MOST_DIMENSIONS
                || points.origin() == Points.Origin.DESIGN);
    sample =
        Sample.of(
            manifold,
            target.model().orElse(null),
            points,
            points.hasScores() || (hasDensity && !isSurveyed),
            session.workers());
    diagnosis = session.timed("diagnosis", () -> new Diagnosis(sample, target::survey));
    rule = session.timed("estimate", () -> terrain(isSurveyed).flatMap(this::start));
    rule.flatMap(RuleMeasure::modelError)
        .ifPresent(error -> error.warnings().forEach(session::warn));
    measure = isSurveyed && rule.isPresent() ? rule.get() : ofOwnPoints();
  }

  private Optional<Terrain> terrain(boolean isSurveyed) {
    if (!isSurveyed) {
      return target
          .model()
          .filter(
              model ->
                  manifold.dimension() <= MOST_SAMPLED_DIMENSIONS && !model.has(KnownMass.class))
          .map(model -> DrawnTerrain.of(sample, session.engine(sample.size())));
    }
    return (manifold.dimension() <= Diagnosis.MOST_DIMENSIONS
            ? diagnosis.soundSurvey()
            : Optional.of(target.survey()).filter(Survey::normalizable))
        .map(survey -> Terrain.of(survey, sample));
  }

  private Optional<RuleMeasure> start(Terrain terrain) {
    Model model = target.model().orElseThrow();
    Effort effort =
        target.effort(
            model.has(CheapDensity.class) || session.budget().isPresent()
                ? target.evaluationsLeft(diagnosis)
                : USUAL_CALLS);
    Sweep sweep = new Sweep(manifold, model, session.workers());
    return terrain
        .integrator(
            sweep,
            List.of(),
            effort.evaluations(),
            model.has(ExactDraws.class) ? 0 : effort.forSearch(),
            session.seed())
        .map(
            integrator ->
                new RuleMeasure(
                        manifold, integrator, sweep, effort, diagnosis::hasNoMean, session.seed())
                    .withModelError(target.emulator()));
  }

  private Measure ofOwnPoints() {
    if (sample.points().origin() == Points.Origin.DESIGN) {
      throw new InvalidInputException(
          diagnosis
              .fault()
              .map(Warning::message)
              .orElse(
                  "the density cannot be integrated within its budget, and the points are not"
                      + " draws; raise 'budget', or use points: hmc"));
    }
    diagnosis.warnings().forEach(session::warn);
    return new DrawsMeasure(
        sample,
        Optional.of(FoundPosterior.fitter(session, sample, diagnosis, session::warn))
            .filter(fitter -> sample.hasScores()),
        diagnosis.areTrueDraws());
  }

  /** Computes every figure. */
  public Summary summarise() {
    return session
        .timed(
            "estimate",
            () -> {
              Map<String, Numbers> quantities = quantities();
              Map<String, Factor> factors = CredibleRegion.curvedFactors(manifold);
              Optional<Figure> evidence = logEvidence();
              Iterator<CredibleRegion> regions =
                  CredibleRegion.of(measure, manifold, List.copyOf(factors.values()), level)
                      .iterator();
              Map<String, CredibleRegion> byName =
                  Maps.toMap(factors.keySet(), name -> regions.next());
              List<ModeMass> modes =
                  measure instanceof RuleMeasure
                      ? diagnosis
                          .coverage()
                          .flatMap(ModeCoverage::shallowIslands)
                          .map(islands -> ModeMass.of(measure, manifold, islands))
                          .orElse(List.of())
                      : List.of();
              return new SummaryResult.Figures(level, quantities, byName, modes, evidence);
            })
        .finish(
            target.finish(
                sample,
                session.engine(measure instanceof RuleMeasure ? 0 : sample.size()),
                Map.of()),
            new FoundPosterior(
                session, List.of(measure instanceof RuleMeasure own ? own.finished() : measure)));
  }

  private Optional<Figure> logEvidence() {
    Optional<Figure> evidence =
        target
            .model()
            .flatMap(model -> model.as(KnownMass.class))
            .filter(known -> rule.isEmpty())
            .map(known -> new Figure(known.logMass(), 1e-12 * (1 + Math.abs(known.logMass()))))
            .or(
                () ->
                    rule.filter(own -> new Atlas(manifold).isMeasured()).map(RuleMeasure::logMass));
    if (evidence.filter(figure -> Double.isInfinite(figure.margin())).isPresent()
        && target.emulator().isEmpty()) {
      session.warn(
          WarningCode.TOO_FEW_POINTS.warning(
              "importance sampling has too few effective draws to give a margin in "
                  + manifold.dimension()
                  + " dimensions; raise 'budget', or write the density in variables that make it"
                  + " more nearly normal"));
    }
    return evidence;
  }

  private Map<String, Numbers> quantities() {
    Map<String, Observable> cheap = new LinkedHashMap<>();
    List<String> names = manifold.coordinates().names();
    int first = 0;
    for (Factor leaf : Factor.leavesOf(manifold)) {
      int end = first + leaf.manifold().coordinates().names().size();
      IntStream.range(first, leaf.manifold().has(FlatSpace.class) ? end : first)
          .forEach(k -> cheap.put(names.get(k), Observables.coordinate(k)));
      first = end;
    }
    Set<String> order = new LinkedHashSet<>(cheap.keySet());
    Map<String, Observable> byRow = new LinkedHashMap<>();
    Map<String, Observable> costly = new LinkedHashMap<>();
    for (IntegrandValues integrand : session.evaluators()) {
      order.add(integrand.name());
      cheap.remove(integrand.name());
      if (integrand.formula().isPresent()) {
        cheap.put(integrand.name(), integrand.formula().get());
      } else if (integrand.isByRow() || !(measure instanceof RuleMeasure)) {
        double[] values = integrand.at(sample, rows.columns(), session.workers());
        (measure instanceof RuleMeasure ? byRow : cheap)
            .put(integrand.name(), places -> values.clone());
      } else {
        costly.put(integrand.name(), Observables.remembered(Observables.of(integrand::at)));
      }
    }
    Map<String, Numbers> found = new HashMap<>(numbers(measure, cheap));
    if (!byRow.isEmpty()) {
      found.putAll(numbers(ofOwnPoints(), byRow));
    }
    if (!costly.isEmpty()) {
      List<double[]> draws =
          measure.draws((int) Math.min(COSTLY_DRAWS, measure.effectiveSize() / 4 + 1));
      Sample drawn =
          Sample.of(
              manifold,
              null,
              Points.generate(Points.Origin.INDEPENDENT, draws.size(), draws::get),
              false,
              session.workers());
      found.putAll(numbers(new DrawsMeasure(drawn, Optional.empty(), true), costly));
    }
    for (IntegrandValues integrand : session.evaluators()) {
      if (!integrand.outputs().isEmpty() && rule.isPresent()) {
        double error =
            Emulation.error(
                session,
                target.emulator().orElseThrow(),
                rule.get().modelError().orElseThrow(),
                integrand);
        found.computeIfPresent(integrand.name(), (name, own) -> own.widened(error));
      }
    }
    return Maps.toMap(order, name -> requireNonNull(found.get(name)));
  }

  private Map<String, Numbers> numbers(Measure source, Map<String, Observable> functions) {
    Iterator<Numbers> found = Numbers.of(source, List.copyOf(functions.values()), level).iterator();
    Map<String, Numbers> byName = Maps.toMap(functions.keySet(), name -> found.next());
    List<String> missing =
        byName.entrySet().stream()
            .filter(entry -> Double.isNaN(entry.getValue().sd().value()))
            .map(
                entry ->
                    (Double.isNaN(entry.getValue().mean().value())
                            ? "the mean of '"
                            : "the standard deviation of '")
                        + entry.getKey()
                        + "'")
            .toList();
    if (!missing.isEmpty()) {
      session.warn(
          WarningCode.NO_MEAN.warning(
              "the tails are so heavy that "
                  + missing.get(0)
                  + (missing.size() > 1 ? ", like " + (missing.size() - 1) + " more," : "")
                  + " does not seem to exist; use the median and the interval"));
    }
    return byName;
  }
}
