package org.riemannstein.orchestrator.command;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.math.PairedStatsAccumulator;
import com.google.common.math.Stats;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Study;
import org.riemannstein.orchestrator.run.BaseOutcome;
import org.riemannstein.orchestrator.run.Provenance;

/** The result of {@code study}. */
final class StudyResult extends BaseOutcome implements Study {
  /** One kernel on one point set. */
  record Trial(double ksd, Map<String, Estimate> estimates) {}

  record CountRow(
      int count,
      double ksd,
      OptionalDouble standardError,
      OptionalDouble fillDistance,
      Map<String, Double> errors,
      Map<String, Estimate> estimates)
      implements Row {
    static CountRow of(
        int count, List<Trial> repeats, OptionalDouble fill, Map<String, Double> truths) {
      Stats ksd = Stats.of(repeats.stream().mapToDouble(Trial::ksd));
      Map<String, Double> errors = new LinkedHashMap<>();
      truths.forEach(
          (name, truth) ->
              errors.put(
                  name,
                  repeats.stream()
                      .mapToDouble(
                          trial ->
                              Math.abs(requireNonNull(trial.estimates.get(name)).value() - truth))
                      .average()
                      .orElseThrow()));
      return new CountRow(
          count,
          ksd.mean(),
          ksd.count() > 1
              ? OptionalDouble.of(Math.sqrt(ksd.sampleVariance() / ksd.count()))
              : OptionalDouble.empty(),
          fill,
          ImmutableMap.copyOf(errors),
          repeats.get(0).estimates);
    }

    Map<String, Object> fields() {
      return ImmutableMap.of(
          "count",
          count,
          "ksd",
          ksd,
          "standardError",
          standardError.orElse(Double.NaN),
          "fillDistance",
          fillDistance.orElse(Double.NaN),
          "errors",
          errors);
    }
  }

  record KernelCurve(Spec kernel, OptionalDouble theory, List<CountRow> counts) implements Curve {
    @Override
    public double slope() {
      PairedStatsAccumulator logs = new PairedStatsAccumulator();
      counts.forEach(row -> logs.add(Math.log(row.count), Math.log(row.ksd)));
      return logs.leastSquaresFit().slope();
    }

    @Override
    public List<Row> rows() {
      return List.copyOf(counts);
    }

    Map<String, Object> fields() {
      return ImmutableMap.of(
          "kernel",
          kernel.toMap(),
          "slope",
          slope(),
          "theory",
          theory.orElse(Double.NaN),
          "rows",
          counts.stream().map(CountRow::fields).toList());
    }
  }

  private final List<KernelCurve> curves;
  private final Map<String, ToDoubleFunction<double[]>> integrands;

  StudyResult(
      Provenance provenance,
      List<KernelCurve> curves,
      Map<String, ToDoubleFunction<double[]>> integrands) {
    super(provenance);
    this.curves = curves;
    this.integrands = ImmutableMap.copyOf(integrands);
  }

  @Override
  public List<Curve> curves() {
    return List.copyOf(curves);
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> integrands() {
    return integrands;
  }

  @Override
  protected Map<String, Object> fields() {
    return Map.of("curves", curves.stream().map(KernelCurve::fields).toList());
  }
}
