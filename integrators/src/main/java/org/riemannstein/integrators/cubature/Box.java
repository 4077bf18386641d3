package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.linalg.Products;

/**
 * A part of the cube.
 *
 * @param low its lower corner
 * @param high its upper corner
 */
record Box(double[] low, double[] high) {
  /** The nodes of a thinner box would round to the same places. */
  private static final double THINNEST = 0x1p-42;

  static Box whole(int dimension) {
    double[] ones = Products.ones(dimension);
    return new Box(Vectors.times(-1, ones), ones);
  }

  double width(int axis) {
    return high[axis] - low[axis];
  }

  boolean canHalve(int axis) {
    return width(axis) > THINNEST;
  }

  /** Returns the place along an axis that a rule calls x, from −1 to 1. */
  double at(int axis, double x) {
    return (low[axis] * (1 - x) + high[axis] * (1 + x)) / 2;
  }

  boolean contains(double[] place) {
    for (int k = 0; k < place.length; k++) {
      if (place[k] < low[k] || place[k] > high[k]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the boxes that come of halving this one along each of some axes. */
  List<Box> halved(int... axes) {
    List<Box> parts = new ArrayList<>();
    for (int corner = 0; corner < 1 << axes.length; corner++) {
      Box part = new Box(low.clone(), high.clone());
      for (int k = 0; k < axes.length; k++) {
        ((corner >> k & 1) == 0 ? part.high : part.low)[axes[k]] = at(axes[k], 0);
      }
      parts.add(part);
    }
    return parts;
  }
}
