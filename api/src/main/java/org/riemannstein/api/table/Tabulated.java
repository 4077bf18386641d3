package org.riemannstein.api.table;

import java.util.List;
import java.util.Optional;

/** The ability of a density, or of supplied points, whose numbers came as whole rows of a table. */
public interface Tabulated {
  /** Returns how the rows were written. */
  Optional<Source> source();

  /**
   * A table of points.
   *
   * @param convention how its cells were read
   * @param width the number of coordinates that a row gives
   * @param sample the coordinates of data rows, evenly thinned where there are thousands; none for
   *     supplied points, which a result holds itself. Callers must leave the arrays as they are
   */
  record Source(Convention convention, int width, List<double[]> sample) {}
}
