package org.riemannstein.api.kernel;

import org.riemannstein.api.compute.BlockMath;

/**
 * A batch of distances, and room for a kernel's derivatives at them. The framework implements this.
 *
 * <p>A rough kernel's higher derivatives blow up at r = 0, so each one past the operator's order is
 * multiplied by a further r²:
 *
 * <table>
 *   <caption>What {@link #term} must hold</caption>
 *   <tr><th>order<th>0<th>1<th>2<th>3<th>4
 *   <tr><td>1<td>ψ<td>ψ′<td>r²ψ″<td><td>
 *   <tr><td>2<td><td>ψ′<td>ψ″<td>r²ψ‴<td>r⁴ψ⁗
 * </table>
 */
public interface RadialBlock {
  /** Returns how many entries of each array are in use. */
  int count();

  /**
   * Returns the order of the operator, 1 or 2. Terms {@code order − 1} to {@code 2 · order} are
   * wanted.
   */
  int order();

  /**
   * Returns the last term that will be read. A kernel may save time by leaving out those after it.
   */
  default int highestDerivative() {
    return 2 * order();
  }

  /** Returns r², which the kernel must not change. */
  double[] squaredDistances();

  /** Returns the array to fill for the given derivative of ψ with respect to u = r²/2. */
  double[] term(int derivative);

  /** Returns one of three arrays, 0 to 2, for intermediate values. */
  double[] scratch(int index);

  /** Returns fast arithmetic on these arrays. */
  BlockMath math();
}
