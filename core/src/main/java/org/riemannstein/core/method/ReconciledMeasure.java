package org.riemannstein.core.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.RankDiagnostics;

/**
 * A posterior that one method holds and refines while its budget allows, and whose means another
 * may check. It serves one thread at a time.
 */
public final class ReconciledMeasure implements Measure {
  private static final int MOST_PASSES = 6;

  /**
   * Where the method need find means only to this share of their spread, so many draws give the
   * quantiles.
   */
  private static final double COARSE = 5e-5;

  private static final int COARSE_DRAWS = 60_000;

  /** No one prints a moment or an evidence to a finer share of its spread. */
  private static final double FINEST_MEAN = 1e-9;

  /** Nor a quantile to a finer share of its tail. */
  private static final double FINEST_PROBABILITY = 1e-4;

  /** A mean whose margin is a wider share of its spread may have a tail without end. */
  private static final double SUSPECT_TAIL = 1e-4;

  /** A margin under this share of a mean's size needs no second opinion. */
  private static final double NARROW = 1e-7;

  private final RunningMethod method;
  private final Optional<RunningMethod> check;
  private final Budget budget;
  private final ModelError error;
  private final Predicate<Observable> hasNoMean;
  private final Consumer<Warning> warnings;

  /**
   * Takes a started method.
   *
   * @param check a method to ask as well for the means that are not narrow
   * @param hasNoMean the test for a function whose tails are too heavy
   */
  public ReconciledMeasure(
      RunningMethod method,
      Optional<RunningMethod> check,
      ModelError error,
      Predicate<Observable> hasNoMean,
      Consumer<Warning> warnings) {
    this(method, check, method.request().budget(), error, hasNoMean, warnings);
  }

  private ReconciledMeasure(
      RunningMethod method,
      Optional<RunningMethod> check,
      Budget budget,
      ModelError error,
      Predicate<Observable> hasNoMean,
      Consumer<Warning> warnings) {
    this.method = method;
    this.check = check;
    this.budget = budget;
    this.error = error;
    this.hasNoMean = hasNoMean;
    this.warnings = warnings;
  }

  /** Returns the same posterior, which will call the density no more. */
  public ReconciledMeasure finished() {
    return new ReconciledMeasure(
        method, check, budget.spent(), error, function -> false, warning -> {});
  }

  /**
   * Returns the log of the density's integral where the method finds it, after refining for that
   * alone.
   */
  public Optional<Figure> logMass() {
    refined(List.of(), integral -> 1, FINEST_MEAN);
    Optional<Figure> own = method.integrator().logMass();
    if (own.filter(figure -> Double.isInfinite(figure.margin())).isPresent()) {
      warnings.accept(
          WarningCode.TOO_FEW_POINTS.warning(
              method.name()
                  + " has too few effective draws to give a margin in "
                  + method.request().manifold().dimension()
                  + " dimensions; raise 'budget', or write the density in variables that make it"
                  + " more nearly normal"));
    }
    return own.map(figure -> Reconciliation.withSharedError(figure, error.ofLogMass()));
  }

  @Override
  public List<Figure> means(List<Observable> functions) {
    List<Integral> integrals = refined(functions, Integral::spread, FINEST_MEAN);
    if (method.leads()
        && IntStream.range(0, functions.size())
            .anyMatch(
                j ->
                    !functions.get(j).isAuxiliary()
                        && integrals.get(j).margin() > budget.tolerance())) {
      warnings.accept(
          WarningCode.TOLERANCE_NOT_MET.warning(
              "some margins are still above the tolerance at the limit of work; raise 'budget' or"
                  + " 'seconds', or loosen the tolerance"));
    }
    boolean areNarrow =
        integrals.stream().noneMatch(own -> own.margin() > NARROW * Math.abs(own.value()));
    Optional<List<Integral>> others =
        check.filter(any -> !areNarrow).map(other -> other.integrals(functions));
    return IntStream.range(0, functions.size())
        .mapToObj(
            j -> {
              Integral own = integrals.get(j);
              return own.diverges()
                      || (own.margin() > SUSPECT_TAIL * own.spread()
                          && hasNoMean.test(functions.get(j)))
                  ? new Figure(Double.NaN, Double.POSITIVE_INFINITY)
                  : figure(functions.get(j), own, others.map(all -> all.get(j)));
            })
        .toList();
  }

  @Override
  public List<Figure> roughMeans(List<Observable> functions) {
    List<Integral> found = method.integrals(functions);
    return IntStream.range(0, found.size())
        .mapToObj(j -> figure(functions.get(j), found.get(j), Optional.empty()))
        .toList();
  }

  private Figure figure(Observable function, Integral own, Optional<Integral> other) {
    Figure figure = new Figure(own.value(), own.margin());
    if (other.filter(second -> Double.isFinite(second.margin())).isPresent()) {
      Figure second = new Figure(other.get().value(), other.get().margin());
      Reconciliation both = Reconciliation.of(second, 0, own, true, false);
      if (both.needsWarning(own.spread())) {
        warnings.accept(
            WarningCode.METHODS_DISAGREE.warning(
                Reconciliation.describe(
                        "a mean", check.orElseThrow().name(), second, method.name(), own)
                    + "leave 'method' to auto"));
      }
      figure = both.figure();
    }
    return Reconciliation.withSharedError(
        figure, error.of(function, own.spread()) + function.error());
  }

  private List<Integral> refined(
      List<Observable> functions, ToDoubleFunction<Integral> unit, double finest) {
    OptionalDouble goal = method.integrator().goal();
    if (goal.isPresent()) {
      return method.refined(
          functions,
          integrals ->
              Tabulate.doubles(
                  integrals.size() + 1,
                  j ->
                      (j == integrals.size()
                                  ? j == 0
                                  : functions.get(j).isAuxiliary()
                                      ? Double.isInfinite(budget.tolerance())
                                      : budget.fallsShort(
                                          integrals.get(j).margin(),
                                          integrals.get(j).spread(),
                                          goal.getAsDouble()))
                              && budget.evaluations() > 0
                          ? 1
                          : 0),
          method.left());
    }
    Budget own = budget.costing(budget.cost() + CrossCheck.cost(functions, false));
    return method.refined(
        functions,
        integrals ->
            DoubleStream.concat(
                    integrals.stream()
                        .mapToDouble(
                            mean ->
                                urgency(
                                    new Figure(mean.value(), mean.margin()),
                                    Math.max(unit.applyAsDouble(mean), 1e-200),
                                    finest,
                                    own)),
                    DoubleStream.of(
                        method
                            .integrator()
                            .logMass()
                            .map(mass -> urgency(mass, 1, finest, own))
                            .orElse(0.0)))
                .toArray(),
        budget.evaluations() - method.spent());
  }

  private double urgency(Figure figure, double size, double finest, Budget allowed) {
    double margin = figure.margin();
    return margin > finest * size + 64 * Math.ulp(figure.value())
            && method.spent() < allowed.worth(margin / size, method.integrator())
        ? 1 / Math.max(size, Math.min(margin, 1e200))
        : 0;
  }

  @Override
  public List<Figure> quantiles(List<Observable> functions, double[] probabilities) {
    // A model's own error may be too large for any search to matter.
    return quantiles(functions, probabilities, budget.finest() > COARSE);
  }

  @Override
  public List<Figure> roughQuantiles(List<Observable> functions, double[] probabilities) {
    return quantiles(functions, probabilities, method.usesDensity());
  }

  private List<Figure> quantiles(
      List<Observable> functions, double[] probabilities, boolean isCoarse) {
    List<Figure> found =
        method
            .integrator()
            .quantiles(functions, probabilities)
            .orElseGet(() -> inverted(functions, probabilities, isCoarse));
    // A function's own error is greatest in its tails.
    return IntStream.range(0, found.size())
        .mapToObj(
            j ->
                Reconciliation.withSharedError(
                    found.get(j), (probabilities[j] == 0.5 ? 1 : 4) * functions.get(j).error()))
        .toList();
  }

  private List<Figure> inverted(
      List<Observable> functions, double[] probabilities, boolean isCoarse) {

    List<double[]> places =
        isCoarse
            ? Observables.places(method.request().manifold(), draws(COARSE_DRAWS))
            : QuantileSearch.startingPlaces(method);
    List<QuantileSearch> searches =
        IntStream.range(0, functions.size())
            .mapToObj(
                j ->
                    new QuantileSearch(
                        Arrays.stream(functions.get(j).at(places)).sorted().toArray(),
                        probabilities[j]))
            .toList();
    IntFunction<Observable> below =
        j -> Observables.atMost(functions.get(j), searches.get(j).threshold());
    if (isCoarse) {
      searches.forEach(search -> search.keepStart(Math.min(COARSE_DRAWS, effectiveSize())));
    }
    for (int pass = 0; !isCoarse && pass < MOST_PASSES; pass++) {
      int[] open =
          IntStream.range(0, searches.size())
              .filter(j -> !searches.get(j).isSettled() || searches.get(j).isFresh())
              .toArray();
      if (open.length == 0) {
        break;
      }
      // A probability's error matters in proportion to the density at its quantile, which is about
      // twice its spread.
      List<Integral> found =
          refined(
              Arrays.stream(open).mapToObj(below).toList(),
              probability -> 2 * probability.spread(),
              pass == 0 ? Double.POSITIVE_INFINITY : FINEST_PROBABILITY);
      for (int k = 0; k < open.length; k++) {
        searches.get(open[k]).take(new Figure(found.get(k).value(), found.get(k).margin()));
      }
    }
    return IntStream.range(0, searches.size())
        .mapToObj(
            j ->
                searches
                    .get(j)
                    .figure(
                        error.of(
                            below.apply(j), Math.sqrt(probabilities[j] * (1 - probabilities[j])))))
        .toList();
  }

  @Override
  public Optional<Figure> smallestVolume(double level) {
    return SmallestRegion.of(method, budget.evaluations(), error, level);
  }

  @Override
  public List<double[]> draws(int count) {
    return method.draws(count, method.request().seed());
  }

  @Override
  public List<Summary.Mixing> mixing(List<Observable> functions) {
    if (functions.isEmpty() || method.integrator().traces(functions.get(0)).isEmpty()) {
      return List.of();
    }
    RankDiagnostics diagnostics = new RankDiagnostics(functions.size());
    return Tabulate.list(
        method.request().workers(),
        functions.size(),
        j -> diagnostics.of(method.integrator().traces(functions.get(j))));
  }

  @Override
  public Optional<double[]> peak() {
    return method.integrator().peak();
  }

  @Override
  public double effectiveSize() {
    return method.integrator().effectiveSize();
  }
}
