package org.riemannstein.api.estimator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.riemannstein.api.Warning;

/**
 * An estimator's answer for one integrand. Immutable; start from {@link #of} and add what is known.
 */
public final class Fit {
  private double value;
  private final Supplier<double[]> weights;
  private OptionalDouble margin = OptionalDouble.empty();
  private OptionalDouble discrepancy = OptionalDouble.empty();
  private double roundingError;
  private Optional<ToDoubleFunction<double[]>> interpolant = Optional.empty();
  private List<Warning> warnings = List.of();
  private Map<String, Double> details = Map.of();

  private Fit(double value, Supplier<double[]> weights) {
    this.value = value;
    this.weights = weights;
  }

  /**
   * Starts from the estimate Σ wᵢfᵢ and the distinct points' weights, which are asked for only if
   * needed.
   */
  public static Fit of(double value, Supplier<double[]> weights) {
    return new Fit(value, weights);
  }

  /**
   * Returns a copy with another value, as when a second method gives a better one. The weights stay
   * as they were.
   */
  public Fit withValue(double other) {
    return copy(fit -> fit.value = other);
  }

  /** Returns a copy with the half-width of a 95% interval. */
  public Fit withMargin(double halfWidth) {
    return copy(fit -> fit.margin = OptionalDouble.of(halfWidth));
  }

  /**
   * Returns a copy that says how much of its margin is due to rounding. The detail {@code rounding}
   * reports it.
   */
  public Fit withRoundingError(double error) {
    return withDetail("rounding", error).copy(fit -> fit.roundingError = error);
  }

  /** Returns a copy with the kernel Stein discrepancy of the weights. */
  public Fit withDiscrepancy(double ksd) {
    return copy(fit -> fit.discrepancy = OptionalDouble.of(ksd));
  }

  /** Returns a copy with the fitted function of an ambient point. */
  public Fit withInterpolant(ToDoubleFunction<double[]> function) {
    return copy(fit -> fit.interpolant = Optional.of(function));
  }

  /** Returns a copy with one more warning. */
  public Fit withWarning(Warning warning) {
    return copy(
        fit -> fit.warnings = Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }

  /** Returns a copy that reports one more figure, such as a chosen {@code sigma}. */
  public Fit withDetail(String name, double figure) {
    Map<String, Double> more = new LinkedHashMap<>(details);
    more.put(name, figure);
    return copy(fit -> fit.details = Collections.unmodifiableMap(more));
  }

  /** Returns the estimate. */
  public double value() {
    return value;
  }

  /** Returns a copy of the distinct points' weights. */
  public double[] weights() {
    return weights.get().clone();
  }

  /** Returns the half-width of a 95% interval, where one is sound. */
  public OptionalDouble margin() {
    return margin;
  }

  /** Returns how much of the margin is due to rounding, or 0 if that is not known. */
  public double roundingError() {
    return roundingError;
  }

  /** Returns the kernel Stein discrepancy, where there is a kernel. */
  public OptionalDouble discrepancy() {
    return discrepancy;
  }

  /** Returns the fitted function of an ambient point, where there is one. */
  public Optional<ToDoubleFunction<double[]>> interpolant() {
    return interpolant;
  }

  /** Returns reasons to doubt this fit. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** Returns the estimator's further figures by name. */
  public Map<String, Double> details() {
    return details;
  }

  private Fit copy(Consumer<Fit> change) {
    Fit fit = new Fit(value, weights);
    fit.margin = margin;
    fit.roundingError = roundingError;
    fit.discrepancy = discrepancy;
    fit.interpolant = interpolant;
    fit.warnings = warnings;
    fit.details = details;
    change.accept(fit);
    return fit;
  }
}
