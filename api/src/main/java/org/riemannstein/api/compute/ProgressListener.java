package org.riemannstein.api.compute;

/** Hears how far a run has come. It may be called from any worker thread, so it should be quick. */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores all progress. */
  ProgressListener NONE = (stage, fraction) -> {};

  /** Reports that {@code fraction}, from 0 to 1, of the named stage is done. */
  void onProgress(String stage, double fraction);

  /**
   * Asked between the refinements of a method that can stop early, as {@code nuts} can. Return true
   * to get what is known so far, with margins that hold.
   */
  default boolean shouldStopEarly() {
    return false;
  }
}
