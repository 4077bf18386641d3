package org.riemannstein.numerics.geometry;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.ImplicitSurface;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * The ambient axes in groups that may each have a length scale: a curved factor, or one flat axis.
 */
public final class ScaleGroups {
  private final int[] groupOfAxis;
  private final BitSet flat = new BitSet();
  private final int count;
  private final int[] dimensions;
  private final double[] extents;

  /** Groups a manifold's axes. */
  public ScaleGroups(Manifold manifold) {
    groupOfAxis = new int[manifold.ambientDimension()];
    dimensions = new int[groupOfAxis.length];
    extents = new double[groupOfAxis.length];
    int group = -1;
    for (Factor leaf : Factor.leavesOf(manifold)) {
      boolean isFlat = leaf.manifold().has(FlatSpace.class);
      for (int axis = 0; axis < leaf.size(); axis++) {
        group += axis == 0 || isFlat ? 1 : 0;
        groupOfAxis[leaf.offset() + axis] = group;
        flat.set(group, isFlat);
        extents[group] =
            Math.max(
                1,
                leaf.manifold()
                    .as(ImplicitSurface.class)
                    .map(ImplicitSurface::extent)
                    .or(
                        () ->
                            leaf.manifold().as(Triangulated.class).map(mesh -> mesh.diameter() / 4))
                    .orElse(1.0));
        dimensions[group] = isFlat ? 1 : leaf.manifold().dimension();
      }
    }
    count = group + 1;
  }

  /** Returns the number of groups. */
  public int count() {
    return count;
  }

  /** Returns the group of an ambient axis. */
  public int of(int axis) {
    return groupOfAxis[axis];
  }

  /** Returns whether a group is a flat axis. */
  public boolean isFlat(int group) {
    return flat.get(group);
  }

  /** Returns about the radius of a curved group, which is 1 unless the user's units set it. */
  public double extent(int group) {
    return extents[group];
  }

  /** Spreads one value, or one for each group, over the ambient axes. */
  public double[] perAxis(double[] values) {
    return Tabulate.doubles(groupOfAxis, group -> values[values.length == 1 ? 0 : group]);
  }

  /** Returns a group's dimension as a manifold. */
  public int dimension(int group) {
    return dimensions[group];
  }

  /** Returns the ambient axes that run over the whole line. */
  public static int[] unboundedAxes(Manifold manifold) {
    return Factor.leavesOf(manifold).stream()
        .filter(
            leaf -> leaf.manifold().has(FlatSpace.class) && !leaf.manifold().has(Boundary.class))
        .flatMapToInt(leaf -> IntStream.range(leaf.offset(), leaf.offset() + leaf.size()))
        .toArray();
  }
}
