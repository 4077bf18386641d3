package org.riemannstein.api.result;

import java.nio.file.Path;
import java.util.List;

/** The points that together stand best for the density. */
public interface Thinning extends Discrepancy {
  /**
   * Returns the chosen rows of the input, counted from 1, in the order chosen. A row may repeat.
   */
  List<Integer> rows();

  /** Returns the kernel Stein discrepancy of the chosen points with equal weights. */
  @Override
  double ksd();

  /** Returns each point's share of the picks, in a new array. */
  double[] weights();

  /**
   * Writes each row's share of the picks as CSV, whole or not at all. It refuses to overwrite an
   * input.
   */
  void writeWeights(Path file);
}
