package org.riemannstein.api.manifold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The factors' coordinates end to end. */
final class ProductCoordinates implements Coordinates {
  private record Part(Factor factor, Coordinates own, int from, int to) {
    double[] of(double[] coordinates) {
      return Arrays.copyOfRange(coordinates, from, to);
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final BitSet angles = new BitSet();
  private final int ambientDimension;

  ProductCoordinates(Map<String, Factor> factors, int ambientDimension) {
    this.ambientDimension = ambientDimension;
    for (Map.Entry<String, Factor> entry : factors.entrySet()) {
      Coordinates own = entry.getValue().manifold().coordinates();
      List<String> ownNames = own.names();
      parts.add(new Part(entry.getValue(), own, names.size(), names.size() + ownNames.size()));
      for (int i = 0; i < ownNames.size(); i++) {
        angles.set(names.size(), own.isAngle(i));
        names.add(
            ownNames.size() == 1
                ? entry.getKey()
                : entry.getKey() + (ownNames.get(i).startsWith("[") ? "" : ".") + ownNames.get(i));
      }
    }
  }

  @Override
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  @Override
  public boolean isAngle(int index) {
    return angles.get(index);
  }

  @Override
  public double[] fromPoint(double[] point) {
    double[] coordinates = new double[names.size()];
    for (Part part : parts) {
      System.arraycopy(
          part.own.fromPoint(part.factor.of(point)),
          0,
          coordinates,
          part.from,
          part.to - part.from);
    }
    return coordinates;
  }

  @Override
  public double[] toPoint(double[] coordinates) {
    double[] point = new double[ambientDimension];
    for (Part part : parts) {
      part.factor.put(part.own.toPoint(part.of(coordinates)), point);
    }
    return point;
  }

  @Override
  public double[] ambientScore(double[] point, double[] gradient) {
    double[] score = new double[ambientDimension];
    for (Part part : parts) {
      part.factor.put(part.own.ambientScore(part.factor.of(point), part.of(gradient)), score);
    }
    return score;
  }

  @Override
  public double logJacobian(double[] point) {
    double sum = 0;
    for (Part part : parts) {
      sum += part.own.logJacobian(part.factor.of(point));
    }
    return sum;
  }
}
