package org.riemannstein.orchestrator.flow;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.diagnosis.Diagnosis;
import org.riemannstein.core.method.CrossCheck;
import org.riemannstein.core.method.Review;
import org.riemannstein.core.method.SampledIntegrand;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.FitSettings;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.core.selection.PiecewiseFitting;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.orchestrator.run.Memory;
import org.riemannstein.orchestrator.run.Session;

/** Fits the Stein method to a round's points, and reconciles it with the other method. */
final class SteinFit {
  private SteinFit() {}

  /** Returns the fit of each integrand, which costs nothing until it is read. */
  static RoundAnswers deferred(SampledRound round, Map<String, double[]> values) {
    List<double[]> integrands = round.inOrder(values, "values");
    Supplier<RoundAnswers.Fitted> brief = Suppliers.memoize(() -> fit(round, integrands, true));
    return new RoundAnswers(
        round.task().integrands(),
        Suppliers.memoize(() -> fit(round, integrands, false)),
        Optional.of(brief)
            .filter(any -> isLed(round) || round.task().job().mayFitBriefly(round.sample().size())),
        Optional.empty(),
        List.of());
  }

  /**
   * A fit to a leading method's own draws can neither check it nor better it. A job that release
   * 1.1 could run still gets it, since its result has the field stein.
   */
  private static boolean isLed(SampledRound round) {
    Job job = round.task().job();
    boolean isNew =
        job.model().isPresent()
            || job.methods().stated().isPresent()
            || Factor.leavesOf(job.manifold()).stream()
                .anyMatch(
                    leaf ->
                        leaf.manifold().has(ImplicitSurface.class)
                            || leaf.manifold().has(Triangulated.class));
    return isNew
        && round.target().leader().isPresent()
        && round.target().integrands().stream()
            .allMatch(
                own ->
                    own.formula().isPresent()
                        && !own.isConstant()
                        && (job.isAutomatic(own.name()) || job.methods().stated().isPresent()));
  }

  /** Returns answers with no value, which are fitted only if their weights are asked for. */
  private static RoundAnswers.Fitted unfitted(
      SampledRound round, List<SampledIntegrand> integrands, Supplier<RoundAnswers.Fitted> full) {
    return new RoundAnswers.Fitted(
        Tabulate.list(
            round.task().integrands().size(),
            j ->
                new Answer(
                    Fit.of(
                        Products.mean(integrands.get(j).values()),
                        () -> full.get().answers().get(j).fit().weights()),
                    Optional.empty(),
                    Spec.of("auto"),
                    Operator.SECOND_ORDER,
                    false)),
        round.task().engine(0));
  }

  /** Basins are fitted apart only if the job leaves both kernel and estimator open. */
  private static RoundAnswers.Fitted fit(
      SampledRound round, List<double[]> integrands, boolean isBrief) {
    Session session = round.task();
    Sample sample = round.sample();
    Engine engine = isBrief ? session.briefEngine(sample.size()) : session.engine(sample.size());
    Fitting full = new Fitting(session.plugins(), engine, round.diagnosis().areDraws());
    Fitting fitting = isBrief ? full.brief() : full;
    Supplier<List<Answer>> whole = () -> fitting.fit(sample, integrands, session.fitSettings());
    Optional<ModeCoverage> coverage =
        round.diagnosis().coverage().filter(any -> session.job().method().isAuto());
    return new RoundAnswers.Fitted(
        session.timed(
            "estimate",
            () ->
                coverage
                    .flatMap(
                        modes ->
                            isBrief
                                ? PiecewiseFitting.acrossDeepValleys(
                                    fitting, sample, integrands, modes)
                                : Optional.of(
                                    PiecewiseFitting.improve(
                                        whole.get(), fitting, sample, integrands, modes)))
                    .orElseGet(whole)),
        engine);
  }

  /**
   * Returns the answers as they should be reported. The other method goes first, and if no kernel
   * could then better it, a brief fit will do. Where it settles every mean, even that fit waits
   * until someone reads it.
   */
  static RoundAnswers checked(
      SampledRound round, Map<String, double[]> values, RoundAnswers fitted) {
    Session session = round.task();
    List<SampledIntegrand> integrands =
        Streams.zip(
                round.target().integrands().stream(),
                round.inOrder(values, "values").stream(),
                (integrand, own) -> integrand.sampled(own, session.job()))
            .toList();
    Optional<CrossCheck> other =
        round.method().map(method -> new CrossCheck(method, integrands, session.plugins()));
    boolean isLed = isLed(round) && fitted.brief().isPresent();
    Optional<Supplier<RoundAnswers.Fitted>> brief =
        fitted
            .brief()
            .filter(
                any ->
                    !isLed
                        && other.isPresent()
                        && session.timed("check", () -> other.get().lead(round.evaluationsLeft())));
    boolean isSettled = brief.isPresent() && other.orElseThrow().settles();
    RoundAnswers.Fitted fit =
        isLed || isSettled
            ? unfitted(round, integrands, brief.orElse(fitted.full()))
            : brief
                .map(Supplier::get)
                .filter(own -> other.orElseThrow().outdoes(own.answers()))
                .orElseGet(fitted.full());
    Review review =
        session.timed(
            "check",
            () ->
                new Review(
                    round.sample(),
                    round.diagnosis(),
                    integrands,
                    fit.answers(),
                    other,
                    fit.engine(),
                    round.evaluationsLeft()));
    return new RoundAnswers(
        fitted.names(),
        Suppliers.memoize(
            () ->
                brief
                    .filter(any -> isSettled)
                    .map(Supplier::get)
                    .map(
                        late ->
                            new RoundAnswers.Fitted(
                                review.answersWith(late.answers()), late.engine()))
                    .orElseGet(() -> new RoundAnswers.Fitted(review.answers(), fit.engine()))),
        Optional.empty(),
        Optional.of(review.answers()),
        Stream.concat(fitted.warnings().stream(), review.warnings().stream()).toList());
  }

  /** Returns the means of functions that are no integrands of the job, from their values. */
  static List<Figure> further(
      SampledRound round, List<double[]> values, Consumer<Warning> warnings) {
    Session session = round.task();
    Sample sample = round.sample();
    Diagnosis diagnosis = round.diagnosis();
    Memory.checkFit(session, sample.size(), diagnosis.areDraws());
    Engine engine = session.engine(sample.size());
    FitSettings settings = session.job().method();
    List<Answer> answers =
        new Fitting(session.plugins(), engine, diagnosis.areDraws())
            .fit(sample, values, Collections.nCopies(values.size(), settings));
    List<SampledIntegrand> integrands =
        values.stream()
            .map(
                own ->
                    new SampledIntegrand(
                        "", own, Optional.empty(), false, false, false, settings.isAuto(), false))
            .toList();
    diagnosis.warnings().forEach(warnings);
    return new Review(sample, diagnosis, integrands, answers, Optional.empty(), engine, 0)
        .answers().stream()
            .map(answer -> new Figure(answer.fit().value(), answer.margin()))
            .toList();
  }
}
