package org.riemannstein.core.tuning;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.estimator.Chosen;
import org.riemannstein.core.estimator.OperatorParameters;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.stein.OperatorField;
import org.riemannstein.core.stein.SteinProblem;

/**
 * Runs the estimators on one sample, after choosing whatever each integrand's method leaves open.
 */
public final class Fitting {
  /** Below this, too few points speak for one operator over another. */
  private static final int LEAST_FOR_OPERATORS = 30;

  private static final int MOST_EXACT = 8000;
  private static final int MOST_EXACT_IF_STATED = 20_000;

  private static final double BROAD_LOG_RANGE = 10;

  private final Plugins plugins;
  private final Engine engine;

  /** Fits with these plugins, on this engine. */
  public Fitting(Plugins plugins, Engine engine) {
    this.plugins = plugins;
    this.engine = engine;
  }

  /**
   * Returns the estimator that {@code auto} stands for. A stated kernel may be too narrow for a few
   * landmarks, so it stays exact for longer.
   */
  public Chosen<Estimator> automatic(Operator operator, int points, boolean kernelIsStated) {
    return plugins.estimator(
        OperatorParameters.describe(
            Spec.of(
                points <= (kernelIsStated ? MOST_EXACT_IF_STATED : MOST_EXACT)
                    ? "stein"
                    : "low-rank"),
            operator));
  }

  /** Returns an answer for each integrand, by its own method. */
  public List<Answer> fit(Sample sample, List<double[]> integrands, List<Method> stated) {
    List<Method> methods = complete(sample, integrands, stated, sample.size());
    Map<Object, List<Integer>> sharing = new LinkedHashMap<>();
    for (int j = 0; j < methods.size(); j++) {
      Method method = methods.get(j);
      sharing
          .computeIfAbsent(
              List.of(method.kernel().map(Chosen::spec), method.estimator().map(Chosen::spec)),
              key -> new ArrayList<>())
          .add(j);
    }
    Answer[] answers = new Answer[methods.size()];
    for (List<Integer> group : sharing.values()) {
      Method method = methods.get(group.get(0));
      Chosen<Estimator> estimator = method.estimator().orElseThrow();
      Optional<Chosen<Kernel>> kernel =
          method.kernel().filter(unused -> estimator.product().usesKernel());
      List<Fit> fits =
          estimator
              .product()
              .estimate(
                  new SteinProblem(
                      new OperatorField(sample, estimator.product().operator()),
                      kernel.map(Chosen::product).orElse(null),
                      group.stream().map(integrands::get).toList(),
                      engine));
      for (int k = 0; k < group.size(); k++) {
        answers[group.get(k)] = new Answer(fits.get(k), kernel, estimator, true);
      }
    }
    return List.of(answers);
  }

  /**
   * Fills in what each method leaves open, for a run on so many distinct points of which this is a
   * sample.
   */
  public List<Method> complete(
      Sample sample, List<double[]> integrands, List<Method> stated, int points) {
    List<Method> methods = new ArrayList<>(stated);
    Map<List<Operator>, List<Integer>> searches = new LinkedHashMap<>();
    for (int j = 0; j < stated.size(); j++) {
      Optional<Estimator> estimator = stated.get(j).estimator().map(Chosen::product);
      if (stated.get(j).kernel().isEmpty() && estimator.map(Estimator::usesKernel).orElse(true)) {
        searches
            .computeIfAbsent(
                estimator.map(own -> List.of(own.operator())).orElseGet(() -> operators(sample)),
                key -> new ArrayList<>())
            .add(j);
      } else if (estimator.isEmpty()) {
        methods.set(
            j,
            new Method(
                stated.get(j).kernel(),
                Optional.of(automatic(Operator.SECOND_ORDER, points, true))));
      }
    }
    searches.forEach(
        (operators, members) -> {
          List<Tuner.Choice> choices =
              new Tuner(
                      sample,
                      members.stream().map(integrands::get).toList(),
                      operators,
                      plugins,
                      engine)
                  .choose();
          for (int k = 0; k < members.size(); k++) {
            Method found =
                new Method(
                    Optional.of(plugins.kernel(choices.get(k).kernel())),
                    Optional.of(automatic(choices.get(k).operator(), points, false)));
            methods.set(members.get(k), stated.get(members.get(k)).or(found));
          }
        });
    return methods;
  }

  private static List<Operator> operators(Sample sample) {
    List<Operator> operators = new ArrayList<>(List.of(Operator.SECOND_ORDER));
    if (sample.size() >= LEAST_FOR_OPERATORS) {
      operators.add(Operator.FIRST_ORDER);
      if (sample.density().isPresent()) {
        operators.add(new Operator(2, 0.5));
        if (sample.manifold().isCompact()) {
          operators.add(new Operator(2, coversTheManifold(sample) ? 0 : 0.25));
        }
      }
    }
    return operators;
  }

  /**
   * A tempering of 0 goes wrong wherever the points leave part of the manifold bare. Laid points do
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
