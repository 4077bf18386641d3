package org.riemannstein.estimators.draws;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The control variate div(p φ v) / p of a monomial φ and a vector field v. Its mean is zero, and it
 * needs the scores of only the factors that v moves.
 *
 * @param field the number of v among the {@link Fields}
 * @param axes the ambient axes that φ multiplies, rising, with repeats
 * @param isBounded whether flat coordinates are bounded first
 */
record Term(int field, List<Integer> axes, boolean isBounded) {
  Term times(int axis) {
    List<Integer> more = new ArrayList<>(axes);
    more.add(axis);
    Collections.sort(more);
    return new Term(field, more, isBounded);
  }
}
