package org.riemannstein.api.result;

import java.nio.file.Path;
import java.util.List;

/** The points that together stand best for the density. */
public interface Thinning extends Outcome {
  /**
   * Returns the chosen rows of the input, counted from 1, in the order chosen. A row may repeat.
   */
  List<Integer> rows();

  /** Returns the kernel Stein discrepancy of the chosen points with equal weights. */
  double ksd();

  /**
   * Writes each row's share of the picks as CSV, whole or not at all. It refuses to overwrite an
   * input.
   */
  void writeWeights(Path file);
}
