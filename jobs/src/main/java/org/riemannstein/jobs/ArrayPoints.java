package org.riemannstein.jobs;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.points.PointRows;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.SuppliedPoints;

/** Points, and perhaps scores, that a Java caller gave in the manifold's coordinates. */
public final class ArrayPoints implements SuppliedPoints {
  private static final double ROUNDING = 0.01;

  private final Points points;
  private final Map<String, double[]> columns;

  /** Copies the arrays, and refuses a point that is off the manifold by more than rounding. */
  public ArrayPoints(Manifold manifold, double[][] draws, double @Nullable [][] scores) {
    this(manifold, draws, scores, Map.of());
  }

  /** Returns evaluations of the density, as a table with the one column {@code log}. */
  public static ArrayPoints evaluated(Manifold manifold, double[][] places, double[] logs) {
    if (places.length != logs.length || places.length == 0) {
      throw new InvalidInputException(
          String.format(
              "there are %s log densities for %s places; give some places, and a value for each",
              logs.length, places.length));
    }
    if (Doubles.contains(logs, Double.POSITIVE_INFINITY)) {
      throw new InvalidInputException("a log density is +Infinity; leave that place out");
    }
    return new ArrayPoints(
        manifold, places, null, Map.of(EvaluationsReader.LOG.name(), logs.clone()));
  }

  private ArrayPoints(
      Manifold manifold,
      double[][] draws,
      double @Nullable [][] scores,
      Map<String, double[]> columns) {
    this.columns = columns;
    Points placed =
        Points.generate(
            Points.Origin.SUPPLIED,
            draws.length,
            row -> place(manifold, checked(manifold, draws, row, "draws"), row));
    if (scores != null && scores.length != draws.length) {
      throw new InvalidInputException(
          String.format(
              "there are %s scores for %s draws; give one for each", scores.length, draws.length));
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
    if ((rows[row].length != names.size()
            && !(manifold.has(Triangulated.class) && rows[row].length == 3))
        || !Vectors.isFinite(rows[row])) {
      throw new InvalidInputException(
          String.format(
              "%s[%s] is %s; give a finite number for each of %s",
              name, row, Arrays.toString(rows[row]), names));
    }
    return rows[row];
  }

  private static double[] place(Manifold manifold, double[] coordinates, int row) {
    double[] ambient = manifold.coordinates().toPoint(coordinates);
    if (Vectors.isFinite(ambient)) {
      double[] point = manifold.nearestPoint(ambient);
      if (Vectors.squaredDistance(point, ambient)
              <= Math.pow(
                  manifold.as(Triangulated.class).map(mesh -> mesh.diameter() / 4).orElse(ROUNDING),
                  2)
          && manifold.contains(point)) {
        return point;
      }
    }
    throw new InvalidInputException(
        String.format(
            "draws[%s] is %s, which is not on %s; correct it, or leave it out",
            row, Arrays.toString(coordinates), manifold));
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
    for (String name : extraColumns) {
      if (!columns.isEmpty() && !columns.containsKey(name)) {
        throw new InvalidInputException(
            "the evaluations lack the simulator's output '"
                + name
                + "'; give them in a file with that column");
      }
    }
    int[] rows = IntStream.range(0, points.count()).toArray();
    return new PointRows(points, columns, points.count(), rows, List.of());
  }
}
