package org.riemannstein.core.selection;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * A place in the search.
 *
 * @param operator the index of the operator
 * @param family the index of the kernel
 * @param steps for each scale group, its scale over the points' spread, in half powers of two
 */
record Candidate(int operator, int family, List<Integer> steps) {

  /** 256 times the spread. A wider kernel is a polynomial but for rounding. */
  private static final int WIDEST = 16;

  /** A 256th of the spread. A narrower kernel joins no two points. */
  private static final int NARROWEST = -16;

  /** Returns a copy with one group's step changed, or every group's for a negative index. */
  Candidate shifted(int group, int change) {
    Integer[] moved = steps.toArray(Integer[]::new);
    for (int k = Math.max(0, group); k < (group < 0 ? moved.length : group + 1); k++) {
      moved[k] = Ints.constrainToRange(moved[k] + change, NARROWEST, WIDEST);
    }
    return new Candidate(operator, family, List.of(moved));
  }

  /** Rounds to three digits, so that a job can state the same scales exactly. */
  double[] scales(double[] spreads) {
    return Tabulate.doubles(
        spreads.length,
        k ->
            new BigDecimal(spreads[k] * Math.pow(2, steps.get(k) / 2.0))
                .round(new MathContext(3))
                .doubleValue());
  }
}
