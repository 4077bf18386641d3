package org.riemannstein.report.internal;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;

/**
 * What is known of the posterior on one surface.
 *
 * @param draws equally weighted points
 * @param data the data rows that lie on the surface
 * @param logDensity the log density at many points, where it is known and cheap; −∞ at one that is
 *     not on the surface
 * @param level the probability of the outer region, beside 50% and 90%
 */
record RegionLayer(
    List<double[]> draws,
    List<double[]> data,
    Optional<Function<List<double[]>, double[]>> logDensity,
    double level) {
  private static final List<String> FILLS = List.of("#d3e6f5", "#9cc7e6", "#4e9acb");
  private static final int DENSE_DATA = 200;

  RegionLayer withDraws(List<double[]> others) {
    return new RegionLayer(others, data, logDensity, level);
  }

  /** Returns a layer whose draws and data have been through a map. */
  RegionLayer mapped(UnaryOperator<double[]> map) {
    return new RegionLayer(
        draws.stream().map(map).toList(), data.stream().map(map).toList(), logDensity, level);
  }

  /** Returns how the contours were found, for a caption. */
  String method() {
    return logDensity.isPresent()
        ? " The contours follow the density itself."
        : " The contours are smoothed from draws.";
  }

  /** Draws the credible regions, and their key along the top. */
  void drawRegions(Svg svg, PlotFrame axes, FlatMap projection, int columns, int rows) {
    Raster grid = new Raster(projection.across(), projection.up(), columns, rows);
    List<Optional<double[]>> centres =
        IntStream.range(0, grid.size())
            .mapToObj(grid::place)
            .map(place -> projection.fromPlane().apply(place[0], place[1]))
            .toList();
    List<double[]> places = draws.stream().map(projection.toPlane()).toList();
    Contours contours;
    if (logDensity.isPresent()) {
      double[] nowhere = Vectors.times(Double.NaN, draws.get(0));
      double[] inCells =
          logDensity.get().apply(Lists.transform(centres, centre -> centre.orElse(nowhere)));
      contours = Contours.exact(grid, inCells, places, logDensity.get().apply(draws));
    } else {
      contours = Contours.smoothed(grid, cell -> centres.get(cell).isPresent(), places);
    }

    List<Double> levels =
        Stream.of(0.5, 0.9, level).distinct().sorted(Comparator.reverseOrder()).toList();
    for (int i = 0; i < levels.size(); i++) {
      String fill = FILLS.get(i + FILLS.size() - levels.size());
      svg.add(
          "<path fill='%s' fill-rule='evenodd' stroke='#0b5a8c' stroke-width='0.8'"
              + " stroke-linejoin='round' d='",
          fill);
      axes.trace(svg, contours.loops(levels.get(i)));
      int left = 100 + 80 * (levels.size() - 1 - i);
      svg.add(
          "'/><rect x='%d' y='10' width='16' height='13' fill='%s' stroke='#0b5a8c'/>", left, fill);
      svg.text(left + 21, 21, "start", Notation.percent(levels.get(i)));
    }
  }

  /** Draws the data that fall within the frame. */
  void drawData(Svg svg, PlotFrame axes, FlatMap projection) {
    Raster frame = new Raster(projection.across(), projection.up(), 1, 1);
    List<double[]> places =
        data.stream().map(projection.toPlane()).filter(place -> frame.cell(place) == 0).toList();
    if (places.isEmpty()) {
      return;
    }
    svg.add(
        "<g fill='#d55e00' stroke='white' stroke-width='0.6'><circle cx='360' cy='17' r='3.2'/>");
    double radius = places.size() > DENSE_DATA ? 1.8 : 3.2;
    for (double[] place : places) {
      double[] pixel = axes.pixel(place);
      svg.add("<circle cx='%.1f' cy='%.1f' r='%.1f'/>", pixel[0], pixel[1], radius);
    }
    svg.add("</g>");
    svg.text(369, 21, "start", places.size() < data.size() ? "data in this view" : "data");
  }
}
