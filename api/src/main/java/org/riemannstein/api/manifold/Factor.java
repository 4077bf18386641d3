package org.riemannstein.api.manifold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One factor of a product, and where its ambient coordinates begin.
 *
 * @param manifold the factor
 * @param offset the index of its first ambient coordinate in the whole point
 */
public record Factor(Manifold manifold, int offset) {
  /** Returns the factors that are not themselves products. Any other manifold is its own one. */
  public static List<Factor> leavesOf(Manifold whole) {
    Optional<ProductSpace> product = whole.as(ProductSpace.class);
    if (product.isEmpty()) {
      return List.of(new Factor(whole, 0));
    }
    List<Factor> leaves = new ArrayList<>();
    for (Factor factor : product.get().factors().values()) {
      for (Factor leaf : leavesOf(factor.manifold)) {
        leaves.add(new Factor(leaf.manifold, factor.offset + leaf.offset));
      }
    }
    return List.copyOf(leaves);
  }

  /** Returns the number of ambient coordinates. */
  public int size() {
    return manifold.ambientDimension();
  }

  /** Returns a copy of this factor's part of a whole point or vector. */
  public double[] of(double[] whole) {
    return Arrays.copyOfRange(whole, offset, offset + size());
  }

  /** Writes this factor's part into a whole point or vector. */
  public void put(double[] part, double[] whole) {
    System.arraycopy(part, 0, whole, offset, size());
  }
}
