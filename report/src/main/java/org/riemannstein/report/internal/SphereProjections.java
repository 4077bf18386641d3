package org.riemannstein.report.internal;

import java.util.Optional;
import org.riemannstein.api.compute.Vectors;

/**
 * Equal-area maps of the 2-sphere, from the formulas in Snyder's Map Projections: A Working Manual
 * (1987).
 */
final class SphereProjections {
  /** How far each net of a pair is from the middle, in radii. */
  static final double NET_OFFSET = 1.06;

  private SphereProjections() {}

  static double[] point(double latitude, double longitude) {
    double up = Math.toRadians(latitude);
    double round = Math.toRadians(longitude);
    return new double[] {
      Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)
    };
  }

  /**
   * Returns Lambert's azimuthal map out to a chord from its centre. A sign of −1 mirrors its axis.
   */
  static FlatMap centred(double[] centre, double chord, int acrossSign, int upSign) {
    double[] east = Vectors.unit(new double[] {-centre[1], centre[0], 0});
    double[] right = Vectors.times(acrossSign, east);
    double height = centre[0] * east[1] - centre[1] * east[0];
    double[] north = {-centre[2] * east[1], centre[2] * east[0], height};
    double[] top = Vectors.times(upSign, north);
    return new FlatMap(
        "Lambert's azimuthal equal-area map",
        span(chord),
        span(chord),
        point ->
            Vectors.times(
                Math.sqrt(2 / (1 + Vectors.dot(point, centre))),
                new double[] {Vectors.dot(point, right), Vectors.dot(point, top)}),
        (x, y) -> {
          double squared = x * x + y * y;
          double[] foot = Vectors.times(1 - squared / 2, centre);
          double[] way = Vectors.plus(Vectors.times(x, right), y, top);
          double[] point = Vectors.plus(foot, Math.sqrt(1 - squared / 4), way);
          return squared > 4 ? Optional.empty() : Optional.of(point);
        });
  }

  /** Returns Hammer's map, which fills an ellipse with half-axes 2 and 1. */
  static FlatMap hammer(int acrossSign) {
    return new FlatMap(
        "Hammer's equal-area map",
        span(2),
        span(1),
        point -> {
          double half = Math.atan2(point[1], point[0]) / 2;
          double cos = Math.hypot(point[0], point[1]);
          return Vectors.times(
              1 / Math.sqrt(1 + cos * Math.cos(half)),
              new double[] {2 * acrossSign * cos * Math.sin(half), point[2]});
        },
        (x, y) -> {
          double squared = x * x / 4 + y * y;
          double scale = Math.sqrt(2 - squared);
          double up = Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, y * scale))));
          double round = 2 * Math.toDegrees(Math.atan2(acrossSign * x / 2 * scale, 1 - squared));
          return squared > 1 ? Optional.empty() : Optional.of(point(up, round));
        });
  }

  /**
   * Returns Schmidt's net, on which a point and its opposite are one. Seen from above, the first
   * axis is at the top if the third points down, and otherwise on the right.
   */
  static FlatMap net(boolean down) {
    return new FlatMap(
        "An equal-area stereonet",
        span(1),
        span(1),
        point -> onNet(point[2] < 0 ? Vectors.times(-1, point) : point, down),
        (x, y) -> offNet(x, y, 1, down));
  }

  /** Returns the net of the lower hemisphere, with that of the upper one on its right. */
  static FlatMap twoNets() {
    return new FlatMap(
        "Equal-area stereonets",
        span(1 + NET_OFFSET),
        span(1),
        point ->
            Vectors.plus(onNet(point, true), point[2] < 0 ? 1 : -1, new double[] {NET_OFFSET, 0}),
        (x, y) -> x > 0 ? offNet(x - NET_OFFSET, y, -1, true) : offNet(x + NET_OFFSET, y, 1, true));
  }

  private static double[] onNet(double[] point, boolean down) {
    return Vectors.times(
        1 / Math.sqrt(1 + Math.abs(point[2])),
        new double[] {point[down ? 1 : 0], point[down ? 0 : 1]});
  }

  private static Optional<double[]> offNet(double x, double y, int side, boolean down) {
    double squared = x * x + y * y;
    double scale = Math.sqrt(2 - squared);
    double[] point = {scale * (down ? y : x), scale * (down ? x : y), side * (1 - squared)};
    return squared > 1 ? Optional.empty() : Optional.of(point);
  }

  private static PlotFrame.Range span(double half) {
    return new PlotFrame.Range("", -half, half);
  }
}
