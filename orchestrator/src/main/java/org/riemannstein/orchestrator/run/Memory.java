package org.riemannstein.orchestrator.run;

import java.util.Locale;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.core.estimator.Chosen;
import org.riemannstein.core.runtime.Engine;

/** Refuses work that cannot fit. */
final class Memory {
  /** Asking the system costs more than a small job does. */
  private static final long NEVER_TOO_MUCH = 16 << 20;

  private Memory() {}

  static void check(Chosen<Estimator> estimator, int points, Engine engine) {
    long needed = estimator.product().bytesNeeded(points);
    long available = needed <= NEVER_TOO_MUCH ? needed : engine.algebra().get().availableBytes();
    if (needed > available) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the estimator '%s' needs %.3g GB of memory for %d distinct points, and %.3g GB are"
                  + " free; lower points.count to about %d",
              estimator.spec().type(),
              needed / 1e9,
              points,
              available / 1e9,
              (int) (0.9 * points * Math.sqrt(available / (double) needed))));
    }
  }
}
