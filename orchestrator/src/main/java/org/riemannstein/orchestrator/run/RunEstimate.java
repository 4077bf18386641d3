package org.riemannstein.orchestrator.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.selection.Answer;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.jobs.ArrayPoints;
import org.riemannstein.numerics.sample.CircularMean;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.output.Json;

/**
 * One integrand's fit, in the user's terms: by given point, and in the manifold's coordinates.
 *
 * @param reported has the value, the margin and the method
 * @param fitted gives the same with its Stein fit, which may be made only then
 * @param sample the points
 * @param average the plain mean, where it means something
 * @param evaluations at how many points the integrand was evaluated
 */
public record RunEstimate(
    Answer reported,
    Supplier<Answer> fitted,
    Sample sample,
    OptionalDouble average,
    int evaluations)
    implements Estimate {
  @Override
  public double value() {
    return reported.fit().value();
  }

  @Override
  public double margin() {
    return reported.margin();
  }

  @Override
  public Optional<Spec> kernel() {
    return fitted.get().kernel().map(Chosen::spec);
  }

  @Override
  public Spec estimator() {
    return fitted.get().estimator();
  }

  @Override
  public OptionalDouble ksd() {
    return fitted.get().fit().discrepancy();
  }

  @Override
  public Map<String, Double> details() {
    return fitted.get().fit().details();
  }

  @Override
  public double[] weights() {
    double[] distinct = fitted.get().fit().weights();
    int[] repeats = new int[distinct.length];
    Arrays.stream(sample.sequence()).forEach(point -> repeats[point]++);
    return Arrays.stream(sample.sequence())
        .mapToDouble(point -> distinct[point] / repeats[point])
        .toArray();
  }

  @Override
  public Optional<ToDoubleFunction<double[]>> interpolant() {
    Manifold manifold = sample.manifold();
    return fitted
        .get()
        .fit()
        .interpolant()
        .filter(function -> sample.density().isPresent())
        .map(
            function ->
                coordinates ->
                    function.applyAsDouble(
                        new ArrayPoints(manifold, new double[][] {coordinates}, null)
                            .load(Set.of())
                            .points()
                            .point(0)));
  }

  @Override
  public String method() {
    return reported.superseded().map(Answer.Superseded::by).orElse(Estimate.super.method());
  }

  @Override
  public Optional<Figure> stein() {
    return fitted
        .get()
        .superseded()
        .map(Answer.Superseded::stein)
        .filter(any -> !estimator().type().equals("auto"));
  }

  /**
   * Returns an angle's circular mean, if this is the mean of its sine. The weights stay the sine's.
   */
  public RunEstimate asCircular(RunEstimate cos, double period, boolean isSigned) {
    BiFunction<Figure, Figure, Figure> angle = (x, y) -> CircularMean.of(x, y, period, isSigned);
    Figure first = new Figure(cos.value(), cos.margin());
    Figure mean = angle.apply(first, new Figure(value(), margin()));
    Fit fit = Fit.of(mean.value(), () -> fitted.get().fit().weights()).withMargin(mean.margin());
    return new RunEstimate(
        reported.with(fit),
        () ->
            stein()
                .map(
                    own ->
                        fitted
                            .get()
                            .superseded(fit, method(), angle.apply(cos.stein().orElse(first), own)))
                .orElseGet(() -> fitted.get().with(fit)),
        sample,
        average.stream()
            .map(
                sin ->
                    angle
                        .apply(new Figure(cos.average.orElseThrow(), 0), new Figure(sin, 0))
                        .value())
            .findAny(),
        evaluations);
  }

  public Map<String, Object> fields() {
    Map<String, Object> json = new LinkedHashMap<>(Json.figure(new Figure(value(), margin())));
    json.put("method", method());
    stein().ifPresent(own -> json.put("stein", Json.figure(own)));
    ksd().ifPresent(ksd -> json.put("ksd", ksd));
    average.ifPresent(mean -> json.put("average", mean));
    kernel().ifPresent(spec -> json.put("kernel", spec.toMap()));
    json.put("estimator", estimator().toMap());
    json.put("evaluations", evaluations);
    details().forEach(json::putIfAbsent);
    return json;
  }

  @Override
  public String toString() {
    return value() + " +/- " + margin();
  }
}
