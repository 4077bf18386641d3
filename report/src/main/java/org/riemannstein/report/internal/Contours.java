package org.riemannstein.report.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/**
 * The outlines of a density's highest regions. A region's height is a quantile of the heights at
 * the draws (Hyndman, 1996).
 */
final class Contours {
  private final Raster grid;
  private final double[] heights;
  private final double[] atDraws;

  private Contours(Raster grid, double[] heights, double[] atDraws) {
    this.grid = grid;
    this.heights = heights;
    this.atDraws =
        Arrays.stream(atDraws)
            .map(height -> Double.isNaN(height) ? Double.NEGATIVE_INFINITY : height)
            .sorted()
            .toArray();
  }

  /** Takes the log density in each cell and at each draw. */
  static Contours exact(Raster grid, double[] inCells, List<double[]> places, double[] atDraws) {
    double[] heights = inCells.clone();
    // A spot or a ring that is thinner than a cell would fall between the centres.
    for (int i = 0; i < atDraws.length; i++) {
      int cell = grid.cell(places.get(i));
      if (cell >= 0 && atDraws[i] > inCells[cell] + 1) {
        heights[cell] = Math.max(heights[cell], atDraws[i]);
      }
    }
    return new Contours(grid, heights, atDraws);
  }

  static Contours smoothed(Raster grid, IntPredicate inside, List<double[]> places) {
    double[] heights =
        Arrays.stream(new KernelDensity(grid, inside).smooth(places)).map(Math::log).toArray();
    return new Contours(
        grid,
        heights,
        places.stream()
            .mapToInt(grid::cell)
            .filter(cell -> cell < 0 || inside.test(cell))
            .mapToDouble(cell -> cell < 0 ? Double.NEGATIVE_INFINITY : heights[cell])
            .toArray());
  }

  /**
   * Returns the closed curves round the smallest region with a probability, by marching squares.
   */
  List<List<double[]>> loops(double probability) {
    if (atDraws.length == 0) {
      return List.of();
    }
    double level = atDraws[(int) ((1 - probability) * (atDraws.length - 1))];
    // Rounding must not cut holes in a flat density.
    level -= 1e-9 * (1 + Math.abs(level));
    Map<Edge, Edge> next = new LinkedHashMap<>();
    for (int row = -1; row < grid.rows(); row++) {
      for (int column = -1; column < grid.columns(); column++) {
        link(column, row, level, next);
      }
    }
    List<List<double[]>> loops = new ArrayList<>();
    while (!next.isEmpty()) {
      List<double[]> loop = new ArrayList<>();
      for (Edge edge = next.keySet().iterator().next();
          next.containsKey(edge);
          edge = requireNonNull(next.remove(edge))) {
        loop.add(crossing(edge, level));
      }
      loops.add(loop);
    }
    return loops;
  }

  /** A step from a centre inside the region to its neighbour outside. */
  private record Edge(int column, int row, int outerColumn, int outerRow) {}

  /**
   * Walks round a square of four centres, and joins each way out of the region to the next way in.
   */
  private void link(int column, int row, double level, Map<Edge, Edge> next) {
    int[] x = {column, column + 1, column + 1, column};
    int[] y = {row, row, row + 1, row + 1};
    for (int from = 0; from < 4; from++) {
      int out = (from + 1) % 4;
      if (height(x[from], y[from]) > level && !(height(x[out], y[out]) > level)) {
        int back = out;
        while (!(height(x[back], y[back]) > level)) {
          back = (back + 1) % 4;
        }
        int before = (back + 3) % 4;
        next.put(
            new Edge(x[from], y[from], x[out], y[out]),
            new Edge(x[back], y[back], x[before], y[before]));
      }
    }
  }

  private double height(int column, int row) {
    return column < 0 || row < 0 || column >= grid.columns() || row >= grid.rows()
        ? Double.NEGATIVE_INFINITY
        : heights[row * grid.columns() + column];
  }

  private double[] crossing(Edge edge, double level) {
    double inner = height(edge.column, edge.row);
    double outer = height(edge.outerColumn, edge.outerRow);
    double share = Double.isFinite(inner - outer) ? (inner - level) / (inner - outer) : 0.5;
    return grid.place(
        edge.column + share * (edge.outerColumn - edge.column),
        edge.row + share * (edge.outerRow - edge.row));
  }
}
