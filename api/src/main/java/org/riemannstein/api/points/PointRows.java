package org.riemannstein.api.points;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riemannstein.api.Warning;

/**
 * Points, and how they relate to the rows that they came from. The arrays are the caller's to keep.
 *
 * @param points one for each row that was kept
 * @param columns the extra columns at those rows, as written, under the names that were asked for
 * @param inputRows the data rows of all files, kept or not
 * @param rowOfPoint each point's index, from 0, among those rows
 * @param warnings of rows that were skipped, and of doubtful units
 */
public record PointRows(
    Points points,
    Map<String, double[]> columns,
    int inputRows,
    int[] rowOfPoint,
    List<Warning> warnings) {
  /** Wraps points that are one to a row. */
  public static PointRows of(Points points) {
    return new PointRows(
        points, Map.of(), points.count(), IntStream.range(0, points.count()).toArray(), List.of());
  }
}
