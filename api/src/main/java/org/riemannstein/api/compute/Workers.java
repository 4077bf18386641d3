package org.riemannstein.api.compute;

import java.util.function.IntConsumer;

/** The threads of one run. The framework implements this. */
public interface Workers {
  /**
   * Runs tasks 0 to {@code count − 1} and waits for all that began. Tasks begin in order, so one
   * may wait for an earlier one. The first failure, or an interrupt, stops the rest and is thrown.
   */
  void forEach(int count, IntConsumer task);

  /** Returns workers on the same threads that report their tasks as the named stage. */
  Workers reporting(String stage);

  /** Throws if the run was interrupted. A long task calls this, from any thread. */
  void checkInterrupted();

  /** Reports progress that is not counted in tasks, and throws if the run was interrupted. */
  default void report(String stage, double fraction) {
    checkInterrupted();
  }
}
