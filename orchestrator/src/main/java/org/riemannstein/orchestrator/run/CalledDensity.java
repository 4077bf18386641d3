package org.riemannstein.orchestrator.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Evaluation;

/** A costly density as an ordinary one, whose gradients and outputs wait to be asked for. */
final class CalledDensity implements BatchDensity {
  /** This is more than a round has points, and some tens of MB. */
  private static final int KEPT = 1 << 17;

  private final Calls calls;
  private final boolean hasGradient;
  private final Cache<List<Double>, Evaluation> recent =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(KEPT).build();

  CalledDensity(Calls calls, boolean hasGradient) {
    this.calls = calls;
    this.hasGradient = hasGradient;
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return ability == DifferentiableDensity.class && hasGradient
        ? Optional.of(ability.cast(new WithScore()))
        : BatchDensity.super.as(ability);
  }

  @Override
  public double[] logDensities(List<double[]> points) {
    return evaluate(points).stream().mapToDouble(Evaluation::logDensity).toArray();
  }

  private List<Evaluation> evaluate(List<double[]> points) {
    List<Evaluation> found = calls.evaluate(points);
    found.stream()
        .filter(call -> call.score().length + call.outputs().length > 0)
        .forEach(call -> recent.put(Doubles.asList(call.point()), call));
    return found;
  }

  /** Returns the last call at a place, if it gave a gradient or outputs. */
  Optional<Evaluation> recentAt(double[] point) {
    return Optional.ofNullable(recent.getIfPresent(Doubles.asList(point)));
  }

  private final class WithScore implements DifferentiableDensity {
    @Override
    public double logDensity(double[] point) {
      return CalledDensity.this.logDensity(point);
    }

    @Override
    public double[] score(double[] point) {
      double[] score = recentAt(point).orElseGet(() -> evaluate(List.of(point)).get(0)).score();
      // A call that failed, or found no density, has no gradient.
      return score.length > 0
          ? score.clone()
          : DoubleStream.generate(() -> Double.NaN).limit(point.length).toArray();
    }
  }
}
