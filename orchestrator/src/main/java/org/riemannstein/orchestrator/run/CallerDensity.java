package org.riemannstein.orchestrator.run;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.checks.Invariance;
import org.riemannstein.core.checks.Periodicity;

/**
 * A density that a Java caller gave in the manifold's coordinates.
 *
 * @param ambient the same density on ambient points
 * @param spent how often it was called to check that it is periodic in every angle, and has the
 *     manifold's symmetry
 */
public record CallerDensity(Density ambient, int spent) implements Density {
  /** Checks a log density, and wraps the ambient density that was made from it. */
  public static CallerDensity checked(
      Manifold manifold, ToDoubleFunction<double[]> logDensity, Density ambient) {
    AtomicInteger calls = new AtomicInteger();
    Optional<String> fault =
        Periodicity.fault(
            manifold,
            place -> {
              calls.incrementAndGet();
              return logDensity.applyAsDouble(place);
            });
    fault =
        fault.or(
            () ->
                new Invariance(
                        manifold,
                        point -> {
                          calls.incrementAndGet();
                          return ambient.logDensity(point);
                        })
                    .quickFault());
    if (fault.isPresent()) {
      throw new InvalidInputException("the log density " + fault.get());
    }
    return new CallerDensity(ambient, calls.get());
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return Density.super.as(ability).or(() -> ambient.as(ability));
  }

  @Override
  public double logDensity(double[] point) {
    return ambient.logDensity(point);
  }
}
