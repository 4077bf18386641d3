package org.riemannstein.orchestrator.run;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.core.emulation.Evaluation;

/** A costly density that is called at every point, with no emulator in between. */
final class CalledDensity implements BatchDensity {
  /** Gradients wait to be asked for. This is more than a round has points, and some tens of MB. */
  private static final int KEPT_SCORES = 1 << 17;

  private final Calls calls;
  private final boolean hasGradient;
  private final Cache<List<Double>, double[]> scores =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(KEPT_SCORES).build();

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
    if (hasGradient) {
      found.forEach(call -> scores.put(Doubles.asList(call.point()), call.score()));
    }
    return found;
  }

  private final class WithScore implements DifferentiableDensity {
    @Override
    public double logDensity(double[] point) {
      return CalledDensity.this.logDensity(point);
    }

    @Override
    public double[] score(double[] point) {
      double[] score = scores.getIfPresent(Doubles.asList(point));
      if (score == null) {
        score = evaluate(List.of(point)).get(0).score();
      }
      // A call that failed, or found no density, has no gradient.
      return score.length > 0
          ? score.clone()
          : DoubleStream.generate(() -> Double.NaN).limit(point.length).toArray();
    }
  }
}
