package org.riemannstein.core.checks;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.core.cubature.Cells;
import org.riemannstein.core.modes.Mode;
import org.riemannstein.core.modes.ModeCoverage;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Method;

/** Widens each margin by what the diagnosis found, and says why. */
public final class Review {
  private static final int FEW_POINTS = 50;

  private final Sample sample;
  private final Diagnosis diagnosis;
  private final List<double[]> values;
  private final Method method;
  private final Optional<CrossCheck> crossCheck;
  private final List<Warning> warnings = new ArrayList<>();

  /** Prepares to review the fits of these integrands, under the job's own method. */
  public Review(
      Sample sample, Diagnosis diagnosis, List<double[]> values, Method method, Engine engine) {
    this.sample = sample;
    this.diagnosis = diagnosis;
    this.values = values;
    this.method = method;
    crossCheck =
        diagnosis
            .coverage()
            .flatMap(coverage -> Cells.of(coverage.modes(), sample))
            .map(cells -> new CrossCheck(sample, cells, values, engine));
    warnings.addAll(diagnosis.warnings());
  }

  /**
   * Returns one integrand's answer as it should be reported. {@code elsewhere} gives its value at
   * any ambient point, or NaN.
   */
  public Answer of(
      int integrand, String name, Answer fitted, ToDoubleFunction<double[]> elsewhere) {
    Answer answer = fitted;
    if (!method.isAuto() && !diagnosis.isWeighedBy(answer.operator())) {
      answer = answer.widened(gapBetweenIslands(values.get(integrand), answer));
      warnings.add(Diagnosis.SEPARATED);
    }
    Optional<Answer> corrected =
        crossCheck.isPresent()
            ? crossCheck.get().correct(integrand, name, answer, method.isAuto())
            : Optional.empty();
    answer = corrected.orElse(answer);
    warnings.addAll(answer.fit().warnings());
    if (diagnosis.isBiased()) {
      return answer.widened(Double.POSITIVE_INFINITY);
    }
    if (corrected.isEmpty()) {
      FitChecks.of(name, sample, values.get(integrand), answer, method.kernel().isEmpty())
          .ifPresent(warnings::add);
    }
    return diagnosis.coverage().isEmpty()
        ? answer
        : answer.widened(
            missedMass(diagnosis.coverage().get(), values.get(integrand), answer, elsewhere));
  }

  /** Returns all warnings so far. */
  public List<Warning> warnings() {
    return warnings;
  }

  private double gapBetweenIslands(double[] own, Answer answer) {
    return diagnosis.coverage().orElseThrow().islands().orElseThrow().list().stream()
        .mapToDouble(
            island -> {
              double[] mass =
                  Arrays.stream(island.points())
                      .mapToDouble(i -> Math.exp(sample.logDensity(i) - island.mode().logDensity()))
                      .toArray();
              return Math.abs(
                  Vectors.dot(mass, Order.pick(own, island.points())) / Arrays.stream(mass).sum()
                      - answer.fit().value());
            })
        .max()
        .orElseThrow();
  }

  /**
   * Shares are rough, so each counts double. One too small to move the margin costs no evaluation.
   */
  private static double missedMass(
      ModeCoverage coverage, double[] own, Answer answer, ToDoubleFunction<double[]> elsewhere) {
    double range = Doubles.max(own) - Doubles.min(own);
    double sum =
        answer.repeatable()
            ? range
                * coverage.withFewerPointsThan(FEW_POINTS).stream()
                    .mapToDouble(coverage::share)
                    .filter(share -> share <= Diagnosis.LEAST_MISSED_SHARE)
                    .sum()
            : 0;
    for (Mode mode : coverage.missed()) {
      double share = coverage.share(mode);
      double there =
          share > Diagnosis.LEAST_MISSED_SHARE ? elsewhere.applyAsDouble(mode.point()) : Double.NaN;
      sum +=
          Math.min(1, 2 * share)
              * (range + (Double.isFinite(there) ? Math.abs(there - answer.fit().value()) : 0));
    }
    return sum;
  }
}
