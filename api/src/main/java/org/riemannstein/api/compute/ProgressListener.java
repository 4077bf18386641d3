package org.riemannstein.api.compute;

/** Hears how far a run has come. It may be called from any worker thread, so it should be quick. */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores all progress. */
  ProgressListener NONE = (stage, fraction) -> {};

  /** Reports that {@code fraction}, from 0 to 1, of the named stage is done. */
  void onProgress(String stage, double fraction);
}
