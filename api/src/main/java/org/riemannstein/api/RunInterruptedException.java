package org.riemannstein.api;

/** The thread that started a run was interrupted. Its interrupt flag stays set. */
public final class RunInterruptedException extends RiemannSteinException {
  private static final long serialVersionUID = 1;

  /** Creates the exception. */
  public RunInterruptedException() {
    super("the run was interrupted");
  }

  /** Throws if the current thread is interrupted. Long loops call this. */
  public static void throwIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new RunInterruptedException();
    }
  }
}
