package org.riemannstein.models;

import com.google.common.collect.Comparators;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * Tells a program that forgets to flush from one that is slow. Closing the input of an idle program
 * costs only a restart, and brings out a buffered reply at once. A slow program may answer just
 * then by chance, so it must happen again after a much longer wait.
 */
final class FlushCheck {
  static final String HINT =
      "end each reply with a newline and flush it: print(..., flush=True) in Python,"
          + " flush(stdout()) in R, flush(stdout) in Julia or fflush(stdout) in C";

  private static final Duration FIRST_WAIT = Duration.ofSeconds(2);
  private static final Duration SECOND_WAIT = Duration.ofSeconds(12);

  /** The time that an interpreter may take to end. */
  private static final Duration AT_ONCE = Duration.ofSeconds(1);

  private final Duration timeout;
  private Duration patience;
  private Duration suspicious;
  private boolean over;

  FlushCheck(Duration timeout) {
    this.timeout = timeout;
    patience = Comparators.min(FIRST_WAIT, timeout.dividedBy(8));
    suspicious = timeout;
  }

  /** Returns whether to close the input of a program that is idle after this long. */
  synchronized boolean isDue(Duration waited) {
    return !over && waited.compareTo(patience) >= 0;
  }

  /** Ends the check, since the program flushes or cannot bear it. */
  synchronized void end() {
    over = true;
  }

  /**
   * Notes the times, from the start of a call, of closing the input and of the reply. Returns
   * whether the fault is now plain.
   */
  synchronized boolean showsFault(Duration closed, Duration answered) {
    Duration twice = answered.multipliedBy(2);
    if (answered.minus(closed).compareTo(Comparators.min(AT_ONCE, timeout.dividedBy(8))) < 0) {
      if (!over && closed.compareTo(suspicious) >= 0) {
        return true;
      }
      suspicious = Comparators.min(suspicious, twice);
    }
    patience =
        Collections.max(
            List.of(patience, twice, Comparators.min(SECOND_WAIT, timeout.dividedBy(2))));
    return false;
  }
}
