package org.riemannstein.tables;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Tabulated;

/** Puts the rows of a table on a manifold. */
record Placement(Manifold manifold, Convention convention, UnaryOperator<double[]> toGradient) {
  /** How far rounding may take a unit vector from its place; two decimals stay within it. */
  private static final double ROUNDING = 0.01;

  /** Returns how far from the manifold rounding may take a point. */
  static double tolerance(Manifold manifold) {
    // Three decimals must pass however many coordinates there are.
    return manifold
        .as(Triangulated.class)
        .map(mesh -> mesh.diameter() / 4)
        .orElse(Math.max(ROUNDING, 0.001 * Math.sqrt(manifold.ambientDimension())));
  }

  /**
   * Returns the ambient point of the scan's current row, from the cells that the convention takes.
   */
  double[] point(double[] values, Scan scan) {
    double[] given =
        manifold.coordinates().toPoint(scan.atRow(() -> convention.toCoordinates(values)));
    if (!Vectors.isFinite(given)) {
      throw outside(values, scan);
    }
    double[] point = manifold.nearestPoint(given);
    double distance = Math.sqrt(Vectors.squaredDistance(given, point));
    if (!(distance <= tolerance(manifold))) {
      throw scan.mistake(
          String.format(
              "%s is %s away from the manifold, which is more than rounding; %s",
              show(values), (float) distance, causeOfDistance()));
    }
    if (!manifold.contains(point)) {
      throw outside(values, scan);
    }
    return point;
  }

  /** Returns the ambient score, from the gradient in the manifold's coordinates. */
  double[] score(double[] point, double[] gradient, Scan scan) {
    double[] score = manifold.coordinates().ambientScore(point, toGradient.apply(gradient));
    if (!Vectors.isFinite(score)) {
      throw scan.mistake(
          "the score is not finite on the manifold, so the point may be on its edge; remove the"
              + " row");
    }
    return score;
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
    return "(" + NearestWord.list(Arrays.stream(values).mapToObj(String::valueOf).toList()) + ")";
  }

  Tabulated.Source source() {
    return new Tabulated.Source(convention, manifold.coordinates().names().size(), List.of());
  }
}
