package org.riemannstein.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Ctrl-C, as a run sees it. A run that can stop early does so and prints its answer, and any other
 * is interrupted.
 */
final class StopSignal {
  /** Time to finish a refinement, summarise it and write the outputs. */
  private static final int SECONDS_TO_ANSWER = 60;

  /** Time to remove a half-written file. */
  private static final int SECONDS_TO_TIDY = 2;

  private volatile boolean isRaised;
  private volatile boolean isHeeded;

  /** A run that asks this can stop early. */
  boolean isRaised() {
    isHeeded = true;
    return isRaised;
  }

  /** Stops a worker, and waits until it has finished. */
  void raise(Thread worker, CompletableFuture<Integer> finished) {
    isRaised = true;
    if (isHeeded) {
      finished.copy().completeOnTimeout(1, SECONDS_TO_ANSWER, TimeUnit.SECONDS).join();
    }
    worker.interrupt();
    finished.completeOnTimeout(1, SECONDS_TO_TIDY, TimeUnit.SECONDS).join();
  }
}
