package org.riemannstein.api.query;

import java.util.List;
import org.riemannstein.api.points.Peak;

/** The parts into which valleys divide a density. The framework implements this. */
public interface Basins {
  /** Returns the heaviest mode of each. */
  List<Peak> peaks();

  /** Returns the number, among the {@link #peaks}, of the basin that holds an ambient point. */
  int basinOf(double[] point);

  /** Returns about what share of a basin's mass lies across a valley from it. */
  double leak();
}
