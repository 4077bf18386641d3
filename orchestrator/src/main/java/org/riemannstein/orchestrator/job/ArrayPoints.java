package org.riemannstein.orchestrator.job;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SuppliedPoints;

/** Points, and perhaps scores, that a Java caller gave in the manifold's coordinates. */
public final class ArrayPoints implements SuppliedPoints {
  private static final double ROUNDING = 0.01;

  private final Points points;

  /** Copies the arrays, and refuses a point that is off the manifold by more than rounding. */
  public ArrayPoints(Manifold manifold, double[][] draws, double @Nullable [][] scores) {
    Points placed =
        Points.generate(
            Points.Origin.SUPPLIED,
            draws.length,
            row -> place(manifold, checked(manifold, draws, row, "draws"), row));
    if (scores != null && scores.length != draws.length) {
      throw new InvalidInputException(
          "there are "
              + scores.length
              + " scores for "
              + draws.length
              + " draws; give one for each");
    }
    Coordinates coordinates = manifold.coordinates();
    points =
        scores == null
            ? placed
            : placed.withScores(
                row ->
                    coordinates.ambientScore(
                        placed.point(row), checked(manifold, scores, row, "scores")));
  }

  private static double[] checked(Manifold manifold, double[][] rows, int row, String name) {
    List<String> names = manifold.coordinates().names();
    if (rows[row].length != names.size() || !Vectors.isFinite(rows[row])) {
      throw new InvalidInputException(
          name
              + "["
              + row
              + "] is "
              + Arrays.toString(rows[row])
              + "; give a finite number for each of "
              + names);
    }
    return rows[row];
  }

  private static double[] place(Manifold manifold, double[] coordinates, int row) {
    double[] ambient = manifold.coordinates().toPoint(coordinates);
    if (Vectors.isFinite(ambient)) {
      double[] point = manifold.nearestPoint(ambient);
      if (Vectors.squaredDistance(point, ambient) <= ROUNDING * ROUNDING
          && manifold.contains(point)) {
        return point;
      }
    }
    throw new InvalidInputException(
        "draws["
            + row
            + "] is "
            + Arrays.toString(coordinates)
            + ", which is not on "
            + manifold
            + "; correct it, or leave it out");
  }

  @Override
  public List<String> columnNames() {
    return List.of();
  }

  @Override
  public boolean hasScores() {
    return points.hasScores();
  }

  @Override
  public PointRows load(Set<String> extraColumns) {
    return PointRows.of(points);
  }
}
