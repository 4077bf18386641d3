package org.riemannstein.core.checks;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.cubature.Integral;
import org.riemannstein.core.cubature.Integrator;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.cubature.Sweep;
import org.riemannstein.core.cubature.Terrain;
import org.riemannstein.core.interpolation.FittedMeans;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.runtime.SharedWorkers;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;

/**
 * Runs an integrator beside the Stein fit, for as long as more evaluations would help. One serves
 * all the rounds of a run.
 */
public final class SecondMethod {
  /** Three digits of a probability are worth as much as four of another mean. */
  private static final double PROBABILITY_DISCOUNT = 4;

  /** To check a margin, the second must be this many times narrower. */
  private static final double CHECKING = 4;

  /** Below this share of the spread, rounding in the density decides. */
  private static final double FINEST = 1e-11;

  /** Four digits, as a share of the spread. */
  private static final double LEADING = 1e-4;

  /** Few Stein fits get below this share of the spread, however good their kernel. */
  private static final double STEIN_FLOOR = 1e-8;

  /** A full search for a kernel seldom narrows a brief one's margin by more. */
  private static final double SEARCH_GAIN = 100;

  /** A fit is evaluated at every node, at about the work of this many products. */
  private static final double FIT_COST = 5000;

  private final Terrain terrain;
  private final Sweep sweep;
  private final Integrator integrator;
  private final Effort effort;

  /** For each integrand, the number of its formula among the tracked functions, or −1. */
  private final int[] tracked;

  /**
   * The coordinates are tracked after the formulas, and stand in for the fits of costly integrands.
   */
  private final int formulas;

  private SecondMethod(
      Terrain terrain, Sweep sweep, Integrator integrator, Effort effort, int[] tracked) {
    this.terrain = terrain;
    this.sweep = sweep;
    this.integrator = integrator;
    this.effort = effort;
    this.tracked = tracked;
    formulas = (int) Arrays.stream(tracked).filter(index -> index >= 0).count();
  }

  /**
   * Starts the integrator that suits the manifold, unless none can work with so few evaluations.
   */
  public static Optional<SecondMethod> start(
      Survey survey,
      Sample sample,
      Model model,
      List<Subject> subjects,
      Effort allowed,
      SharedWorkers workers,
      long seed) {
    List<Observable> observables = new ArrayList<>();
    int[] tracked = new int[subjects.size()];
    for (int j = 0; j < tracked.length; j++) {
      tracked[j] = subjects.get(j).formula().isPresent() ? observables.size() : -1;
      subjects.get(j).formula().ifPresent(observables::add);
    }
    double cost =
        allowed.cost()
            + observables.stream().mapToDouble(observable -> 20 + observable.cost()).sum();
    if (subjects.stream().anyMatch(SecondMethod::needsFit)) {
      observables.addAll(ambientCoordinates(sample.manifold()));
      cost += FIT_COST;
    }
    Effort effort = allowed.costing(cost);
    Terrain terrain = Terrain.of(survey, sample);
    Sweep sweep = new Sweep(sample.manifold(), model, workers);
    // Exact draws have already shown the survey every peak.
    return terrain
        .integrator(
            sweep,
            observables,
            effort.evaluations(),
            model.has(ExactDraws.class) ? 0 : effort.forSearch(),
            seed)
        .map(integrator -> new SecondMethod(terrain, sweep, integrator, effort, tracked));
  }

  private static boolean needsFit(Subject subject) {
    return subject.formula().isEmpty() && subject.isFunction();
  }

  private static List<Observable> ambientCoordinates(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    return Arrays.stream(Order.spread(manifold.ambientDimension(), 4))
        .<Observable>mapToObj(
            axis ->
                places ->
                    places.stream()
                        .mapToDouble(place -> coordinates.toPoint(place)[axis])
                        .toArray())
        .toList();
  }

  /** Returns how many places it has asked for. */
  public long spent() {
    return sweep.spent();
  }

  /** Returns its rule, as it now stands. */
  public Integrator integrator() {
    return integrator;
  }

  /** Returns what evaluates the density for that rule. */
  public Sweep sweep() {
    return sweep;
  }

  /** Returns the word for a result's {@code method}. */
  String name() {
    return integrator.method();
  }

  /** Refines before there is a Stein fit, and returns whether every mean has four digits. */
  public boolean lead(List<Subject> subjects, SharedWorkers workers, long evaluations) {
    if (Ints.contains(tracked, -1)) {
      return false;
    }
    refine(
        subjects,
        (j, own) -> new Figure(own.value(), LEADING * unit(subjects.get(j), own)),
        workers,
        evaluations);
    return holdsForAll(subjects, (j, own) -> own.margin() <= LEADING * unit(subjects.get(j), own));
  }

  /** Returns whether a longer search for kernels than these fits had could gain nothing. */
  public boolean outdoes(List<Subject> subjects, List<Answer> brief) {
    return holdsForAll(
        subjects,
        (j, own) ->
            own.margin()
                <= Math.max(STEIN_FLOOR * own.spread(), brief.get(j).margin() / SEARCH_GAIN));
  }

  /** No kernel could better the mean of a constant, or one that does not exist. */
  private boolean holdsForAll(List<Subject> subjects, BiPredicate<Integer, Integral> test) {
    return IntStream.range(0, tracked.length)
        .allMatch(
            j ->
                subjects.get(j).isConstant()
                    || integrator.integrals().get(tracked[j]).diverges()
                    || test.test(j, integrator.integrals().get(tracked[j])));
  }

  private void refine(
      List<Subject> subjects,
      BiFunction<Integer, Integral, Figure> rival,
      SharedWorkers workers,
      long evaluations) {
    long end = sweep.spent() + evaluations;
    double[] urgency;
    do {
      workers.report("integrating", sweep.spent() / (double) effort.evaluations());
      urgency = urgency(subjects, rival);
    } while (Doubles.max(urgency) > 0 && integrator.refine(urgency, end - sweep.spent()));
  }

  private static double unit(Subject subject, Integral integral) {
    return Math.max(integral.spread(), 1e-200) * (subject.isIndicator() ? PROBABILITY_DISCOUNT : 1);
  }

  /**
   * Refines until no integrand would gain, within so many more evaluations, and returns each one's
   * mean where it can be found.
   */
  List<Optional<Integral>> examine(
      List<Subject> subjects, List<Figure> stein, Sample sample, Engine engine, long evaluations) {
    refine(subjects, (j, own) -> stein.get(j), engine.workers(), evaluations);
    List<double[]> costly =
        subjects.stream().filter(SecondMethod::needsFit).map(Subject::values).toList();
    Iterator<Figure> fitted =
        (costly.isEmpty()
                ? List.<Figure>of()
                : new FittedMeans(sample, engine).of(costly, integrator))
            .iterator();
    List<Optional<Integral>> found = new ArrayList<>();
    for (int j = 0; j < tracked.length; j++) {
      Subject subject = subjects.get(j);
      found.add(
          tracked[j] >= 0
              ? Optional.of(integrator.integrals().get(tracked[j]))
              : needsFit(subject)
                  ? Optional.of(
                          withRuleError(fitted.next(), FitChecks.spread(sample, subject.values())))
                      .filter(integral -> integral.spread() > 0)
                  : Optional.empty());
    }
    return found;
  }

  /**
   * The rule is taken to err on a fit, relative to its spread, twice as much as on the worst of the
   * coordinates.
   */
  private Integral withRuleError(Figure fit, double spread) {
    List<Integral> integrals = integrator.integrals();
    double relative =
        integrals.subList(formulas, integrals.size()).stream()
            .mapToDouble(own -> own.margin() / own.spread())
            .filter(ratio -> !Double.isNaN(ratio))
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return new Integral(fit.value(), fit.margin() + 2 * relative * spread, spread, false);
  }

  private double[] urgency(List<Subject> subjects, BiFunction<Integer, Integral, Figure> rival) {
    List<Integral> integrals = integrator.integrals();
    double[] urgency = new double[integrals.size() + 1];
    for (int j = 0; j < tracked.length; j++) {
      if (tracked[j] >= 0 && !subjects.get(j).isConstant()) {
        Integral integral = integrals.get(tracked[j]);
        double unit = unit(subjects.get(j), integral);
        urgency[tracked[j]] =
            wouldGain(integral, unit, rival.apply(j, integral), subjects.get(j).isAutomatic())
                ? 1 / Math.max(unit, integral.margin())
                : 0;
      }
    }
    for (int k = formulas; k < integrals.size(); k++) {
      double relative = integrals.get(k).margin() / integrals.get(k).spread();
      urgency[k] =
          relative > FINEST && sweep.spent() < effort.worth(relative, integrator)
              ? 1 / integrals.get(k).spread()
              : 0;
    }
    return urgency;
  }

  private boolean wouldGain(Integral own, double unit, Figure stein, boolean isAutomatic) {
    double margin = own.margin();
    double gap = Math.abs(own.value() - stein.value());
    if (margin <= FINEST * unit + 32 * Math.ulp(own.value())) {
      return false;
    }
    if (own.diverges() || (gap > stein.margin() + margin && Verdict.SETTLING * margin >= gap)) {
      return true;
    }
    if (isAutomatic && Math.min(margin, stein.margin()) > effort.tolerance()) {
      return true;
    }
    double worth = effort.worth(margin / unit, integrator);
    double rival = gap > stein.margin() + margin ? gap : stein.margin();
    // A sixteenth of the work checks the Stein fit even where there is no hope of beating it.
    boolean hasHope =
        margin * Math.pow(sweep.spent() / worth, integrator.rate()) < rival
            || 16 * sweep.spent() < effort.worth(rival / unit, integrator);
    return sweep.spent() < worth && hasHope && (isAutomatic || CHECKING * margin > rival);
  }

  /** Returns whether the modes differ so much in width that no one kernel suits them all. */
  boolean hasSeveralScales() {
    DoubleSummaryStatistics widths =
        terrain.peaks().stream()
            .mapToDouble(
                peak -> Arrays.stream(peak.axes()).mapToDouble(Vectors::norm).min().orElseThrow())
            .summaryStatistics();
    return widths.getMax() > 4 * widths.getMin();
  }
}
