package org.riemannstein.tables;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.ConventionPlugin;
import org.riemannstein.api.plugin.Plugin;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Tabulated;

/** Puts the rows of a table on a manifold. */
final class Placement {
  /** How far rounding may take a unit vector from its place; two decimals stay within it. */
  private static final double ROUNDING = 0.01;

  private final Manifold manifold;
  private final Coordinates coordinates;
  private final Convention convention;
  private final UnaryOperator<double[]> toGradient;
  private final int width;
  private final double tolerance;

  /** Refuses an {@code as} that does not suit the manifold. */
  Placement(Arguments arguments, Manifold manifold) {
    this.manifold = manifold;
    coordinates = manifold.coordinates();
    ConventionPlugin form = arguments.get(Table.AS);
    convention =
        Optional.of(form)
            .filter(plugin -> plugin.supports(manifold))
            .flatMap(plugin -> plugin.create(Shape.of(manifold)))
            .orElseThrow(
                () ->
                    arguments.mistake(
                        Table.AS,
                        "'"
                            + form.name()
                            + "' does not describe points of this manifold; choose from "
                            + NearestWord.list(
                                arguments.installed(ConventionPlugin.class).stream()
                                    .filter(plugin -> plugin.supports(manifold))
                                    .map(Plugin::name)
                                    .toList())));
    width = convention.columns().size();
    toGradient = convention::toGradient;
    tolerance = tolerance(manifold);
  }

  private Placement(Placement unnamed, Convention convention, UnaryOperator<double[]> toGradient) {
    manifold = unnamed.manifold;
    coordinates = unnamed.coordinates;
    width = unnamed.width;
    tolerance = unnamed.tolerance;
    this.convention = convention;
    this.toGradient = toGradient;
  }

  /** Returns how far from the manifold rounding may take a point. */
  static double tolerance(Manifold manifold) {
    // Three decimals must pass however many coordinates there are.
    return Math.max(ROUNDING, 0.001 * Math.sqrt(manifold.ambientDimension()));
  }

  /** Returns the placement that follows the names of the points' and the scores' columns. */
  Placement named(Table table, int[] columns, FilePoints.@Nullable Scores scores) {
    Convention named = HeaderNames.apply(table, columns, convention::forHeader, convention);
    UnaryOperator<double[]> unnamed = named::toGradient;
    return new Placement(
        this,
        named,
        scores == null
            ? unnamed
            : HeaderNames.apply(
                scores.table(), Ints.toArray(scores.columns()), named::gradientReader, unnamed));
  }

  List<Column> columns() {
    return convention.columns();
  }

  int ambientDimension() {
    return manifold.ambientDimension();
  }

  /** Returns the ambient point of the scan's current row. */
  double[] point(double[] values, Scan scan) {
    double[] given =
        coordinates.toPoint(
            scan.atRow(() -> convention.toCoordinates(Arrays.copyOf(values, width))));
    if (!Vectors.isFinite(given)) {
      throw outside(values, scan);
    }
    double[] point = manifold.nearestPoint(given);
    double distance = Math.sqrt(Vectors.squaredDistance(given, point));
    if (!(distance <= tolerance)) {
      throw scan.mistake(
          show(values)
              + " is "
              + (float) distance
              + " away from the manifold, which is more than rounding; "
              + causeOfDistance());
    }
    if (!manifold.contains(point)) {
      throw outside(values, scan);
    }
    return point;
  }

  /** Returns the ambient score, from the gradient in the manifold's coordinates. */
  double[] score(double[] point, double[] gradient) {
    return coordinates.ambientScore(point, toGradient.apply(gradient));
  }

  private String causeOfDistance() {
    if (manifold.has(MatrixSpace.class)) {
      return "the matrix may be scaled, a reflection in place of a rotation, or stored in the other"
          + " order, so check 'columns' and 'as'";
    }
    return manifold.has(UnitSphere.class)
        ? "its length is not 1, so normalise it, or check 'columns' and 'as'"
        : "check 'columns' and 'as'";
  }

  private InvalidInputException outside(double[] values, Scan scan) {
    return scan.mistake(
        show(values) + " lies outside the manifold's range; check its bounds, 'columns' and 'as'");
  }

  private String show(double[] values) {
    return "("
        + NearestWord.list(Arrays.stream(values, 0, width).mapToObj(String::valueOf).toList())
        + ")";
  }

  Tabulated.Source source() {
    return new Tabulated.Source(convention, coordinates.names().size(), List.of());
  }
}
