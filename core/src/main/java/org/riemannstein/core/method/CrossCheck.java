package org.riemannstein.core.method;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Plugins;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.Sample;

/**
 * Refines a method beside the Stein fit, for as long as more evaluations would help the integrands.
 */
public final class CrossCheck {
  /** Three digits of a probability are worth as much as four of another mean. */
  private static final double PROBABILITY_DISCOUNT = 4;

  /** To check a margin, the other must be this many times narrower. */
  private static final double CHECKING = 4;

  /** Below this share of the spread, rounding in the density decides. */
  private static final double FINEST = 1e-11;

  /** Four digits, as a share of the spread. */
  private static final double LEADING = 1e-4;

  /** Few Stein fits of the default size get far below this share of the spread. */
  private static final double STEIN_FLOOR = 1e-7;

  /** A full search for a kernel seldom narrows a brief one's margin by more. */
  private static final double SEARCH_GAIN = 10;

  /** A fit is evaluated at every node, at about the work of this many products. */
  private static final double FIT_COST = 5000;

  private final RunningMethod method;
  private final Budget budget;
  private final Plugins plugins;
  private final List<SampledIntegrand> integrands;

  /** The formulas, and then coordinates, which stand in for the fits of costly integrands. */
  private final List<Observable> functions = new ArrayList<>();

  /** For each integrand, the number of its formula among the functions, or −1. */
  private final int[] tracked;

  private final int formulas;

  /** Holds the integrands of one round against a method. */
  public CrossCheck(RunningMethod method, List<SampledIntegrand> integrands, Plugins plugins) {
    this.method = method;
    this.plugins = plugins;
    this.integrands = integrands;
    budget = method.request().budget();
    boolean staysAtPoints = !method.usesDensity();
    tracked = new int[integrands.size()];
    for (int j = 0; j < tracked.length; j++) {
      SampledIntegrand integrand = integrands.get(j);
      Optional<Observable> function =
          staysAtPoints ? Optional.of(Observables.known(integrand.values())) : integrand.formula();
      tracked[j] = function.isPresent() ? functions.size() : -1;
      function.ifPresent(functions::add);
    }
    formulas = functions.size();
    if (IntStream.range(0, tracked.length).anyMatch(this::needsFit)) {
      Manifold manifold = method.request().manifold();
      Arrays.stream(Indices.spread(manifold.ambientDimension(), 4))
          .forEach(axis -> functions.add(new AmbientCoordinate(manifold, axis)));
    }
  }

  /** Returns the work at one node of some formulas, and of the fits of any costly integrands. */
  public static double cost(List<Observable> formulas, boolean hasFits) {
    return formulas.stream().mapToDouble(formula -> 20 + formula.cost()).sum()
        + (hasFits ? FIT_COST : 0);
  }

  private boolean needsFit(int integrand) {
    return tracked[integrand] < 0 && integrands.get(integrand).isFunction();
  }

  private record AmbientCoordinate(Manifold manifold, int axis) implements Observable {
    @Override
    public double[] at(List<double[]> places) {
      return places.stream()
          .map(manifold.coordinates()::toPoint)
          .mapToDouble(point -> point[axis])
          .toArray();
    }
  }

  /** Returns the word for a result's {@code method}. */
  String name() {
    return method.name();
  }

  /** Returns whether the Stein fit has only this method's own draws, and so is no check on it. */
  boolean leads() {
    return method.leads();
  }

  /** Refines before there is a Stein fit, and returns whether every mean has four digits. */
  public boolean lead(long evaluations) {
    if (Ints.contains(tracked, -1)) {
      return false;
    }
    refine(
        (j, own) -> new Figure(own.value(), LEADING * unit(integrands.get(j), own)), evaluations);
    return holdsForAll((j, own) -> own.margin() <= LEADING * unit(integrands.get(j), own));
  }

  /**
   * Returns whether no Stein fit could better any mean that has four digits, or need check it. A
   * fit gets two digits of a probability at best.
   */
  public boolean settles() {
    List<Integral> integrals = method.integrals(functions);
    return method.name().equals("cubature")
        && IntStream.range(0, tracked.length)
            .allMatch(
                j -> {
                  Integral own = integrals.get(tracked[j]);
                  return !integrands.get(j).isConstant()
                      && !own.diverges()
                      && (integrands.get(j).isIndicator()
                          || own.margin() <= STEIN_FLOOR * own.spread());
                });
  }

  /** Returns whether a longer search for kernels than these fits had could gain nothing. */
  public boolean outdoes(List<Answer> brief) {
    return holdsForAll(
        (j, own) ->
            integrands.get(j).isIndicator()
                || own.margin()
                    <= Math.max(STEIN_FLOOR * own.spread(), brief.get(j).margin() / SEARCH_GAIN));
  }

  /** No kernel could better the mean of a constant, or one that does not exist. */
  private boolean holdsForAll(BiPredicate<Integer, Integral> test) {
    return IntStream.range(0, tracked.length)
        .allMatch(
            j ->
                integrands.get(j).isConstant()
                    || method.integrals(functions).get(tracked[j]).diverges()
                    || test.test(j, method.integrals(functions).get(tracked[j])));
  }

  private static double unit(SampledIntegrand integrand, Integral integral) {
    return Math.max(integral.spread(), 1e-200)
        * (integrand.isIndicator() ? PROBABILITY_DISCOUNT : 1);
  }

  /**
   * Refines until no integrand would gain, within so many more evaluations, and returns each one's
   * mean where it can be found.
   */
  List<Optional<Integral>> examine(
      List<Figure> stein, Sample sample, Engine engine, long evaluations) {
    refine((j, own) -> stein.get(j), evaluations);
    List<double[]> costly =
        IntStream.range(0, tracked.length)
            .filter(this::needsFit)
            .mapToObj(j -> integrands.get(j).values())
            .toList();
    Iterator<Figure> fitted =
        (costly.isEmpty()
                ? List.<Figure>of()
                : new FittedMeans(sample, plugins.regressionKernels(), engine)
                    .of(costly, method.integrator()))
            .iterator();
    List<Optional<Integral>> found = new ArrayList<>();
    for (int j = 0; j < tracked.length; j++) {
      SampledIntegrand integrand = integrands.get(j);
      found.add(
          tracked[j] >= 0
              ? Optional.of(method.integrals(functions).get(tracked[j]))
              : needsFit(j)
                  ? Optional.of(
                          withRuleError(
                              fitted.next(), FitChecks.spread(sample, integrand.values())))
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
    List<Integral> integrals = method.integrals(functions);
    double relative =
        integrals.subList(formulas, integrals.size()).stream()
            .mapToDouble(own -> own.margin() / own.spread())
            .filter(ratio -> !Double.isNaN(ratio))
            .max()
            .orElse(Double.POSITIVE_INFINITY);
    return new Integral(fit.value(), fit.margin() + 2 * relative * spread, spread, false);
  }

  private void refine(BiFunction<Integer, Integral, Figure> rival, long evaluations) {
    method.refined(functions, integrals -> urgency(integrals, rival), evaluations);
  }

  private double[] urgency(List<Integral> integrals, BiFunction<Integer, Integral, Figure> rival) {
    double[] urgency = new double[integrals.size() + 1];
    for (int j = 0; j < tracked.length; j++) {
      if (tracked[j] >= 0 && !integrands.get(j).isConstant()) {
        Integral integral = integrals.get(tracked[j]);
        double unit = unit(integrands.get(j), integral);
        urgency[tracked[j]] =
            wouldGain(integral, unit, rival.apply(j, integral), integrands.get(j).isAutomatic())
                ? 1 / Math.max(unit, integral.margin())
                : 0;
      }
    }
    for (int k = formulas; k < integrals.size(); k++) {
      double relative = integrals.get(k).margin() / integrals.get(k).spread();
      urgency[k] =
          relative > FINEST && method.spent() < budget.worth(relative, method.integrator())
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
    OptionalDouble goal = method.integrator().goal();
    if (goal.isPresent()) {
      return budget.fallsShort(margin, own.spread(), goal.getAsDouble());
    }
    if (own.diverges()
        || (gap > stein.margin() + margin && Reconciliation.CONFIDENT * margin >= gap)) {
      return true;
    }
    if (isAutomatic && Math.min(margin, stein.margin()) > budget.tolerance()) {
      return true;
    }
    double worth = budget.worth(margin / unit, method.integrator());
    double rival = gap > stein.margin() + margin ? gap : stein.margin();
    // A sixteenth of the work checks the Stein fit even where there is no hope of beating it.
    boolean hasHope =
        margin * Math.pow(method.spent() / worth, method.integrator().rate()) < rival
            || 16 * method.spent() < budget.worth(rival / unit, method.integrator());
    return method.spent() < worth && hasHope && (isAutomatic || CHECKING * margin > rival);
  }

  /** Returns whether the modes differ so much in width that no one kernel suits them all. */
  boolean hasSeveralScales() {
    DoubleSummaryStatistics widths =
        method.request().peaks().stream()
            .mapToDouble(
                peak -> Arrays.stream(peak.axes()).mapToDouble(Vectors::norm).min().orElseThrow())
            .summaryStatistics();
    return widths.getCount() > 1 && widths.getMax() > 4 * widths.getMin();
  }
}
