package org.riemannstein.core.selection;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.stein.operator.GramFactor;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;
import org.riemannstein.stein.operator.WhitenedFit;

/**
 * Scores candidates on some of the points by −2 log marginal likelihood. One factorisation serves
 * every integrand, and is done once.
 */
final class Deviances {
  /**
   * How a candidate does on one integrand.
   *
   * @param deviance (n − 1) log s² + log det K + log 1ᵀK⁻¹1
   * @param variance the estimate's own, s² / 1ᵀK⁻¹1
   */
  record Score(double deviance, double variance) {}

  private static final Score UNUSABLE =
      new Score(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final List<OperatorField> fields;
  private final Function<Candidate, Kernel> kernels;
  private final List<double[]> values;
  private final Engine engine;
  private final Map<Candidate, List<Score>> known = new ConcurrentHashMap<>();

  Deviances(
      Sample sample,
      int[] indices,
      List<double[]> integrands,
      List<Operator> operators,
      Function<Candidate, Kernel> kernels,
      Engine engine) {
    Sample subset = sample.subset(indices);
    fields = operators.stream().map(operator -> new OperatorField(subset, operator)).toList();
    values = integrands.stream().map(all -> Indices.pick(all, indices)).toList();
    this.kernels = kernels;
    this.engine = engine;
  }

  /** Scores those not yet scored, side by side. */
  void score(Collection<Candidate> candidates) {
    List<Candidate> fresh =
        candidates.stream().distinct().filter(candidate -> !known.containsKey(candidate)).toList();
    engine
        .workers()
        .reporting("choosing a kernel")
        .forEach(fresh.size(), k -> known.put(fresh.get(k), compute(fresh.get(k))));
  }

  Score of(Candidate candidate, int integrand) {
    return requireNonNull(known.get(candidate)).get(integrand);
  }

  /** Returns the scored candidates from best to worst for an integrand. */
  List<Candidate> ranked(Collection<Candidate> candidates, int integrand) {
    return candidates.stream()
        .distinct()
        .sorted(Comparator.comparingDouble(candidate -> of(candidate, integrand).deviance))
        .toList();
  }

  private List<Score> compute(Candidate candidate) {
    Problem problem =
        new SteinProblem(
            fields.get(candidate.operator()), kernels.apply(candidate), values, engine.nested());
    try (GramFactor factor =
        new GramFactor(problem, IntStream.range(0, problem.size()).toArray())) {
      List<WhitenedFit> fits = WhitenedFit.of(factor, values, List.of());
      double common = factor.logDeterminant() + Math.log(fits.get(0).precision());
      // A constant integrand has s = 0, and any kernel does for it.
      List<Score> scores = new ArrayList<>();
      for (WhitenedFit fit : fits) {
        double deviance = (problem.size() - 1) * Math.log(fit.variance()) + common;
        scores.add(new Score(fit.variance() > 0 ? deviance : 0, fit.variance() / fit.precision()));
      }
      return scores;
    } catch (InvalidInputException e) {
      return Collections.nCopies(values.size(), UNUSABLE);
    }
  }
}
