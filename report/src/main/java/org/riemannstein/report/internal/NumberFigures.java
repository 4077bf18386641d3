package org.riemannstein.report.internal;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.result.Panel.Plot;

/** Marginals and pair contours of plain numbers and angles, and the Ramachandran square. */
final class NumberFigures {
  static final int MOST_MARGINALS = 12;
  static final int MOST_PAIRED = 4;
  private static final int CELLS = 150;

  /** A heavy tail is cut this many lengths of the credible interval beyond it. */
  private static final double MOST_TAIL = 0.5;

  /**
   * A tail shorter than this many lengths was cut by a bound; a normal's is 0.3 from a thousand
   * draws.
   */
  private static final double ABRUPT = 0.05;

  /**
   * One variable's draws. Angles are in degrees, within half a turn of their mean.
   *
   * @param label its name, with its unit
   * @param values its draws
   * @param scale what a coordinate is multiplied by
   */
  record Variable(String label, double[] values, double scale) {
    static Variable angle(String name, double[] radians) {
      double mean =
          Math.atan2(
              Arrays.stream(radians).map(Math::sin).sum(),
              Arrays.stream(radians).map(Math::cos).sum());
      DoubleUnaryOperator near = angle -> mean + Math.IEEEremainder(angle - mean, 2 * Math.PI);
      double[] degrees = Arrays.stream(radians).map(near).map(Math::toDegrees).toArray();
      return new Variable(name + " (degrees)", degrees, Math.toDegrees(1));
    }

    /** Ends with the draws where they stop abruptly, as they do at a bound. */
    PlotFrame.Range range(double level) {
      double[] sorted = Arrays.stream(values).sorted().toArray();
      int tail = (int) ((1 - Math.max(0.95, level)) / 2 * sorted.length);
      double low = sorted[tail];
      double high = sorted[sorted.length - 1 - tail];
      double from = end(sorted[0], low, low - high);
      double to = end(sorted[sorted.length - 1], high, high - low);
      return high - low > 1e-12 * Math.abs(low)
          ? new PlotFrame.Range(label, from, to)
          : PlotFrame.Range.around(label, DoubleStream.of(low), false);
    }
  }

  private NumberFigures() {}

  /**
   * Takes the last draw, the end of the interval, and the interval's length signed outwards. It
   * never crosses 0 where no draw does.
   */
  private static double end(double last, double quantile, double outwards) {
    double tail = (last - quantile) / outwards;
    double end = quantile + outwards * Math.min(MOST_TAIL, tail < ABRUPT ? tail : 2 * tail);
    return tail < MOST_TAIL && end * last < 0 ? 0 : end;
  }

  static Plot marginal(String name, Variable variable, double level) {
    Raster grid = new Raster(variable.range(level), new PlotFrame.Range("", -1, 1), 2 * CELLS, 1);
    List<double[]> places =
        Arrays.stream(variable.values).mapToObj(value -> new double[] {value, 0}).toList();
    double[] heights = new KernelDensity(grid, cell -> true).smooth(places);
    double peak = Doubles.max(heights);
    double[] sorted = Arrays.stream(variable.values).sorted().toArray();
    Svg svg = new Svg(PlotFrame.WIDTH, 260);
    PlotFrame axes =
        PlotFrame.strip(grid.across(), new PlotFrame.Range("density over its peak", 0, 1.05));
    IntFunction<double[]> top = cell -> axes.pixel(grid.place(cell)[0], heights[cell] / peak);
    for (double probability : new double[] {level, 0.5}) {
      int tail = (int) ((1 - probability) / 2 * sorted.length);
      int first = Math.max(0, grid.cell(new double[] {sorted[tail], 0}));
      int last = Math.max(first, grid.cell(new double[] {sorted[sorted.length - 1 - tail], 0}));
      svg.add("<path fill='#4e9acb' fill-opacity='0.4' d='M%.1f,210 ", top.apply(first)[0]);
      svg.points(IntStream.rangeClosed(first, last).mapToObj(top).toList());
      svg.add("V210Z'/>");
    }
    axes.draw(svg);
    svg.line(
        IntStream.range(0, grid.size()).mapToObj(top).toList(), "#0b5a8c", "stroke-width='1.5'");
    String intervals = "with its central 50% and " + Notation.percent(level) + " intervals.";
    return svg.finish(
        name, "The posterior of " + variable.label + ", smoothed from draws, " + intervals);
  }

  /** Takes the log density at pairs of coordinates, where these two are the whole manifold. */
  static Plot pair(
      String name,
      Variable first,
      Variable second,
      Optional<Function<List<double[]>, double[]>> logDensity,
      double level) {
    double[] scales = {first.scale, second.scale};
    List<double[]> draws = new ArrayList<>();
    for (int i = 0; i < first.values.length; i++) {
      draws.add(new double[] {first.values[i] / scales[0], second.values[i] / scales[1]});
    }
    RegionLayer cloud = new RegionLayer(draws, List.of(), logDensity, level);
    return plane(
        name,
        "The joint posterior of " + first.label + " and " + second.label + ".",
        cloud,
        new FlatMap(
            "",
            first.range(level),
            second.range(level),
            point -> Vectors.times(scales, point),
            (x, y) -> Optional.of(new double[] {x / scales[0], y / scales[1]})));
  }

  /** Takes pairs of angles in radians. */
  static Plot ramachandran(String name, String subject, List<String> names, RegionLayer cloud) {
    return plane(
        name,
        subject + ", on a Ramachandran square whose opposite edges are joined.",
        cloud,
        new FlatMap(
            "",
            new PlotFrame.Range(names.get(0) + " (degrees)", -180, 180),
            new PlotFrame.Range(names.get(1) + " (degrees)", -180, 180),
            point ->
                Arrays.stream(point)
                    .map(angle -> Math.IEEEremainder(Math.toDegrees(angle), 360))
                    .toArray(),
            (x, y) -> Optional.of(new double[] {Math.toRadians(x), Math.toRadians(y)})));
  }

  private static Plot plane(String name, String caption, RegionLayer cloud, FlatMap projection) {
    Svg svg = new Svg(PlotFrame.WIDTH, 470);
    PlotFrame axes = PlotFrame.square(projection);
    cloud.drawRegions(svg, axes, projection, CELLS, CELLS);
    axes.draw(svg);
    cloud.drawData(svg, axes, projection);
    return svg.finish(name, caption + cloud.method());
  }
}
