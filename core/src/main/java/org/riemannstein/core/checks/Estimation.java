package org.riemannstein.core.checks;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.core.modes.Islands;
import org.riemannstein.core.modes.Mode;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.core.selection.IslandFitting;
import org.riemannstein.core.selection.Method;
import org.riemannstein.core.selection.Plugins;

/** Fits the integrands, and widens each margin by what the diagnosis found. */
public final class Estimation {
  /**
   * An integrand on a sample.
   *
   * @param name its name, for warnings
   * @param values its value at each distinct point
   * @param elsewhere its value at any other ambient point, or NaN where that cannot be had
   * @param method its kernel and estimator, as far as they are fixed
   */
  public record Target(
      String name, double[] values, ToDoubleFunction<double[]> elsewhere, Method method) {}

  private final Sample sample;
  private final Diagnosis diagnosis;
  private final Engine engine;
  private final Fitting fitting;
  private final List<Warning> warnings = new ArrayList<>();

  /** Prepares to fit on a diagnosed sample. */
  public Estimation(Sample sample, Diagnosis diagnosis, Plugins plugins, Engine engine) {
    this.sample = sample;
    this.diagnosis = diagnosis;
    this.engine = engine;
    fitting = new Fitting(plugins, engine);
    warnings.addAll(diagnosis.warnings());
  }

  /**
   * Returns an answer for each target. Islands are fitted apart only if the job's own method is
   * wholly automatic.
   */
  public List<Answer> answers(List<Target> targets, Method ofJob) {
    List<double[]> values = targets.stream().map(Target::values).toList();
    List<Answer> whole = fitting.fit(sample, values, targets.stream().map(Target::method).toList());
    Optional<IslandFitting> apart =
        ofJob.isAuto()
            ? split(values, whole)
                .map(islands -> new IslandFitting(fitting, sample, values, islands))
            : Optional.empty();
    Optional<CrossCheck> check =
        diagnosis.cells().map(cells -> new CrossCheck(sample, cells, values, engine));
    List<Answer> answers = new ArrayList<>();
    for (int j = 0; j < targets.size(); j++) {
      Target target = targets.get(j);
      Answer answer = whole.get(j);
      if (apart.isPresent()) {
        answer = better(answer, apart.get().answer(j));
      } else if (!weighsIslands(answer)) {
        answer = answer.widened(gapBetweenIslands(target, answer));
        warnings.add(Diagnosis.SEPARATED);
      }
      Optional<Answer> corrected =
          check.isPresent()
              ? check.get().correct(j, target.name, answer, ofJob.isAuto())
              : Optional.empty();
      answer = corrected.orElse(answer);
      warnings.addAll(answer.fit().warnings());
      if (!diagnosis.isBiased() && corrected.isEmpty()) {
        FitChecks.of(target.name, sample, target.values, answer, ofJob.kernel().isEmpty())
            .ifPresent(warnings::add);
      }
      answers.add(
          answer.widened(
              diagnosis.isBiased() ? Double.POSITIVE_INFINITY : missedMass(target, answer)));
    }
    return answers;
  }

  /**
   * A split at a shallow valley leaks mass, so it is tried only where a margin is wider than the
   * leak.
   */
  private Optional<Islands> split(List<double[]> values, List<Answer> whole) {
    if (diagnosis.islands().isPresent()) {
      return diagnosis.islands();
    }
    double widest =
        IntStream.range(0, values.size())
            .mapToDouble(
                j -> whole.get(j).margin() / Stats.of(values.get(j)).populationStandardDeviation())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return widest < Math.exp(-Diagnosis.DEEP_VALLEY)
        ? Optional.empty()
        : diagnosis.shallowIslands().filter(islands -> islands.leak() < widest);
  }

  /** Returns all warnings so far. */
  public List<Warning> warnings() {
    return warnings;
  }

  private Answer better(Answer whole, Answer apart) {
    double gap = Math.abs(whole.fit().value() - apart.fit().value());
    boolean agree = gap <= whole.margin() + apart.margin();
    if (!weighsIslands(whole) || whole.margin() >= apart.margin()) {
      return apart;
    }
    return agree ? whole : apart.widened(gap);
  }

  private boolean weighsIslands(Answer answer) {
    return diagnosis.isWeighedBy(answer.estimator().product().operator());
  }

  private double gapBetweenIslands(Target target, Answer answer) {
    return diagnosis.islands().orElseThrow().list().stream()
        .mapToDouble(
            island -> {
              double[] mass =
                  Arrays.stream(island.points())
                      .mapToDouble(i -> Math.exp(sample.logDensity(i) - island.mode().logDensity()))
                      .toArray();
              return Math.abs(
                  Vectors.dot(mass, Order.pick(target.values, island.points()))
                          / Arrays.stream(mass).sum()
                      - answer.fit().value());
            })
        .max()
        .orElseThrow();
  }

  /**
   * Shares are rough, so each counts double. One too small to move the margin costs no evaluation.
   */
  private double missedMass(Target target, Answer answer) {
    double range = Doubles.max(target.values) - Doubles.min(target.values);
    double sum = answer.whole() ? diagnosis.faintShare() * range : 0;
    for (Map.Entry<Mode, Double> mode : diagnosis.missed().entrySet()) {
      double there =
          mode.getValue() > 1e-5
              ? target.elsewhere.applyAsDouble(mode.getKey().point())
              : Double.NaN;
      sum +=
          Math.min(1, 2 * mode.getValue())
              * (range + (Double.isFinite(there) ? Math.abs(there - answer.fit().value()) : 0));
    }
    return sum;
  }
}
