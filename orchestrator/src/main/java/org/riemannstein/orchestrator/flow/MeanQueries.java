package org.riemannstein.orchestrator.flow;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.math.Stats;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.method.CrossCheck;
import org.riemannstein.core.method.Reconciliation;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.RankDiagnostics;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.IntegrandValues;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;
import org.riemannstein.pipeline.Answers;

/**
 * What {@code run} asks: the mean of each integrand, with the Stein fit's weights.
 *
 * @param stages the steps that a host may replace
 */
record MeanQueries(Stages stages) implements Queries<Result> {
  @Override
  public void prepare(Target target, int count) {
    target.session().prepareFit(count);
  }

  @Override
  public Sample sample(Target target, Points points) {
    Session session = target.session();
    session.prepareFit(points.count());
    Sample sample = target.sample(points, session.fitSettings());
    Memory.checkFit(session, sample.size(), points.origin() != Points.Origin.DESIGN);
    return sample;
  }

  @Override
  public List<Peak> peaks(Target target, Sample sample, Diagnosis diagnosis) {
    boolean hasFunction =
        target.integrands().stream()
            .anyMatch(integrand -> !integrand.isByRow() && !integrand.isConstant());
    return diagnosis.soundSurvey().filter(any -> hasFunction).map(Survey::peaks).orElse(List.of());
  }

  @Override
  public Budget budget(Target target, Diagnosis diagnosis) {
    List<IntegrandValues> integrands = target.integrands();
    return target.budget(
        target.evaluationsLeft(diagnosis, 0, OptionalLong.empty()),
        CrossCheck.cost(
            integrands.stream().flatMap(own -> own.formula().stream()).toList(),
            integrands.stream().anyMatch(own -> own.formula().isEmpty() && !own.isByRow())));
  }

  @Override
  public Reply<Result> ask(SampledRound round) {
    Map<String, double[]> values = stages.values().evaluate(round);
    Chains chains = Chains.of(round.points());
    if (chains.rows().size() > 1
        && round.points().origin() == Points.Origin.SUPPLIED
        && !round.points().isWeighted()) {
      RankDiagnostics diagnostics = new RankDiagnostics(values.size());
      RankDiagnostics.warning(
              Maps.toMap(
                  values.keySet(),
                  name -> {
                    double[] rows =
                        Indices.pick(requireNonNull(values.get(name)), round.sample().sequence());
                    return diagnostics.of(
                        chains.rows().stream().map(chain -> Indices.pick(rows, chain)).toList());
                  }))
          .ifPresent(round.task()::warn);
    }
    Answers checked = stages.check().check(round, values, stages.fit().fit(round, values));
    Answers answers = withModelError(round, round.inOrder(values, "values"), checked);
    return new Reply<>(
        round.task().job().goal().isMetBy(RoundAnswers.figuresOf(answers).values())
            || !round.target().canGainFromPoints(),
        () -> stages.result().report(round, values, answers));
  }

  @Override
  public boolean suitLeader(Target target) {
    return target.integrands().stream().allMatch(integrand -> integrand.formula().isPresent());
  }

  /** This comes after the stages, so that none which a host replaces can lose it. */
  private static Answers withModelError(
      SampledRound round, List<double[]> values, Answers checked) {
    ModelError error = round.task().timed("check", round::modelError);
    List<Fit> fits = round.inOrder(RoundAnswers.figuresOf(checked), "fit");
    Answers answers = checked;
    for (int j = 0; j < fits.size(); j++) {
      IntegrandValues integrand = round.target().integrands().get(j);
      double spread = Stats.of(values.get(j)).populationStandardDeviation();
      double more =
          integrand
              .formula(error, round.task().job().outputs())
              .map(formula -> error.of(formula, spread) + formula.error())
              .orElseGet(() -> error.relative() * spread);
      if (more > 0 && fits.get(j).margin().isPresent()) {
        Fit fit = requireNonNull(checked.fits().get(integrand.name()));
        Figure own = new Figure(fit.value(), fit.margin().getAsDouble());
        answers =
            answers.withFit(
                integrand.name(),
                fit.withMargin(Reconciliation.withSharedError(own, more).margin()));
      }
    }
    for (Warning warning : error.warnings()) {
      answers = answers.withWarning(warning);
    }
    return answers;
  }
}
