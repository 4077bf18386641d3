package org.riemannstein;

import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableMap;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.result.CheckedJob;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.LeaveOneOut;
import org.riemannstein.api.result.Posterior;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.output.Json;

/** Models of the same data, ranked by evidence and by leave-one-out prediction. Immutable. */
public final class ModelComparison {
  /**
   * One model. A figure that could not be found is NaN.
   *
   * @param name its name
   * @param logEvidence the log of its marginal likelihood
   * @param logBayesFactor that, less the best model's
   * @param probability its probability, if all were equally likely beforehand
   * @param elpd the sum of each observation's log density given the others
   * @param elpdDifference that, less the best model's
   * @param elpdStandardError how much that difference would vary with other data, which no margin
   *     counts
   */
  public record Entry(
      String name,
      Figure logEvidence,
      Figure logBayesFactor,
      Figure probability,
      Figure elpd,
      Figure elpdDifference,
      double elpdStandardError) {}

  /**
   * Rows are sorted by their values, so that models which write them in another order still pair
   * up.
   */
  private record Scored(String name, Figure evidence, Figure elpd, List<LeaveOneOut.Row> rows) {
    boolean hasDataOf(Scored other) {
      return rows.size() == other.rows.size()
          && IntStream.range(0, rows.size())
              .allMatch(i -> rows.get(i).value().equals(other.rows.get(i).value()));
    }
  }

  private static final Figure UNKNOWN = new Figure(Double.NaN, Double.POSITIVE_INFINITY);

  private final List<Warning> warnings = new ArrayList<>();
  private final List<Entry> models;

  private ModelComparison(Map<String, RiemannStein> jobs) {
    List<Scored> all = new ArrayList<>();
    jobs.forEach((name, job) -> all.add(score(name, job.summary())));
    all.sort(Comparator.comparingDouble(own -> -own.evidence.value()));
    Scored likeliest = all.get(0);
    all.stream()
        .filter(own -> !own.hasDataOf(likeliest))
        .findFirst()
        .ifPresent(
            own ->
                warnings.add(
                    WarningCode.DIFFERENT_DATA.warning(
                        own.name
                            + " and "
                            + likeliest.name
                            + " do not observe the same values, so their ranking may mean nothing;"
                            + " give both the same rows on the same scale")));
    Scored best = Collections.min(all, Comparator.comparingDouble(own -> -own.elpd.value()));
    models =
        all.stream()
            .map(
                own ->
                    new Entry(
                        own.name,
                        own.evidence,
                        difference(own, likeliest, Scored::evidence),
                        probability(own, all),
                        own.elpd,
                        difference(own, best, Scored::elpd),
                        standardError(own, best)))
            .toList();
  }

  /** Summarises each of two or more jobs, which must have a {@code model} with data. */
  public static ModelComparison of(Map<String, RiemannStein> jobs) {
    if (jobs.size() < 2) {
      throw new InvalidInputException("a comparison needs two models or more, not " + jobs.size());
    }
    jobs.forEach(
        (name, job) -> {
          if (job.has("by")
              || job.check().variables().stream().noneMatch(CheckedJob.ModelVariable::isObserved)) {
            throw new InvalidInputException(
                name
                    + ": cannot be compared; give it a 'model' that observes data with ~, and no"
                    + " 'by'");
          }
        });
    return new ModelComparison(jobs);
  }

  private Scored score(String name, Summary summary) {
    summary.warnings().stream()
        .filter(own -> !own.code().equals(WarningCode.NO_MEAN.code()))
        .forEach(own -> warnings.add(new Warning(own.code(), name + ": " + own.message())));
    LeaveOneOut found = summary.posterior().flatMap(Posterior::leaveOneOut).orElseThrow();
    List<String> doubtful =
        found.rows().stream().filter(row -> !row.isReliable()).map(LeaveOneOut.Row::name).toList();
    if (!doubtful.isEmpty()) {
      warnings.add(
          WarningCode.INFLUENTIAL_DATA.warning(
              name
                  + ": leaving out "
                  + doubtful.get(0)
                  + (doubtful.size() > 1 ? ", or one of " + (doubtful.size() - 1) + " more," : "")
                  + " moves the posterior far, so the leave-one-out margin is wider; rely on the"
                  + " evidence, or give the data a law with heavier tails"));
    }
    return new Scored(
        name,
        summary.logEvidence().orElse(UNKNOWN),
        found.total(),
        found.rows().stream()
            .sorted(
                Comparator.comparing(
                    LeaveOneOut.Row::value,
                    Comparators.lexicographical(Comparator.<Double>naturalOrder())))
            .toList());
  }

  private static Figure difference(Scored own, Scored best, Function<Scored, Figure> score) {
    Figure first = score.apply(own);
    Figure second = score.apply(best);
    return new Figure(
        first.value() - second.value(), own == best ? 0 : first.margin() + second.margin());
  }

  private static Figure probability(Scored own, List<Scored> all) {
    DoubleUnaryOperator shifted =
        margins ->
            1
                / all.stream()
                    .map(other -> difference(other, own, Scored::evidence))
                    .mapToDouble(
                        odds ->
                            Math.exp(odds.value() + (margins == 0 ? 0 : margins * odds.margin())))
                    .sum();
    double value = shifted.applyAsDouble(0);
    return new Figure(
        value,
        Math.max(shifted.applyAsDouble(-1) - value, value - shifted.applyAsDouble(1))
            + Math.ulp(value));
  }

  private static double standardError(Scored own, Scored best) {
    int count = own.rows.size();
    return count < 2 || !own.hasDataOf(best)
        ? Double.NaN
        : Math.sqrt(
            count
                * Stats.of(
                        Tabulate.doubles(
                            count,
                            i -> own.rows.get(i).logDensity() - best.rows.get(i).logDensity()))
                    .sampleVariance());
  }

  /** Returns the models, from the greatest evidence to the least. */
  public List<Entry> models() {
    return models;
  }

  /** Returns the reasons to doubt the ranking. */
  public List<Warning> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** Returns the document that {@code --json} prints. */
  public String toJson() {
    return Json.of(
        ImmutableMap.of(
            "format",
            Json.FORMAT,
            "models",
            models.stream()
                .map(
                    own ->
                        ImmutableMap.of(
                            "name",
                            own.name,
                            "logEvidence",
                            Json.figure(own.logEvidence),
                            "logBayesFactor",
                            Json.figure(own.logBayesFactor),
                            "probability",
                            Json.figure(own.probability),
                            "elpd",
                            Json.figure(own.elpd),
                            "elpdDifference",
                            Json.figure(own.elpdDifference),
                            "elpdStandardError",
                            own.elpdStandardError))
                .toList(),
            "warnings",
            Json.warnings(warnings)));
  }
}
