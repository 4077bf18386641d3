package org.riemannstein.orchestrator.flow;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.pipeline.Answers;

/**
 * The answers of a round, each with the kernel and estimator that made it. They are computed when
 * first read.
 *
 * @param names the integrands, in the job's order
 * @param full gives their answers
 * @param brief gives answers from a short search for kernels, which will do where another method
 *     settles every mean
 * @param settled the values and margins of the full answers, where those needed no Stein fit
 * @param warnings the reasons to doubt them
 */
record RoundAnswers(
    List<String> names,
    Supplier<Fitted> full,
    Optional<Supplier<Fitted>> brief,
    Optional<List<Answer>> settled,
    List<Warning> warnings)
    implements Answers {
  /** An answer for each integrand, and what they were computed on. */
  record Fitted(List<Answer> answers, Engine engine) {}

  RoundAnswers(List<String> names, Supplier<Fitted> full, List<Warning> warnings) {
    this(names, full, Optional.empty(), Optional.empty(), warnings);
  }

  /** Returns the fits of any answers, of which only the values and margins will be read. */
  static Map<String, Fit> figuresOf(Answers answers) {
    return answers instanceof RoundAnswers own
        ? Maps.transformValues(own.figures(), Answer::fit)
        : answers.fits();
  }

  /** Returns answers that have the right value, margin and method, and perhaps nothing else. */
  Map<String, Answer> figures() {
    return named(settled.orElseGet(() -> full.get().answers()));
  }

  Map<String, Answer> byName() {
    return named(full.get().answers());
  }

  private Map<String, Answer> named(List<Answer> inOrder) {
    Iterator<Answer> answers = inOrder.iterator();
    return Maps.toMap(names, name -> answers.next());
  }

  @Override
  public Map<String, Fit> fits() {
    return Maps.transformValues(byName(), Answer::fit);
  }

  @Override
  public Answers withFit(String integrand, Fit fit) {
    int index = names.indexOf(integrand);
    if (index < 0) {
      throw new InvalidInputException(
          "there is no integrand '" + integrand + "'; the job has " + names);
    }
    List<Answer> changed = new ArrayList<>(full.get().answers());
    changed.set(index, changed.get(index).with(fit));
    Fitted fitted = new Fitted(changed, full.get().engine());
    return new RoundAnswers(names, () -> fitted, warnings);
  }

  @Override
  public Answers withWarning(Warning warning) {
    return new RoundAnswers(
        names, full, brief, settled, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
