package org.riemannstein.report.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.api.result.Summary;

/** The pictures that papers in each field print. */
final class FieldFigures {
  private static final double MIDDLE = 260;
  private static final double RADIUS = 208;
  private static final int MOST_INTERVALS = 40;
  private static final int MOST_CONES = 7;

  private FieldFigures() {}

  /** Returns a place on an equal-area net, on which both hemispheres keep their azimuth. */
  private static double[] onNet(double[] x) {
    double scale = RADIUS / Math.sqrt(1 + Math.abs(x[2]));
    return new double[] {MIDDLE + scale * x[1], MIDDLE - scale * x[0]};
  }

  private static void mark(Svg svg, double[] x, double radius, String colour) {
    svg.add(
        "<circle cx='%.1f' cy='%.1f' r='%.1f' stroke='%s' fill='%s'/>",
        onNet(x)[0], onNet(x)[1], radius, colour, x[2] < 0 ? "white" : colour);
  }

  /** Draws a small circle, dashed where it lies in the upper hemisphere, or only its lower part. */
  private static void circle(
      Svg svg, double[] axis, double degrees, String colour, boolean isWhole) {
    double[] first =
        Vectors.unit(Vectors.cross(axis, Vectors.axis(3, Math.abs(axis[2]) < 0.9 ? 2 : 0)));
    double[] second = Vectors.cross(axis, first);
    double angle = Math.toRadians(degrees);
    List<double[]> piece = new ArrayList<>();
    boolean wasUp = false;
    for (int step = 0; step <= 120; step++) {
      double[] rim =
          Vectors.plus(
              Vectors.times(Math.cos(step * Math.PI / 60), first),
              Math.sin(step * Math.PI / 60),
              second);
      double[] x = Vectors.plus(Vectors.times(Math.cos(angle), axis), Math.sin(angle), rim);
      piece.add(onNet(x));
      if (step == 120 || (x[2] < 0) != wasUp) {
        if (isWhole || !wasUp) {
          svg.line(piece, colour, wasUp ? "stroke-dasharray='4 2'" : "");
        }
        piece = new ArrayList<>(List.of(onNet(x)));
      }
      wasUp = x[2] < 0;
    }
  }

  /** Returns one net with the data, and each direction's mean and cone. */
  static Optional<Plot> stereonet(Summary summary) {
    Map<String, Summary.Region> cones =
        Maps.filterValues(
            summary.factors(),
            region ->
                Notation.isGlobe(region.factor().manifold())
                    && region.isCentred()
                    && !region.factor().manifold().has(Symmetry.class)
                    && new Notation(summary, region).pointsDown());
    if (cones.isEmpty()) {
      return Optional.empty();
    }
    boolean isKeyed = cones.size() <= MOST_CONES;
    Svg svg = new Svg(PlotFrame.WIDTH, 490 + (isKeyed ? 18 * cones.size() : 0));
    SphereFigures.rings(svg, MIDDLE, MIDDLE, RADIUS, "N");
    new Notation(summary, cones.values().iterator().next())
        .data()
        .forEach(x -> mark(svg, x, 2.5, "#555"));
    int row = 0;
    for (Map.Entry<String, Summary.Region> cone : cones.entrySet()) {
      String colour = Svg.COLOURS.get(isKeyed ? row : 0);
      circle(svg, cone.getValue().centre(), cone.getValue().radius().value(), colour, true);
      mark(svg, cone.getValue().centre(), 4, colour);
      if (isKeyed) {
        svg.label(MIDDLE, 494 + 18 * row++, cone.getKey(), colour);
      }
    }
    return Optional.of(
        svg.finish(
            "directions",
            "The data, and each mean with its "
                + Notation.percent(summary.level())
                + " cone, on an equal-area net. Filled marks and solid lines point down, and open"
                + " marks and dashed lines up."));
  }

  /** Takes rotations whose columns are the T, B and P axes. */
  static Plot beachball(String name, String subject, RegionLayer cloud, double[] centre) {
    BiFunction<double[], Integer, double[]> column =
        (x, k) -> new double[] {x[k], x[3 + k], x[6 + k]};
    double[] tension = column.apply(centre, 0);
    double[] pressure = column.apply(centre, 2);
    Svg svg = new Svg(PlotFrame.WIDTH, 480);
    FlatMap net = SphereProjections.net(true);
    new PlotFrame(net, 52, 52, 416, 416)
        .paint(
            svg,
            832,
            832,
            (x, y) ->
                net.fromPlane()
                        .apply(x, y)
                        .filter(
                            ray ->
                                Math.abs(Vectors.dot(ray, tension))
                                    > Math.abs(Vectors.dot(ray, pressure)))
                        .isPresent()
                    ? 0xff9cc7e6
                    : 0);
    for (double[] draw : Iterables.limit(cloud.draws(), 40)) {
      for (int side = -1; side <= 1; side += 2) {
        circle(
            svg,
            Vectors.unit(Vectors.plus(column.apply(draw, 0), side, column.apply(draw, 2))),
            90,
            "#0003",
            false);
      }
    }
    svg.add("<circle cx='260' cy='260' r='208' fill='none' stroke='#555'/>");
    svg.text(MIDDLE, 46, "middle", "N");
    for (double[] axis : List.of(tension, pressure)) {
      double[] at = onNet(Vectors.times(Math.copySign(1, axis[2]), axis));
      svg.label(at[0], at[1] + 4, Arrays.equals(axis, tension) ? "T" : "P", "#000");
    }
    return svg.finish(
        name,
        subject
            + ", on the lower hemisphere. First motions are compressions where it is shaded, and"
            + " the lines are the nodal planes of 40 draws.");
  }

  /**
   * Returns the medians and intervals of the elements of the largest vector parameter, which share
   * a unit.
   */
  static Optional<Plot> intervals(Summary summary) {
    List<String> names =
        summary.quantities().keySet().stream()
            .filter(name -> name.contains("["))
            .collect(
                Collectors.groupingBy(
                    name -> name.substring(0, name.indexOf('[')),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of())
            .stream()
            .limit(MOST_INTERVALS)
            .toList();
    if (names.size() < 2) {
      return Optional.empty();
    }
    List<Summary.Quantity> all =
        names.stream().map(name -> requireNonNull(summary.quantities().get(name))).toList();
    PlotFrame.Range range =
        PlotFrame.Range.around(
            "",
            all.stream()
                .flatMapToDouble(own -> DoubleStream.of(own.lower().value(), own.upper().value())),
            false);
    Svg svg = new Svg(PlotFrame.WIDTH, 50 + 18 * names.size());
    PlotFrame frame =
        new PlotFrame(
            range,
            new PlotFrame.Range("", names.size() - 0.5, -0.5),
            130,
            10,
            370,
            18.0 * names.size());
    frame.drawAcross(svg);
    for (int k = 0; k < names.size(); k++) {
      double[] middle = frame.pixel(all.get(k).median().value(), k);
      svg.line(
          List.of(
              frame.pixel(all.get(k).lower().value(), k),
              frame.pixel(all.get(k).upper().value(), k)),
          "#0b5a8c",
          "stroke-width='2'");
      svg.add("<circle cx='%.1f' cy='%.1f' r='3.5' fill='#0b5a8c'/>", middle[0], middle[1]);
      svg.text(122, middle[1] + 4, "end", Ascii.truncate(names.get(k), 18, "…"));
    }
    return Optional.of(
        svg.finish(
            "posterior-intervals",
            "Each element's median and " + Notation.percent(summary.level()) + " interval."));
  }

  /**
   * Returns the pairs of some variables, each with its smallest regions of 50% and of the level.
   */
  static Plot corner(List<NumberFigures.Variable> variables, double level) {
    int count = variables.size() - 1;
    Svg svg = new Svg(110 + 190 * count, 60 + 190 * count);
    for (int row = 0; row < count; row++) {
      for (int column = 0; column <= row; column++) {
        NumberFigures.Variable across = variables.get(column);
        NumberFigures.Variable up = variables.get(row + 1);
        PlotFrame frame =
            new PlotFrame(
                across.range(level), up.range(level), 90 + 190 * column, 10 + 190 * row, 175, 175);
        Contours contours =
            Contours.smoothed(
                new Raster(across.range(level), up.range(level), 60, 60),
                cell -> true,
                IntStream.range(0, up.values().length)
                    .mapToObj(i -> new double[] {across.values()[i], up.values()[i]})
                    .toList());
        for (double probability : new double[] {level, 0.5}) {
          svg.add(
              "<path fill='#4e9acb' fill-opacity='0.4' fill-rule='evenodd' stroke='#0b5a8c' d='");
          frame.trace(svg, contours.loops(probability));
          svg.add("'/>");
        }
        frame.drawBox(svg);
        if (row == count - 1) {
          frame.drawAcross(svg);
        }
        if (column == 0) {
          frame.drawUp(svg);
        }
      }
    }
    return svg.finish(
        "posterior-corner",
        "The smallest regions that hold 50% and "
            + Notation.percent(level)
            + " of each pair, smoothed from draws.");
  }
}
