package org.riemannstein.core.selection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.EstimatorRequest;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.Whitening;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Decorrelation;
import org.riemannstein.numerics.sample.Repeats;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;

/**
 * Runs the estimators on one sample, after choosing whatever each integrand's method leaves open.
 */
public record Fitting(Plugins plugins, Engine engine, boolean areDraws, boolean isBrief) {
  /** Below this, too few points speak for one operator over another. */
  private static final int LEAST_FOR_OPERATORS = 30;

  /** A design covers a compact manifold whole where log p varies by less than this over it. */
  private static final double BROAD_LOG_RANGE = 10;

  /** Halves the depth of every valley, and still has a finite integral on an unbounded space. */
  private static final double MILD_TEMPERING = 0.5;

  /** About the power of p that the design's points follow in two dimensions. */
  private static final double STRONG_TEMPERING = 0.25;

  private record Wanted(
      Manifold manifold,
      int points,
      Operator operator,
      boolean isKernelStated,
      boolean areDraws,
      boolean isRough,
      int integrands)
      implements EstimatorRequest {}

  /** Integrands with the same operators and axes share one search for a kernel. */
  private record Search(List<Operator> operators, boolean whitens) {}

  /** Fits points that are not taken for draws, with these plugins, on this engine. */
  public Fitting(Plugins plugins, Engine engine) {
    this(plugins, engine, false);
  }

  /** Fits points that may be draws from the density. */
  public Fitting(Plugins plugins, Engine engine, boolean areDraws) {
    this(plugins, engine, areDraws, false);
  }

  /** Returns the same with only a brief search for kernels, for fits that will not be reported. */
  public Fitting brief() {
    return new Fitting(plugins, engine, areDraws, true);
  }

  /** Returns a method's stated estimator, or else those that plugins offer for so many points. */
  public List<Chosen<Estimator>> estimators(
      Manifold manifold, FitSettings method, Operator operator, int points) {
    return estimators(
        method,
        new Wanted(manifold, points, operator, method.kernel().isPresent(), areDraws, false, 1));
  }

  private List<Chosen<Estimator>> estimators(FitSettings method, Wanted wanted) {
    if (method.estimator().isPresent()) {
      return List.of(method.estimator().get());
    }
    List<Spec> offered = plugins.estimatorCandidates(wanted);
    if (offered.isEmpty()) {
      throw new InvalidInputException(
          "no installed estimator offers itself to estimator: auto; name an estimator, or add the"
              + " estimators module");
    }
    return offered.stream().map(plugins::estimator).toList();
  }

  /** Returns an answer for each integrand: that of its candidate with the narrowest margin. */
  public List<Answer> fit(Sample sample, List<double[]> integrands, List<FitSettings> stated) {
    List<List<FitSettings>> candidates = candidates(sample, integrands, stated, sample.size());
    // Integrands with one method share its factorisation.
    Map<Object, FitSettings> methods = new LinkedHashMap<>();
    Map<Object, List<Integer>> members = new HashMap<>();
    for (int j = 0; j < candidates.size(); j++) {
      for (FitSettings method : candidates.get(j)) {
        Object key =
            List.of(method.kernel().map(Chosen::spec), method.estimator().map(Chosen::spec));
        methods.putIfAbsent(key, method);
        members.computeIfAbsent(key, unused -> new ArrayList<>()).add(j);
      }
    }
    Map<Integer, Answer> best = new TreeMap<>();
    methods.forEach(
        (key, method) -> {
          List<Integer> group = requireNonNull(members.get(key));
          List<Answer> answers = run(sample, group.stream().map(integrands::get).toList(), method);
          for (int k = 0; k < group.size(); k++) {
            best.merge(group.get(k), answers.get(k), (a, b) -> b.margin() < a.margin() ? b : a);
          }
        });
    return Tabulate.list(
        stated.size(),
        j -> requireNonNull(best.get(j)).withKernelStated(stated.get(j).kernel().isPresent()));
  }

  private List<Answer> run(Sample sample, List<double[]> integrands, FitSettings method) {
    Chosen<Estimator> estimator = method.estimator().orElseThrow();
    Optional<Chosen<Kernel>> kernel =
        method.kernel().filter(unused -> estimator.product().usesKernel());
    OperatorField field = new OperatorField(sample, estimator.product().operator());
    Sample seen =
        kernel.isPresent() && estimator.product().has(Whitening.class)
            ? Decorrelation.of(sample, engine.linearAlgebra())
            : sample;
    OperatorField underKernel = seen == sample ? field : new OperatorField(seen, field.operator());
    Kernel product = kernel.map(Chosen::product).orElse(null);
    Problem problem = new SteinProblem(field, underKernel, product, integrands, engine);
    return estimator.product().estimate(problem).stream()
        .map(fit -> new Answer(fit, kernel, estimator.spec(), estimator.product().operator(), true))
        .toList();
  }

  /**
   * Returns each integrand's complete methods, for a run on so many distinct points of which this
   * is a sample.
   */
  public List<List<FitSettings>> candidates(
      Sample sample, List<double[]> integrands, List<FitSettings> stated, int points) {
    List<Boolean> rough = integrands.stream().map(Repeats::isFlatInPart).toList();
    BiFunction<Integer, Operator, List<Chosen<Estimator>>> offered =
        (j, operator) ->
            estimators(
                stated.get(j),
                new Wanted(
                    sample.manifold(),
                    points,
                    operator,
                    stated.get(j).kernel().isPresent(),
                    areDraws,
                    rough.get(j),
                    integrands.size()));
    if (sample.manifold().has(Triangulated.class)) {
      // Only the mesh's own fields keep Stein's identity, and they are few.
      return stated.stream()
          .map(
              own ->
                  List.of(
                      new FitSettings(
                          own.kernel()
                              .or(() -> Optional.of(plugins.kernel(Spec.of("intrinsic-matern")))),
                          own.estimator()
                              .or(() -> Optional.of(plugins.estimator(Spec.of("low-rank")))))))
          .toList();
    }
    Map<Integer, KernelSearch.Choice> choices =
        searchKernels(sample, integrands, stated, j -> offered.apply(j, Operator.SECOND_ORDER));
    List<List<FitSettings>> candidates = new ArrayList<>();
    for (int j = 0; j < stated.size(); j++) {
      Optional<KernelSearch.Choice> choice = Optional.ofNullable(choices.get(j));
      Optional<Chosen<Kernel>> kernel =
          stated.get(j).kernel().or(() -> choice.map(found -> plugins.kernel(found.kernel())));
      Operator operator = choice.map(KernelSearch.Choice::operator).orElse(Operator.SECOND_ORDER);
      candidates.add(
          offered.apply(j, operator).stream()
              .map(estimator -> new FitSettings(kernel, Optional.of(estimator)))
              .toList());
    }
    return candidates;
  }

  private Map<Integer, KernelSearch.Choice> searchKernels(
      Sample sample,
      List<double[]> integrands,
      List<FitSettings> stated,
      IntFunction<List<Chosen<Estimator>>> offered) {
    Map<Search, List<Integer>> searches = new LinkedHashMap<>();
    List<Operator> open = operators(sample);
    for (int j = 0; j < stated.size(); j++) {
      List<Estimator> users =
          offered.apply(j).stream().map(Chosen::product).filter(Estimator::usesKernel).toList();
      if (stated.get(j).kernel().isEmpty() && !users.isEmpty()) {
        List<Operator> operators =
            stated.get(j).estimator().isPresent() ? List.of(users.get(0).operator()) : open;
        boolean whitens = users.stream().allMatch(user -> user.has(Whitening.class));
        searches.computeIfAbsent(new Search(operators, whitens), key -> new ArrayList<>()).add(j);
      }
    }
    Map<Integer, KernelSearch.Choice> choices = new HashMap<>();
    searches.forEach(
        (search, members) -> {
          Sample seen =
              search.whitens() ? Decorrelation.of(sample, engine.linearAlgebra()) : sample;
          List<double[]> own = members.stream().map(integrands::get).toList();
          KernelSearch kernels = new KernelSearch(seen, own, search.operators(), plugins, engine);
          List<KernelSearch.Choice> found = isBrief ? kernels.chooseBriefly() : kernels.choose();
          for (int k = 0; k < members.size(); k++) {
            choices.put(members.get(k), found.get(k));
          }
        });
    return choices;
  }

  private static List<Operator> operators(Sample sample) {
    List<Operator> operators = new ArrayList<>(List.of(Operator.SECOND_ORDER));
    if (sample.size() >= LEAST_FOR_OPERATORS) {
      operators.add(Operator.FIRST_ORDER);
      if (sample.density().isPresent()) {
        operators.add(new Operator(2, MILD_TEMPERING));
        if (sample.manifold().isCompact()) {
          operators.add(new Operator(2, coversTheManifold(sample) ? 0 : STRONG_TEMPERING));
        }
      }
    }
    return operators;
  }

  /**
   * A tempering of 0 goes wrong wherever the points leave part of the manifold bare. A design does
   * that only where the density is slight.
   */
  private static boolean coversTheManifold(Sample sample) {
    if (sample.points().origin() != Points.Origin.DESIGN) {
      return false;
    }
    DoubleSummaryStatistics logs =
        IntStream.range(0, sample.size()).mapToDouble(sample::logDensity).summaryStatistics();
    return logs.getMax() - logs.getMin() < BROAD_LOG_RANGE;
  }
}
