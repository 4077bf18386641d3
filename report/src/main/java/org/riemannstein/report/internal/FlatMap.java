package org.riemannstein.report.internal;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;

/**
 * A flat, equal-area map of a surface.
 *
 * @param name what the caption calls it
 * @param across the horizontal axis
 * @param up the vertical axis
 * @param toPlane from an ambient point
 * @param fromPlane to an ambient point, where the map has one
 */
record FlatMap(
    String name,
    PlotFrame.Range across,
    PlotFrame.Range up,
    UnaryOperator<double[]> toPlane,
    BiFunction<Double, Double, Optional<double[]>> fromPlane) {
  /** Returns the map of a whole 2-sphere or 2-torus. */
  static Optional<FlatMap> whole(Manifold manifold) {
    Coordinates coordinates = manifold.coordinates();
    if (Notation.isGlobe(manifold)) {
      return Optional.of(
          new FlatMap(
              "Lambert's cylindrical equal-area map",
              new PlotFrame.Range("longitude from x1 towards x2 (degrees)", -180, 180),
              new PlotFrame.Range("x3, the sine of latitude", -1, 1),
              point -> new double[] {Math.toDegrees(Math.atan2(point[1], point[0])), point[2]},
              (longitude, z) ->
                  Optional.of(SphereProjections.point(Math.toDegrees(Math.asin(z)), longitude))));
    }
    if (coordinates.names().size() == 2 && Notation.isTorus(manifold)) {
      return Optional.of(
          new FlatMap(
              "The torus, cut open",
              new PlotFrame.Range(coordinates.names().get(0) + " (radians)", -Math.PI, Math.PI),
              new PlotFrame.Range(coordinates.names().get(1) + " (radians)", -Math.PI, Math.PI),
              coordinates::fromPoint,
              (first, second) -> Optional.of(coordinates.toPoint(new double[] {first, second}))));
    }
    return Optional.empty();
  }

  /**
   * Returns a close view of points that lie within about 70 degrees of their mean on the 2-sphere.
   */
  static Optional<FlatMap> close(Manifold manifold, List<double[]> points) {
    double[] centre = Clusters.centre(points);
    double radius = 1.05 * Doubles.max(Clusters.chords(points, centre));
    if (!Notation.isGlobe(manifold) || radius > 1.2 || radius < 1e-9) {
      return Optional.empty();
    }
    FlatMap map = SphereProjections.centred(centre, radius, 1, 1);
    double degrees = Math.toDegrees(radius);
    String place =
        String.format(Locale.ROOT, "(%.4f, %.4f, %.4f)", centre[0], centre[1], centre[2]);
    return Optional.of(
        new FlatMap(
            map.name + ", centred on " + place,
            new PlotFrame.Range("east of the centre (degrees)", -degrees, degrees),
            new PlotFrame.Range("north of the centre (degrees)", -degrees, degrees),
            point -> Vectors.times(Math.toDegrees(1), map.toPlane.apply(point)),
            (x, y) -> map.fromPlane.apply(Math.toRadians(x), Math.toRadians(y))));
  }

  /** Returns a function's value at a place on the map, or NaN off the manifold. */
  double value(Manifold manifold, ToDoubleFunction<double[]> function, double x, double y) {
    return fromPlane
        .apply(x, y)
        .filter(manifold::contains)
        .map(function::applyAsDouble)
        .orElse(Double.NaN);
  }
}
