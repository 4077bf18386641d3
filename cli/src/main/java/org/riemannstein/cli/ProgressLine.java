package org.riemannstein.cli;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.riemannstein.api.compute.ProgressListener;

/**
 * One line of progress on a terminal. It appears only once work has taken a second, and leaves
 * nothing behind.
 */
final class ProgressLine implements ProgressListener, AutoCloseable {
  private static final String ERASE = "\r\u001b[K";
  private static final int WIDTH = 24;

  private final PrintWriter terminal;
  private final boolean enabled;
  private final BooleanSupplier isStopped;
  private volatile long nextDrawing = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
  private volatile boolean drawn;

  ProgressLine(PrintWriter terminal, boolean enabled, BooleanSupplier isStopped) {
    this.isStopped = isStopped;
    this.terminal = terminal;
    this.enabled = enabled;
  }

  @Override
  public void onProgress(String stage, double fraction) {
    if (enabled && System.nanoTime() - nextDrawing >= 0) {
      nextDrawing = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(100);
      drawn = true;
      String bar =
          Strings.padEnd(
              "#".repeat((int) (WIDTH * Math.max(0, Math.min(1, fraction)))), WIDTH, '.');
      terminal.print(ERASE + "[" + bar + "] " + (int) (100 * fraction) + "% " + stage);
      terminal.flush();
    }
  }

  @Override
  public boolean shouldStopEarly() {
    return isStopped.getAsBoolean();
  }

  @Override
  public void close() {
    if (drawn) {
      terminal.print(ERASE);
      terminal.flush();
    }
  }
}
