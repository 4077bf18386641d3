package org.riemannstein.core.emulation;

import java.util.List;

/** The costly density that an emulator asks. */
public interface Oracle {
  /** Returns the evaluations that the user already had, or that an earlier run made. */
  List<Evaluation> known();

  /** Returns how many more calls may be made. */
  int callsLeft();

  /** Returns how many calls this run has made. */
  long calls();

  /** Returns how many calls can be under way at once. */
  int workers();

  /** Evaluates a batch of at most {@link #callsLeft} ambient points, and returns them in order. */
  List<Evaluation> evaluate(List<double[]> points);
}
