package org.riemannstein.core.summary;

import com.google.common.base.Suppliers;
import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.checks.Effort;
import org.riemannstein.core.cubature.Integral;
import org.riemannstein.core.cubature.Integrator;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.cubature.Sweep;
import org.riemannstein.core.emulation.Emulator;
import org.riemannstein.core.emulation.ModelError;

/**
 * A posterior that an integrator holds, and refines for as long as its effort allows. It serves one
 * thread at a time.
 */
public final class RuleMeasure implements Measure {
  /** Draws from which each search for a quantile starts. */
  private static final int STARTING_DRAWS = 8000;

  private static final int MOST_PASSES = 6;

  /** No one prints a moment or an evidence to a finer share of its spread. */
  private static final double FINEST_MEAN = 1e-9;

  /** Nor a quantile to a finer share of its tail. */
  private static final double FINEST_PROBABILITY = 1e-4;

  /** A mean whose margin is a wider share of its spread may have a tail without end. */
  private static final double DOUBTFUL = 1e-4;

  /** The smallest region needs the density once more at each node, and at the cuts between them. */
  private static final int VOLUME_COST = 3;

  private final Manifold manifold;
  private final Integrator integrator;
  private final Sweep sweep;
  private final Effort effort;
  private final Predicate<Observable> hasNoMean;
  private final long seed;
  private Supplier<Optional<ModelError>> modelError = Optional::empty;

  /** Takes a started integrator, and a test for a function whose tails are too heavy. */
  public RuleMeasure(
      Manifold manifold,
      Integrator integrator,
      Sweep sweep,
      Effort effort,
      Predicate<Observable> hasNoMean,
      long seed) {
    this.manifold = manifold;
    this.integrator = integrator;
    this.sweep = sweep;
    this.effort = effort;
    this.hasNoMean = hasNoMean;
    this.seed = seed;
  }

  /** Returns the log of the density's integral, after refining for that alone. */
  public Figure logMass() {
    refined(List.of(), integral -> 1, FINEST_MEAN);
    return new Figure(
        integrator.logMass().value(),
        integrator.logMass().margin() + modelError.get().map(ModelError::ofLogMass).orElse(0.0));
  }

  /**
   * Makes every margin include the error of an emulator, if the density is one, and returns this.
   */
  public RuleMeasure withModelError(Optional<Emulator> emulator) {
    modelError = Suppliers.memoize(() -> emulator.map(own -> own.error(Optional.of(integrator))));
    return this;
  }

  /** Returns that error. */
  public Optional<ModelError> modelError() {
    return modelError.get();
  }

  private Figure figure(Integral integral, Observable function) {
    return new Figure(
        integral.value(),
        integral.margin() + modelError.get().map(error -> error.of(function)).orElse(0.0));
  }

  @Override
  public List<Figure> means(List<Observable> functions) {
    List<Integral> integrals = refined(functions, Integral::spread, FINEST_MEAN);
    return IntStream.range(0, functions.size())
        .mapToObj(
            j -> {
              Integral own = integrals.get(j);
              return own.diverges()
                      || (own.margin() > DOUBTFUL * own.spread()
                          && hasNoMean.test(functions.get(j)))
                  ? new Figure(Double.NaN, Double.POSITIVE_INFINITY)
                  : figure(own, functions.get(j));
            })
        .toList();
  }

  private List<Integral> refined(
      List<Observable> functions, ToDoubleFunction<Integral> unit, double finest) {
    integrator.track(functions);
    Effort own =
        effort.costing(
            effort.cost() + functions.stream().mapToDouble(function -> 20 + function.cost()).sum());
    double[] urgency = new double[functions.size() + 1];
    do {
      sweep.report(effort.evaluations());
      Arrays.setAll(
          urgency,
          j -> {
            boolean isMass = j == functions.size();
            double margin =
                isMass ? integrator.logMass().margin() : integrator.integrals().get(j).margin();
            double size =
                isMass ? 1 : Math.max(unit.applyAsDouble(integrator.integrals().get(j)), 1e-200);
            double rounding =
                64
                    * Math.ulp(
                        isMass
                            ? integrator.logMass().value()
                            : integrator.integrals().get(j).value());
            return margin > finest * size + rounding
                    && sweep.spent() < own.worth(margin / size, integrator)
                ? 1 / Math.max(size, Math.min(margin, 1e200))
                : 0;
          });
    } while (Doubles.max(urgency) > 0
        && integrator.refine(urgency, effort.evaluations() - sweep.spent()));
    return integrator.integrals();
  }

  @Override
  public List<Figure> quantiles(List<Observable> functions, double[] probabilities) {
    List<double[]> places = Observables.places(manifold, draws(STARTING_DRAWS));
    List<QuantileSearch> searches =
        IntStream.range(0, functions.size())
            .mapToObj(
                j ->
                    new QuantileSearch(
                        Arrays.stream(functions.get(j).at(places)).sorted().toArray(),
                        probabilities[j]))
            .toList();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean isRough = pass == 0;
      int[] open =
          IntStream.range(0, searches.size())
              .filter(j -> !searches.get(j).isSettled() || searches.get(j).isFresh())
              .toArray();
      if (open.length == 0) {
        break;
      }
      List<Integral> found =
          refined(
              Arrays.stream(open)
                  .mapToObj(j -> Observables.atMost(functions.get(j), searches.get(j).threshold()))
                  .toList(),
              RuleMeasure::tailOf,
              isRough ? Double.POSITIVE_INFINITY : FINEST_PROBABILITY);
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
                        modelError
                            .get()
                            .map(
                                error ->
                                    error.of(
                                        Observables.atMost(
                                            functions.get(j), searches.get(j).threshold())))
                            .orElse(0.0)))
        .toList();
  }

  /**
   * A probability's error matters in proportion to the density at its quantile, which is about
   * twice its spread.
   */
  private static double tailOf(Integral probability) {
    return 2 * probability.spread();
  }

  /**
   * The region is where the density passes a threshold. A small miss in its mass is made up at the
   * threshold's density.
   */
  @Override
  public Optional<Figure> smallestVolume(double level) {
    if (!sweep.isCheap()
        || (1 + VOLUME_COST) * sweep.spent() + STARTING_DRAWS > effort.evaluations()) {
      return Optional.empty();
    }
    Coordinates coordinates = manifold.coordinates();
    Observable depth =
        Observables.remembered(
            places ->
                Vectors.times(
                    -1, sweep.logDensities(places.stream().map(coordinates::toPoint).toList())));
    QuantileSearch start =
        new QuantileSearch(
            Arrays.stream(depth.at(Observables.places(manifold, draws(STARTING_DRAWS))))
                .sorted()
                .toArray(),
            level);
    double threshold = start.threshold();
    integrator.track(
        List.of(
            Observables.atMost(depth, threshold),
            Observables.stepped(
                depth, threshold, own -> own <= threshold ? Math.exp(own - threshold) : 0)));
    Integral mass = integrator.integrals().get(0);
    Integral inside = integrator.integrals().get(1);
    double missing = level - mass.value();
    double bend = missing * missing / (2 * start.slope());
    double unit = Math.exp(integrator.logMass().value() + threshold);
    double volume = unit * (inside.value() + missing + bend);
    Figure figure =
        new Figure(
            volume,
            unit * (inside.margin() + mass.margin() + 0.6 * bend)
                + volume * integrator.logMass().margin()
                + modelError
                    .get()
                    .map(
                        error ->
                            unit * error.of(Observables.atMost(depth, threshold))
                                + volume * error.relative())
                    .orElse(0.0));
    integrator.track(List.of());
    return Optional.of(figure);
  }

  @Override
  public List<double[]> draws(int count) {
    return integrator.draws(count, new SplittableRandom(seed));
  }

  @Override
  public double effectiveSize() {
    return integrator.effectiveSize();
  }

  @Override
  public List<Figure> roughMeans(List<Observable> functions) {
    List<Integral> found = refined(functions, Integral::spread, Double.POSITIVE_INFINITY);
    return IntStream.range(0, found.size())
        .mapToObj(j -> figure(found.get(j), functions.get(j)))
        .toList();
  }

  @Override
  public double[] typical(List<Observable> functions) {
    List<double[]> places = Observables.places(manifold, draws(STARTING_DRAWS / 8));
    return functions.stream()
        .mapToDouble(function -> Quantiles.median().computeInPlace(function.at(places)))
        .toArray();
  }

  /** Returns the same rule, which will call the density no more. */
  public RuleMeasure finished() {
    RuleMeasure same =
        new RuleMeasure(manifold, integrator, sweep, effort.spent(), function -> false, seed);
    same.modelError = modelError;
    return same;
  }
}
