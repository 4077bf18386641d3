package org.riemannstein.jobs;

import java.util.Collection;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.result.Digits;

/**
 * How many points to use.
 *
 * @param count the number to start with; 0 where the points are supplied
 * @param tolerance the margin to reach by adding points, if any
 * @param limit the most points to go up to
 * @param budget the most evaluations of the density, if the job states it
 * @param seconds the time after which a method that leads stops refining
 * @param hasAutomaticPoints whether the job leaves it to the framework where they lie
 */
public record Goal(
    int count,
    OptionalDouble tolerance,
    int limit,
    OptionalLong budget,
    OptionalDouble seconds,
    boolean hasAutomaticPoints) {
  /** Returns whether points may be added. */
  public boolean grows() {
    return tolerance.isPresent() && count > 0;
  }

  /** Returns whether a round of so many points may be followed by a larger one. */
  public boolean canGrowFrom(int points) {
    return grows() && points < limit;
  }

  /**
   * Returns the size of the next round. Doubling keeps all earlier rounds' cost below the last
   * one's.
   */
  public int after(int points) {
    return (int) Math.min(limit, 2L * points);
  }

  /** Returns whether no margin is above the tolerance. */
  public boolean isMetBy(Collection<Fit> fits) {
    return tolerance.isEmpty() || widestMargin(fits) <= tolerance.getAsDouble();
  }

  /** Returns the warning for final fits, on so many points, that miss the tolerance. */
  public Optional<Warning> shortfall(Collection<Fit> fits, int points, boolean haveCallsEnded) {
    if (isMetBy(fits)) {
      return Optional.empty();
    }
    return Optional.of(
        WarningCode.TOLERANCE_NOT_MET.warning(
            "a margin of "
                + Digits.margin(widestMargin(fits))
                + " is still above the tolerance of "
                + tolerance.orElseThrow()
                + (haveCallsEnded
                    ? " when the calls have ended; raise 'budget', or loosen the tolerance"
                    : grows()
                        ? " at the limit of "
                            + points
                            + " points; raise 'limit', or loosen the tolerance"
                        : ", and supplied points cannot be added to; supply more, or use points:"
                            + " auto")));
  }

  private static double widestMargin(Collection<Fit> fits) {
    return fits.stream()
        .mapToDouble(fit -> fit.margin().orElse(Double.POSITIVE_INFINITY))
        .max()
        .orElseThrow();
  }
}
