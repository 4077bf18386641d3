package org.riemannstein.integrators.cubature;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.integrators.shared.BatchEvaluation;
import org.riemannstein.numerics.sample.Indices;

/**
 * Integrates a function across its steps and kinks in one cell. Each line of nodes that an edge
 * crosses is cut there, and each piece gets a rule of its own, as in the first step of Saye,
 * "High-order quadrature methods for implicitly defined surfaces and volumes in hyperrectangles",
 * SIAM Journal on Scientific Computing 37, 2015. The density on the pieces is interpolated, and
 * costs no evaluation.
 */
final class CutCell {
  /** Past this error in the log density, the density itself interpolates more safely. */
  private static final double LOOSEST_LOG = 0.1;

  private final Cell cell;
  private final ProductRule grid;
  private final Observable observable;
  private final BatchEvaluation batch;

  /** By axis. */
  private final List<List<Crossing>> crossings = new ArrayList<>();

  /** By axis, the mass of any region that may lie between the nodes. */
  private final double[] unseen;

  CutCell(Cell cell, Observable observable, BatchEvaluation batch, List<double[]> places) {
    this.cell = cell;
    this.observable = observable;
    this.batch = batch;
    grid = cell.grid;
    unseen = new double[grid.dimension];
    IntStream.range(0, grid.dimension).forEach(axis -> crossings.add(new ArrayList<>()));
    for (Observable edge : observable.edges()) {
      double[] levels = edge.at(places);
      boolean crosses = false;
      for (int axis = 0; axis < grid.dimension; axis++) {
        crosses |= crossings.get(axis).addAll(Crossing.find(grid, axis, edge, levels, batch));
      }
      if (!crosses) {
        boundUnseenRegion(levels);
      }
    }
  }

  /** Measured: without this, a region that holds no node gets the probability 0 with no margin. */
  private void boundUnseenRegion(double[] levels) {
    PeakBound nearest = PeakBound.of(grid, Vectors.times(levels[0] > 0 ? -1 : 1, levels));
    if (nearest.height() < 0 && nearest.height() + nearest.rise() > 0) {
      double mass = Math.exp(cell.logs[nearest.node()]) / grid.size;
      Arrays.setAll(unseen, k -> unseen[k] + mass * nearest.rises()[k] / nearest.rise());
    }
  }

  /**
   * Returns moments that were found from the nodes alone, corrected on the lines that are cut. The
   * terms are the density times the deviation.
   */
  CellMoments correct(CellMoments plain, double[] terms, double[] weights) {
    int axis = Indices.largest(crossings.stream().mapToDouble(List::size).toArray());
    double size = Math.max(plain.deviation(), plain.largest() > 0 ? plain.largest() : 1);
    if (crossings.get(axis).isEmpty()) {
      double[] errors = Vectors.plus(plain.errors(), size, unseen);
      boolean isRough = plain.isRough() || Doubles.max(unseen) > 0;
      return new CellMoments(plain.mean(), plain.deviation(), plain.largest(), errors, isRough);
    }
    Crossing.solve(crossings.get(axis), grid, axis, batch);
    Map<Integer, List<Crossing>> byLine =
        crossings.get(axis).stream().collect(Collectors.groupingBy(crossing -> crossing.line));
    LineRule rule = grid.rule(axis);
    double[] integrals = new double[grid.size];
    double error = 0;
    double deviation = 0;
    for (int start : grid.lines(axis)) {
      double[] line =
          byLine.containsKey(start)
              ? inPieces(start, axis, byLine.get(start), plain.mean())
              : integrate(rule, grid.line(terms, start, axis));
      for (int i = 0; i < grid.order; i++) {
        integrals[start + i * grid.stride(axis)] = line[0];
      }
      deviation += weights[start] / rule.weights[0] * line[1];
      error += weights[start] / rule.weights[0] * line[2];
    }
    boolean isRough = isRough(byLine);
    double[] errors = grid.errors(integrals, weights, isRough);
    errors[axis] = error;
    double mean = plain.mean() + Vectors.dot(weights, integrals) / cell.mass;
    double[] all = Vectors.plus(errors, size, unseen);
    return new CellMoments(mean, deviation / cell.mass, plain.largest(), all, isRough);
  }

  /**
   * The lines' integrals have a kink where an edge turns, leaves the cell or meets another.
   * Measured: allowing for that halves the misses.
   */
  private boolean isRough(Map<Integer, List<Crossing>> byLine) {
    return byLine.size() < grid.size / grid.order
        || byLine.values().stream().mapToInt(List::size).distinct().count() > 1
        || crossings.stream().flatMap(List::stream).map(cut -> cut.edge).distinct().count() > 1;
  }

  /**
   * Returns the integral of a line's terms, that of their absolute values, and the likely error.
   */
  private static double[] integrate(LineRule rule, double[] terms) {
    double size = 0;
    for (int i = 0; i < terms.length; i++) {
      size += rule.weights[i] * Math.abs(terms[i]);
    }
    return new double[] {Vectors.dot(rule.weights, terms), size, rule.error(rule.squares(terms))};
  }

  private double[] inPieces(int start, int axis, List<Crossing> cuts, double mean) {
    LineRule rule = grid.rule(axis);
    LineRule open = grid.openRule();
    double[] ends = new double[cuts.size() + 2];
    ends[0] = -1;
    ends[1] = 1;
    for (int k = 0; k < cuts.size(); k++) {
      ends[k + 2] = cuts.get(k).root();
    }
    Arrays.sort(ends);
    double[] places = new double[(ends.length - 1) * grid.order];
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      double x = open.nodes[i % grid.order];
      places[i] = (ends[i / grid.order] * (1 - x) + ends[i / grid.order + 1] * (1 + x)) / 2;
      points.add(grid.pointOn(start, axis, places[i]));
    }
    double[] values = observable.at(batch.places(points));
    double[] logs = grid.line(cell.logs, start, axis);
    double logError = rule.interpolationError(rule.squares(logs));
    boolean inLogs = logError < LOOSEST_LOG;
    double[] known = inLogs ? logs : Arrays.stream(logs).map(Math::exp).toArray();
    double plainError = inLogs ? 0 : rule.interpolationError(rule.squares(known));
    double[] total = new double[3];
    for (int piece = 0; piece + 1 < ends.length; piece++) {
      double[] terms = new double[grid.order];
      double interpolationError = 0;
      for (int i = 0; i < terms.length; i++) {
        double density = rule.interpolate(known, places[piece * grid.order + i]);
        double deviation = values[piece * grid.order + i] - mean;
        if (Math.abs(deviation) < CellMoments.HUGE) {
          terms[i] = (inLogs ? Math.exp(density) : density) * deviation;
          interpolationError +=
              open.weights[i]
                  * (inLogs ? logError * Math.abs(terms[i]) : plainError * Math.abs(deviation));
        }
      }
      double[] own = integrate(open, terms);
      // The interpolant's error changes sign at every node, so most of it cancels.
      own[2] += interpolationError / grid.order;
      total = Vectors.plus(total, (ends[piece + 1] - ends[piece]) / 2, own);
    }
    return total;
  }
}
