package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/** The sums over a cubature's cells, and each cell's part in their errors. */
final class GlobalErrorEstimate {
  /**
   * No hidden peak is taken to be higher than the highest node of all by more than this, in logs.
   */
  private static final double HEADROOM = 2;

  /**
   * Where this fraction of an integral lies at the end of what arithmetic can reach, it has no end.
   */
  private static final double UNREACHED_FRACTION = 0.02;

  /** A function this many times its usual size is in its far tail. */
  private static final double FAR = 1e3;

  /** Only an overflow on the way to infinity gives a mean this large in a cell. */
  private static final double OVERFLOWING = 1e60;

  /**
   * The rounding of the chart and the density, as a fraction of the spread. The cube's own end cuts
   * as much from a heavy tail.
   */
  static final double ROUNDING = 1e-12;

  private final List<Cell> cells;

  /** What turns each cell's units into fractions of the whole mass. */
  final double[] scales;

  private final double[] hidden;
  private final double[] factors;
  final Figure logMass;
  final List<Integral> integrals = new ArrayList<>();

  /** Takes the calibration of each function, and then of the mass. */
  GlobalErrorEstimate(List<Cell> cells, List<ErrorCalibration> calibrations) {
    int functions = calibrations.size() - 1;
    factors = calibrations.stream().mapToDouble(ErrorCalibration::factor).toArray();
    this.cells = cells;
    double unit = Double.NEGATIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (Cell cell : cells) {
      unit = Math.max(unit, cell.logUnit);
      highest = Math.max(highest, cell.level);
    }
    double mass = 0;
    for (Cell cell : cells) {
      mass += cell.mass * Math.exp(cell.logUnit - unit);
    }
    double logTotal = unit + Math.log(mass);
    scales = new double[cells.size()];
    hidden = new double[cells.size()];
    for (int c = 0; c < scales.length; c++) {
      Cell cell = cells.get(c);
      // The log of the total is rounded, and the fractions must still sum to 1.
      scales[c] = Math.exp(cell.logUnit - unit) / mass;
      hidden[c] =
          Math.exp(Math.min(cell.hidden.level, highest + HEADROOM) + cell.logVolume - logTotal)
              / cell.grid.size;
    }
    double margin = margin(c -> Arrays.stream(massErrors(c)).sum());
    logMass = new Figure(logTotal, margin + 8 * Math.ulp(logTotal) + ROUNDING);
    for (int j = 0; j < functions; j++) {
      integrals.add(integral(j));
    }
  }

  private Integral integral(int function) {
    double first = cells.get(Indices.largest(scales)).moments.get(function).mean();
    // Rare events keep their digits when summed from 0, and offsets when summed from a typical
    // value.
    double origin = Math.abs(first) > 1 ? first : 0;
    double mean = origin + sum(c -> massOf(c) * (moments(c, function).mean() - origin));
    IntToDoubleFunction gap = c -> Math.abs(moments(c, function).mean() - mean);
    double spread =
        sum(c -> massOf(c) * Math.max(moments(c, function).deviation(), gap.applyAsDouble(c)));
    double margin =
        margin(c -> Arrays.stream(errors(c, function, mean, spread)).sum())
            + 16 * Math.ulp(mean)
            + (ROUNDING + Math.ulp(logMass.value())) * spread;
    return new Integral(mean, margin, spread, diverges(function, margin));
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int c = 0; c < scales.length; c++) {
      sum += term.applyAsDouble(c);
    }
    return sum;
  }

  private double massOf(int cell) {
    return scales[cell] * cells.get(cell).mass;
  }

  private CellMoments moments(int cell, int function) {
    return cells.get(cell).moments.get(function);
  }

  /**
   * Cells err alike along a kink that follows an axis, and at random elsewhere. This is the
   * geometric mean of the two ways to add them, which is measured and has no source.
   */
  private double margin(IntToDoubleFunction error) {
    double sum = 0;
    double squares = 0;
    for (int c = 0; c < scales.length; c++) {
      double own = error.applyAsDouble(c);
      sum += own;
      squares += own * own;
    }
    return Math.sqrt(sum) * Math.pow(squares, 0.25);
  }

  /** Returns a cell's part in the error of the log mass, by axis. */
  double[] massErrors(int index) {
    Cell cell = cells.get(index);
    return withHidden(
        index, Vectors.times(scales[index] * factors[factors.length - 1], cell.errors), 1);
  }

  /** Returns a cell's part in the error of a mean, by axis. */
  double[] errors(int index, int function, double mean, double spread) {
    Cell cell = cells.get(index);
    CellMoments moments = cell.moments.get(function);
    double gap = Math.abs(moments.mean() - mean);
    // The calibration comes from smooth cells, whose errors the rules overstate. They do not at a
    // kink.
    double factor = moments.isRough() ? Math.max(1, factors[function]) : factors[function];
    // A rise between nodes is only a bound, and a loose one in a tail. A known peak is certain.
    double atNodes = Math.min(gap + moments.deviation(), FAR * spread);
    double size = Math.max(atNodes, cell.missedGap(function, mean));
    double[] errors = Vectors.plus(moments.errors(), gap, cell.errors);
    return withHidden(index, Vectors.times(scales[index] * factor, errors), size + spread);
  }

  /** Records what halving one of these cells along some axes has changed. */
  void recordHalving(int index, int[] axes, List<Cell> parts, List<ErrorCalibration> calibrations) {
    Cell cell = cells.get(index);
    if (cell.hidden.level > cell.level) {
      return;
    }
    for (int j = 0; j < factors.length; j++) {
      boolean isMass = j == integrals.size();
      if (!isMass && cell.moments.get(j).isRough()) {
        continue;
      }
      double mean = isMass ? 0 : integrals.get(j).value();
      double gap = isMass ? 1 : cell.moments.get(j).mean() - mean;
      double change = -massOf(index) * gap;
      for (Cell part : parts) {
        change +=
            part.mass
                * Math.exp(part.logUnit - logMass.value())
                * (isMass ? 1 : part.moments.get(j).mean() - mean);
      }
      double[] own = isMass ? new double[cell.errors.length] : cell.moments.get(j).errors();
      double[] errors = Indices.pick(Vectors.plus(own, Math.abs(gap), cell.errors), axes);
      calibrations.get(j).record(change, scales[index] * Arrays.stream(errors).sum());
    }
  }

  private double[] withHidden(int index, double[] errors, double size) {
    double[] byAxis = cells.get(index).hidden.byAxis;
    return hidden[index] == 0
        ? errors
        : Vectors.plus(errors, hidden[index] * size / Arrays.stream(byAxis).sum(), byAxis);
  }

  /**
   * An infinite integral draws the cells to the end of the arithmetic, or keeps growing in the
   * function's far tail until the evaluations end.
   */
  private boolean diverges(int function, double margin) {
    List<CellMoments> own = Tabulate.list(scales.length, c -> moments(c, function));
    double[] size =
        own.stream().mapToDouble(each -> Math.abs(each.mean()) + each.deviation()).toArray();
    double whole = sum(c -> massOf(c) * size[c]);
    double unreached =
        sum(c -> size[c] > OVERFLOWING || isThinnest(cells.get(c)) ? massOf(c) * size[c] : 0);
    if (!(unreached > UNREACHED_FRACTION * whole || margin > UNREACHED_FRACTION * whole)) {
      return false;
    }
    IntToDoubleFunction log = c -> Math.log(Math.max(size[c], own.get(c).largest() / FAR));
    double logs = sum(c -> size[c] > 0 ? massOf(c) * log.applyAsDouble(c) : 0);
    double usual = Math.exp(logs / sum(c -> size[c] > 0 ? massOf(c) : 0));
    return sum(c -> size[c] > FAR * usual ? massOf(c) * size[c] : 0)
        > 5 * UNREACHED_FRACTION * whole;
  }

  private static boolean isThinnest(Cell cell) {
    return !IntStream.range(0, cell.grid.dimension).allMatch(cell.grid.box::canHalve);
  }
}
