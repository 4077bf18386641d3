package org.riemannstein.integrators.cubature;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;

/**
 * Draws within a cell: a node by its weight, then a place in that node's own part of the cell, kept
 * by the interpolated density.
 */
final class CellDraws {
  /** The density seldom rises by more than this factor within a node's part. */
  private static final double HEADROOM = 3;

  private static final int MOST_TRIES = 50;

  private final Cell cell;
  private final ProductRule grid;
  private final double[] cumulative;

  CellDraws(Cell cell) {
    this.cell = cell;
    grid = cell.grid;
    cumulative = Vectors.times(grid.weights(), cell.densities());
    for (int node = 1; node < cumulative.length; node++) {
      cumulative[node] += cumulative[node - 1];
    }
  }

  double[] draw(RandomGenerator random) {
    double[] place = new double[grid.dimension];
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      int found =
          Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
      int node = Math.min(cumulative.length - 1, found < 0 ? -found - 1 : found);
      double rise = 0;
      for (int axis = 0; axis < place.length; axis++) {
        LineRule rule = grid.rule(axis);
        int index = grid.index(node, axis);
        double before = Arrays.stream(rule.weights, 0, index).sum();
        place[axis] = 2 * (before + random.nextDouble() * rule.weights[index]) - 1;
        double[] logs = grid.line(cell.logs, node, axis);
        double own = rule.interpolate(logs, place[axis]) - logs[index];
        // Beside an end of the density its log has no interpolant, and the node's own value stands.
        rise += Double.isFinite(own) ? own : 0;
      }
      if (random.nextDouble() * HEADROOM < Math.exp(rise)) {
        break;
      }
    }
    return grid.pointAt(place);
  }
}
