package org.riemannstein.tables;

import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;

/** Notices rows of data that were meant to be rotations or unit vectors, and are not. */
final class OffManifold {
  private final Manifold manifold;
  private int count;
  private int off;
  private String first = "";

  private OffManifold(Manifold manifold) {
    this.manifold = manifold;
  }

  /** Returns the check against the factor that rows of this width are compared with, if any. */
  static Optional<OffManifold> of(Manifold whole, int rowWidth) {
    for (Factor factor : Factor.leavesOf(whole)) {
      Manifold leaf = factor.manifold();
      boolean isRound =
          leaf.has(UnitSphere.class) || (leaf.has(MatrixSpace.class) && leaf.isCompact());
      if (isRound && factor.size() == rowWidth && leaf.coordinates().names().size() == rowWidth) {
        return Optional.of(new OffManifold(leaf));
      }
    }
    return Optional.empty();
  }

  void see(double[] row, Scan scan) {
    count++;
    double distance = Math.sqrt(Vectors.squaredDistance(row, manifold.nearestPoint(row)));
    if (!(distance <= Placement.tolerance(manifold)) && off++ == 0) {
      first = scan.place();
    }
  }

  Optional<Warning> warning() {
    boolean matrices = manifold.has(MatrixSpace.class);
    // Vectors of many lengths are ordinary data, such as covariates.
    if (off == 0 || (!matrices && 2 * off > count)) {
      return Optional.empty();
    }
    String rows =
        off + " of " + count + " rows of data are further from the manifold than rounding explains";
    String cause = matrices ? "It may be scaled, or a reflection" : "Its length is not 1";
    String fault = rows + ", and are used as they are; the first is " + first + ". " + cause;
    return Optional.of(
        WarningCode.OFF_MANIFOLD.warning(fault + ", so check the row, 'columns' and 'as'"));
  }
}
