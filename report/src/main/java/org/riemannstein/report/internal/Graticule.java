package org.riemannstein.report.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parallels and meridians of a close view, at round numbers of degrees. */
final class Graticule {
  private static final int SAMPLES = 480;
  private static final int MOST_LINES = 6;

  private final Svg svg;
  private final PlotFrame axes;
  private final FlatMap projection;
  private final List<double[]> labelled = new ArrayList<>();

  Graticule(Svg svg, PlotFrame axes, FlatMap projection) {
    this.svg = svg;
    this.axes = axes;
    this.projection = projection;
  }

  /** Draws the lines, with hemisphere letters or else with longitudes from 0 to 360. */
  void draw(double[] centre, boolean lettered) {
    double middle = Math.toDegrees(Math.atan2(centre[1], centre[0]));
    double latitude = Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, centre[2]))));
    double reach =
        Math.toDegrees(2 * Math.asin(Math.min(1, projection.across().high() / Math.sqrt(2))));
    double south = Math.max(-90, latitude - reach);
    double north = Math.min(90, latitude + reach);
    double half =
        Math.abs(latitude) + reach >= 90
            ? 180
            : Math.toDegrees(
                Math.asin(Math.sin(Math.toRadians(reach)) / Math.cos(Math.toRadians(latitude))));
    for (BigDecimal parallel : ticks(south, north, MOST_LINES)) {
      if (Math.abs(parallel.doubleValue()) < 90) {
        line(
            t -> SphereProjections.point(parallel.doubleValue(), middle + half * (2 * t - 1)),
            label(parallel, lettered ? "NS" : ""),
            "#222");
      }
    }
    BigDecimal turn = BigDecimal.valueOf(360);
    for (BigDecimal meridian :
        ticks(middle - half, middle + half, half == 180 ? 2 * MOST_LINES : MOST_LINES)) {
      BigDecimal within = meridian.add(turn).remainder(turn);
      double first = latitude > 0 ? south : north;
      double rise = latitude > 0 ? north - south : south - north;
      BigDecimal shown = lettered && within.doubleValue() > 180 ? within.subtract(turn) : within;
      String label = label(shown, lettered ? "EW" : "");
      line(t -> SphereProjections.point(first + t * rise, meridian.doubleValue()), label, "#555");
    }
  }

  private static List<BigDecimal> ticks(double low, double high, int most) {
    double rough = (high - low) / most * (1 - 1e-9);
    int power = (int) Math.floor(Math.log10(rough));
    BigDecimal step =
        (rough > 10
                ? Stream.of(15, 30, 60).map(BigDecimal::valueOf)
                : Stream.of(1, 2, 5, 10).map(digit -> BigDecimal.valueOf(digit, -power)))
            .filter(each -> each.doubleValue() >= rough)
            .findFirst()
            .orElseThrow();
    return Stream.iterate(
            BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step),
            tick -> tick.doubleValue() < high,
            step::add)
        .toList();
  }

  private static String label(BigDecimal degrees, String sides) {
    boolean plain = sides.isEmpty() || degrees.signum() == 0 || degrees.doubleValue() == 180;
    return (plain ? degrees : degrees.abs()).stripTrailingZeros().toPlainString()
        + "°"
        + (plain ? "" : " " + sides.charAt(degrees.signum() < 0 ? 1 : 0));
  }

  /**
   * Draws the pieces within the frame, and labels the first place that is clear of its edge and of
   * other labels.
   */
  private void line(DoubleFunction<double[]> curve, String label, String colour) {
    double edge = projection.across().high();
    List<double[]> piece = new ArrayList<>();
    boolean named = false;
    for (int i = 0; i <= SAMPLES; i++) {
      double[] place = projection.toPlane().apply(curve.apply((double) i / SAMPLES));
      double[] pixel = axes.pixel(place[0], place[1]);
      if (!(Math.max(Math.abs(place[0]), Math.abs(place[1])) <= edge)) {
        stroke(piece);
        continue;
      }
      piece.add(pixel);
      if (!named
          && Math.abs(place[0]) < 0.87 * edge
          && Math.abs(place[1]) < 0.95 * edge
          && isClear(pixel)) {
        labelled.add(pixel);
        svg.label(pixel[0], pixel[1] + 4, label, colour);
        named = true;
      }
    }
    stroke(piece);
  }

  private boolean isClear(double[] pixel) {
    return labelled.stream()
        .allMatch(
            other -> Math.abs(other[0] - pixel[0]) > 56 || Math.abs(other[1] - pixel[1]) > 16);
  }

  private void stroke(List<double[]> piece) {
    if (piece.size() > 1) {
      IntStream kept =
          IntStream.range(0, piece.size()).filter(i -> i % 4 == 0 || i == piece.size() - 1);
      svg.line(kept.mapToObj(piece::get).toList(), "#0003", "");
    }
    piece.clear();
  }
}
