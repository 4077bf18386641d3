package org.riemannstein.orchestrator.run;

import java.util.List;
import java.util.concurrent.Executor;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.ProgressListener;
import org.riemannstein.jobs.plugin.Catalog;
import org.riemannstein.jobs.plugin.Role;
import org.riemannstein.numerics.runtime.Backends;

/**
 * What a run borrows from its host.
 *
 * @param catalog the plugins
 * @param backends the linear algebra
 * @param executor the threads that help the calling one
 * @param threads how many may work at once, the caller included
 * @param listener hears of progress
 * @param logger hears of stages and warnings
 */
public record Services(
    Catalog catalog,
    Backends backends,
    Executor executor,
    int threads,
    ProgressListener listener,
    System.Logger logger) {
  /** Offers the catalog's linear algebra. */
  public static Services of(
      Catalog catalog,
      Executor executor,
      int threads,
      ProgressListener listener,
      System.Logger logger) {
    return new Services(
        catalog,
        new Backends(List.copyOf(catalog.of(Role.LINEAR_ALGEBRA).values())),
        executor,
        threads,
        listener,
        logger);
  }

  /** Returns a copy with other threads. */
  public Services using(Executor helpers, int most) {
    if (most < 1) {
      throw new InvalidInputException("a run needs at least 1 thread, not " + most);
    }
    return new Services(catalog, backends, helpers, most, listener, logger);
  }

  /** Returns a copy with another listener. */
  public Services using(ProgressListener other) {
    return new Services(catalog, backends, executor, threads, other, logger);
  }

  /** Returns a copy with another logger. */
  public Services using(System.Logger other) {
    return new Services(catalog, backends, executor, threads, listener, other);
  }
}
