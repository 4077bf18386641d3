package org.riemannstein.orchestrator.run;

import java.util.Locale;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.orchestrator.job.Job;

/** Refuses work that cannot fit, before it starts. */
public final class Memory {
  /** Asking the system costs more than a small job does. */
  private static final long NEVER_TOO_MUCH = 16 << 20;

  /** A chain repeats itself, but keeps at least about one point in this many. */
  private static final int MOST_REPEATS = 10;

  private Memory() {}

  /** Refuses a count of points before they are placed. */
  public static void checkAhead(Session session, int count) {
    checkPoints(session.job(), count);
    checkedEngine(session, count / MOST_REPEATS);
  }

  /**
   * Returns the engine for so many distinct points, unless an estimator that may run on them cannot
   * fit.
   */
  public static Engine checkedEngine(Session session, int points) {
    Engine engine = session.engine(points);
    new Fitting(session.plugins(), engine)
        .estimators(session.manifold(), session.job().method(), Operator.SECOND_ORDER, points)
        .forEach(estimator -> check(estimator, points, engine));
    return engine;
  }

  /**
   * Points, scores and drifts are each held once, beside a few numbers for each point and one for
   * each integrand.
   */
  private static void checkPoints(Job job, int count) {
    long numbers = (long) count * job.manifold().ambientDimension();
    long needed = Double.BYTES * (3 * numbers + (8L + job.integrands().size()) * count);
    if (needed > Runtime.getRuntime().maxMemory() || numbers > Integer.MAX_VALUE - 8) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%d points need about %.3g GB of memory with any estimator, and Java's heap has %.3g"
                  + " GB; lower points.count, raise the heap with JAVA_OPTS=-Xmx, or run low-rank"
                  + " on Spark",
              count,
              needed / 1e9,
              Runtime.getRuntime().maxMemory() / 1e9));
    }
  }

  public static void check(Chosen<Estimator> estimator, int points, Engine engine) {
    long needed = estimator.product().bytesNeeded(points);
    long available = needed <= NEVER_TOO_MUCH ? needed : engine.algebra().get().availableBytes();
    if (needed > available) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the estimator '%s' needs %.3g GB of memory for %d distinct points, and %.3g GB are"
                  + " free; use estimator: low-rank, which needs a few megabytes, or lower"
                  + " points.count",
              estimator.spec().type(),
              needed / 1e9,
              points,
              available / 1e9));
    }
  }
}
