package org.riemannstein.core.selection;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.sample.Spread;

/**
 * Picks each integrand's kernel, scales and operator by marginal likelihood (Rasmussen and
 * Williams, "Gaussian Processes for Machine Learning", 2006, section 5.4): a wide search on a few
 * hundred points, then a short one among its winners on up to a thousand.
 */
final class KernelSearch {

  /** A factorisation of this size costs a thirtieth of one on the fine points. */
  private static final int COARSE_POINTS = 320;

  /** Enough to rank the families and operators in four dimensions. */
  private static final int BRIEF_POINTS = 200;

  /**
   * An error of this share of the spread is that of the jitter, and no other scale would cut it.
   */
  private static final double ROUNDING = 1e-10;

  /** A fit this close on the brief search's points reaches that limit on the default count. */
  private static final double NEAR_ROUNDING = 1e-8;

  /** The default count, so that a default run is tuned on all of its points. */
  private static final int FINE_POINTS = 1000;

  /** Candidates that go on from the coarse search to the fine one. */
  private static final int FINALISTS = 4;

  /** Each group with a scale of its own costs several factorisations. */
  private static final int MOST_GROUPS = 12;

  /** Enough doublings to reach either end of the range of scales. */
  private static final int MOST_ROUNDS = 8;

  /** Where points reach the tails, only this fall in variance outweighs the likelihood. */
  private static final double CLEAR_GAIN = 100;

  /** A kernel with its scales, and the operator that it goes with. */
  record Choice(Spec kernel, Operator operator) {}

  private final Sample sample;
  private final List<double[]> integrands;
  private final List<Operator> operators;
  private final List<Spec> families;
  private final List<RadialKernel> profiles;
  private final double[] spreads;
  private final Engine engine;

  KernelSearch(
      Sample sample,
      List<double[]> integrands,
      List<Operator> operators,
      Plugins plugins,
      Engine engine) {
    this.sample = sample;
    this.integrands = integrands;
    this.operators = operators;
    this.engine = engine;
    families = plugins.kernelCandidates();
    if (families.isEmpty()) {
      throw new InvalidInputException(
          "no installed kernel offers itself to kernel: auto; name a kernel, or add the kernels"
              + " module");
    }
    profiles =
        families.stream()
            .map(spec -> plugins.kernel(spec).product().as(RadialKernel.class).orElseThrow())
            .toList();
    spreads = Spread.byGroup(sample);
  }

  List<Choice> choose() {
    Deviances coarse = deviances(COARSE_POINTS);
    List<List<Candidate>> leaders = descend(coarse, starts(operators.size()), -1, 2, MOST_ROUNDS);
    leaders = trim(coarse, leaders, FINALISTS);
    for (int group = 0;
        spreads.length > 1 && group < Math.min(spreads.length, MOST_GROUPS);
        group++) {
      leaders = descend(coarse, leaders, group, 2, 3);
    }
    Deviances fine = sample.size() > COARSE_POINTS ? deviances(FINE_POINTS) : coarse;
    boolean reachesTheTails = sample.points().origin() == Points.Origin.DESIGN;
    leaders =
        trim(fine, underLeastVarianceOperator(fine, leaders, reachesTheTails ? CLEAR_GAIN : 1), 2);
    List<List<Candidate>> pairs = leaders;
    if (IntStream.range(0, pairs.size()).allMatch(j -> isWithin(ROUNDING, fine, pairs, j))) {
      return describe(leaders);
    }
    leaders = trim(fine, descend(fine, leaders, -1, 2, 2), 1);
    return describe(descend(fine, leaders, -1, 1, 1));
  }

  /** Returns whether an integrand's leader errs by less than a share of its spread. */
  private boolean isWithin(
      double share, Deviances deviances, List<List<Candidate>> leaders, int integrand) {
    return deviances.of(leaders.get(integrand).get(0), integrand).variance()
        <= share * share * Stats.of(integrands.get(integrand)).populationVariance();
  }

  /** Settles the family, the operator and the scale one after another, on few points. */
  List<Choice> chooseBriefly() {
    Deviances few = deviances(BRIEF_POINTS);
    List<List<Candidate>> leaders = trim(few, descend(few, starts(1), -1, 4, 1), 2);
    leaders = leaders.stream().map(this::underEachOperator).toList();
    leaders = trim(few, underLeastVarianceOperator(few, leaders, CLEAR_GAIN), 1);
    List<List<Candidate>> best = descend(few, leaders, -1, 2, MOST_ROUNDS);
    // On more points such a fit meets the jitter, which costs a narrower kernel less.
    return Tabulate.list(
        best.size(),
        j ->
            describe(
                best.get(j).get(0).shifted(-1, isWithin(NEAR_ROUNDING, few, best, j) ? -2 : 0)));
  }

  private List<Candidate> underEachOperator(List<Candidate> leaders) {
    List<Candidate> all = new ArrayList<>();
    for (int operator = 0; operator < operators.size(); operator++) {
      for (Candidate leader : leaders) {
        if (suits(leader.family(), operator)) {
          all.add(new Candidate(operator, leader.family(), leader.steps()));
        }
      }
    }
    return all;
  }

  private boolean suits(int family, int operator) {
    return profiles.get(family).differentiability() >= operators.get(operator).order();
  }

  /** Returns every family under each of the first so many operators. */
  private List<List<Candidate>> starts(int tried) {
    List<Candidate> starts = new ArrayList<>();
    for (int operator = 0; operator < tried; operator++) {
      for (int family = 0; family < families.size(); family++) {
        if (suits(family, operator)) {
          starts.add(new Candidate(operator, family, Collections.nCopies(spreads.length, 2)));
        }
      }
    }
    return Collections.nCopies(integrands.size(), starts);
  }

  private List<Choice> describe(List<List<Candidate>> leaders) {
    return leaders.stream().map(best -> describe(best.get(0))).toList();
  }

  private Choice describe(Candidate best) {
    double[] scales = best.scales(spreads);
    Object scale = scales.length == 1 ? scales[0] : scales;
    Spec kernel = families.get(best.family()).with(KernelPlugin.SCALE.name(), scale);
    return new Choice(kernel, operators.get(best.operator()));
  }

  private Deviances deviances(int size) {
    Function<Candidate, Kernel> kernels =
        candidate -> profiles.get(candidate.family()).withScales(candidate.scales(spreads));
    int[] rows = Indices.drawn(sample.size(), size);
    return new Deviances(sample, rows, integrands, operators, kernels, engine);
  }

  /**
   * Keeps each integrand's best few. The best of every operator stays in a longer list, since few
   * points judge operators poorly.
   */
  private List<List<Candidate>> trim(Deviances deviances, List<List<Candidate>> leaders, int kept) {
    deviances.score(leaders.stream().flatMap(List::stream).toList());
    List<List<Candidate>> trimmed = new ArrayList<>();
    for (int j = 0; j < leaders.size(); j++) {
      List<Candidate> best = new ArrayList<>();
      Set<Integer> seen = new HashSet<>();
      for (Candidate candidate : deviances.ranked(leaders.get(j), j)) {
        if ((seen.add(candidate.operator()) && kept >= FINALISTS) || best.size() < kept) {
          best.add(candidate);
        }
      }
      trimmed.add(best);
    }
    return trimmed;
  }

  /**
   * Likelihood judges the fit among the points, but operators differ most beyond them and across
   * valleys. So the likeliest gives way to an operator whose own likeliest candidate cuts the
   * estimate's variance by more than the given factor.
   */
  private static List<List<Candidate>> underLeastVarianceOperator(
      Deviances deviances, List<List<Candidate>> leaders, double gain) {
    deviances.score(leaders.stream().flatMap(List::stream).toList());
    return Tabulate.list(
        leaders.size(),
        j -> {
          List<Candidate> ranked = deviances.ranked(leaders.get(j), j);
          ToDoubleFunction<List<Candidate>> variance =
              own -> deviances.of(own.get(0), j).variance();
          Map<Integer, List<Candidate>> byOperator =
              new TreeMap<>(ranked.stream().collect(Collectors.groupingBy(Candidate::operator)));
          List<Candidate> leastVariance =
              Collections.min(byOperator.values(), Comparator.comparingDouble(variance));
          return gain * variance.applyAsDouble(leastVariance) <= variance.applyAsDouble(ranked)
              ? leastVariance
              : ranked;
        });
  }

  /** Moves every leader to a better neighbour along one direction, until none moves. */
  private static List<List<Candidate>> descend(
      Deviances deviances, List<List<Candidate>> from, int group, int stride, int rounds) {
    Function<Candidate, List<Candidate>> around =
        candidate ->
            List.of(candidate, candidate.shifted(group, stride), candidate.shifted(group, -stride));
    List<List<Candidate>> leaders = from;
    for (int round = 0; round < rounds; round++) {
      List<List<Candidate>> now = leaders;
      deviances.score(
          now.stream()
              .flatMap(List::stream)
              .flatMap(candidate -> around.apply(candidate).stream())
              .toList());
      leaders =
          Tabulate.list(
              now.size(),
              j ->
                  now.get(j).stream()
                      .map(candidate -> deviances.ranked(around.apply(candidate), j).get(0))
                      .toList());
      if (leaders.equals(now)) {
        break;
      }
    }
    return leaders;
  }
}
