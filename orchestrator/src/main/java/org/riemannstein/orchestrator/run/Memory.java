package org.riemannstein.orchestrator.run;

import com.google.common.primitives.Longs;
import java.util.Locale;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.core.selection.Chosen;
import org.riemannstein.core.selection.Fitting;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.runtime.Engine;

/** Refuses work that cannot fit, before it starts. */
public final class Memory {
  /** Asking the system costs more than a small job does. */
  private static final long NEVER_TOO_MUCH = 16 << 20;

  /** A chain repeats itself, but keeps at least about one point in this many. */
  private static final int MOST_REPEATS = 10;

  /** What the framework itself and the collector's young space take of the heap. */
  private static final long RESERVE = 24 << 20;

  /** A point is held with its score and drift, and the last two again in a kernel's units. */
  private static final long COPIES = 5;

  /** Matrices of all pairs of axes that polynomials hold at once. */
  private static final long AXIS_MATRICES = 3;

  private Memory() {}

  /** Refuses a count of points before they are placed. */
  public static void checkAhead(Session session, int count) {
    checkPoints(session.job(), count);
    checkFit(session, count / MOST_REPEATS, false);
  }

  /** Refuses so many distinct points if an estimator that may run on them cannot fit. */
  public static void checkFit(Session session, int points, boolean areDraws) {
    Engine engine = session.idleEngine(points);
    for (Chosen<Estimator> estimator :
        new Fitting(session.plugins(), engine, areDraws)
            .estimators(
                session.manifold(), session.job().method(), Operator.SECOND_ORDER, points)) {
      check(estimator, points, engine);
      checkHeap(session.job(), estimator, points);
    }
  }

  private static void checkHeap(Job job, Chosen<Estimator> estimator, int points) {
    int integrands = job.integrands().size();
    long width = job.manifold().ambientDimension();
    long forAxes =
        Double.BYTES
            * width
            * (COPIES * points + (estimator.product().usesKernel() ? 0 : AXIS_MATRICES * width));
    long forOne = estimator.product().heapNeeded(points, 1);
    long forIntegrands =
        estimator.product().heapNeeded(points, integrands)
            - forOne
            + (long) Double.BYTES * points * integrands;
    long needed = forAxes + forOne + forIntegrands;
    if (needed > usableHeap()) {
      long largest = Longs.max(forAxes, forOne, forIntegrands);
      String cure =
          largest == forAxes
              ? "lower the manifold's dimension or points.count"
              : largest == forIntegrands
                  ? "ask for fewer integrands in one run"
                  : "lower the rank, degree or terms of "
                      + estimator.spec().type()
                      + ", or points.count";
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%d integrands at %d points in %d dimensions need about %d MB of memory with the"
                  + " estimator '%s', and Java's heap has %d MB; %s, or raise the heap with"
                  + " JAVA_OPTS=-Xmx",
              integrands,
              points,
              job.manifold().dimension(),
              (needed + RESERVE) >> 20,
              estimator.spec().type(),
              Runtime.getRuntime().maxMemory() >> 20,
              cure));
    }
  }

  private static long usableHeap() {
    return Runtime.getRuntime().maxMemory() - RESERVE;
  }

  /**
   * Points, scores and drifts are each held once, beside a few numbers for each point and one for
   * each integrand.
   */
  private static void checkPoints(Job job, int count) {
    long numbers = (long) count * job.manifold().ambientDimension();
    long needed = Double.BYTES * (3 * numbers + (8L + job.integrands().size()) * count);
    if (needed > usableHeap() || numbers > Integer.MAX_VALUE - 8) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%d points in %d dimensions with %d integrands need about %.3g GB of memory with any"
                  + " estimator, and Java's heap has %.3g GB; lower points.count, the dimension or"
                  + " the number of integrands, raise the heap with JAVA_OPTS=-Xmx, or run low-rank"
                  + " on Spark",
              count,
              job.manifold().dimension(),
              job.integrands().size(),
              (needed + RESERVE) / 1e9,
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
