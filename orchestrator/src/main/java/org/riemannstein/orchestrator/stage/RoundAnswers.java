package org.riemannstein.orchestrator.stage;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.pipeline.Answers;

/** The answers of a round, each with the kernel and estimator that made it. */
record RoundAnswers(Map<String, Answer> byName, List<Warning> warnings) implements Answers {
  static RoundAnswers of(List<String> names, List<Answer> answers, List<Warning> warnings) {
    ImmutableMap.Builder<String, Answer> byName = ImmutableMap.builder();
    IntStream.range(0, names.size()).forEach(j -> byName.put(names.get(j), answers.get(j)));
    return new RoundAnswers(byName.buildOrThrow(), List.copyOf(warnings));
  }

  /** Returns the framework's side of some answers, which it alone implements. */
  static RoundAnswers of(Answers answers) {
    return (RoundAnswers) answers;
  }

  Answer get(String integrand) {
    Answer answer = byName.get(integrand);
    if (answer == null) {
      throw new InvalidInputException(
          "there is no integrand '" + integrand + "'; the job has " + byName.keySet());
    }
    return answer;
  }

  @Override
  public Map<String, Fit> fits() {
    return Maps.transformValues(byName, Answer::fit);
  }

  @Override
  public Answers withFit(String integrand, Fit fit) {
    return new RoundAnswers(
        ImmutableMap.<String, Answer>builder()
            .putAll(byName)
            .put(integrand, get(integrand).with(fit))
            .buildKeepingLast(),
        warnings);
  }

  @Override
  public Answers withWarning(Warning warning) {
    return new RoundAnswers(byName, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
