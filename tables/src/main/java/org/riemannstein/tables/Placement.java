package org.riemannstein.tables;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.Arguments;

/** Puts the rows of a table on a manifold. */
final class Placement {
  private final Manifold manifold;
  private final Coordinates coordinates;
  private final Conversion conversion;
  private final double tolerance;

  /** Refuses an {@code as} that does not suit the manifold. */
  Placement(Arguments arguments, Manifold manifold) {
    this.manifold = manifold;
    coordinates = manifold.coordinates();
    Form form = Form.of(arguments);
    if (!suits(form)) {
      List<String> suitable =
          Arrays.stream(Form.values()).filter(this::suits).map(Form::word).toList();
      throw arguments.mistake(
          Table.AS,
          "'"
              + form.word()
              + "' does not describe points of this manifold; choose from "
              + NearestWord.list(suitable));
    }
    int matrixRows = manifold.as(MatrixSpace.class).map(MatrixSpace::rows).orElse(0);
    conversion =
        Conversion.of(
            form, coordinates.names().size(), isSphere(1), coordinates::isAngle, matrixRows);
    // Three decimals must pass however many coordinates there are.
    tolerance = Math.max(Conversion.ROUNDING, 0.001 * Math.sqrt(manifold.ambientDimension()));
  }

  Conversion conversion() {
    return conversion;
  }

  int ambientDimension() {
    return manifold.ambientDimension();
  }

  /** Returns the ambient point of the scan's current row. */
  double[] point(double[] values, Scan scan) {
    double[] given = coordinates.toPoint(conversion.apply(values, scan));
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
    return coordinates.ambientScore(point, conversion.inRowOrder(gradient));
  }

  private boolean suits(Form form) {
    return switch (form) {
      case CARTESIAN -> true;
      case LAT_LON, DEC_INC -> isSphere(2);
      case DEGREES, RADIANS ->
          isSphere(1)
              || IntStream.range(0, coordinates.names().size()).anyMatch(coordinates::isAngle);
      case QUATERNION ->
          manifold
              .as(MatrixSpace.class)
              .filter(space -> space.rows() == 3 && space.columns() == 3)
              .isPresent();
      case MATRIX_BY_COLUMNS -> manifold.has(MatrixSpace.class);
    };
  }

  private boolean isSphere(int dimension) {
    return manifold.has(UnitSphere.class) && manifold.dimension() == dimension;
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
        + NearestWord.list(
            Arrays.stream(values, 0, conversion.columns()).mapToObj(String::valueOf).toList())
        + ")";
  }
}
