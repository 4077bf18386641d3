package org.riemannstein.report.internal;

/**
 * The centres of equal cells that tile a rectangle, numbered row by row from the bottom.
 *
 * @param across the horizontal range
 * @param up the vertical range
 * @param columns the number of cells across
 * @param rows the number of cells up
 */
record Raster(PlotFrame.Range across, PlotFrame.Range up, int columns, int rows) {
  int size() {
    return columns * rows;
  }

  /** Returns the place of a column and a row, which need not be whole. */
  double[] place(double column, double row) {
    return new double[] {across.at((column + 0.5) / columns), up.at((row + 0.5) / rows)};
  }

  double[] place(int cell) {
    int row = cell / columns;
    return place(cell % columns, row);
  }

  /** Returns the cell that holds a place, or −1. */
  int cell(double[] place) {
    double x = across.fraction(place[0]);
    double y = up.fraction(place[1]);
    return x >= 0 && x <= 1 && y >= 0 && y <= 1
        ? Math.min(rows - 1, (int) (y * rows)) * columns
            + Math.min(columns - 1, (int) (x * columns))
        : -1;
  }
}
