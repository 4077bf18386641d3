package org.riemannstein.report.internal;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A labelled frame on a drawing, and the map from data to its pixels. */
final class PlotFrame {
  static final int WIDTH = 520;
  static final int HEIGHT = 400;

  /** The range of an axis. On a logarithmic one the ends are powers of ten. */
  record Range(String label, double low, double high, boolean logarithmic) {
    Range(String label, double low, double high) {
      this(label, low, high, false);
    }

    static Range around(String label, DoubleStream values, boolean logarithmic) {
      DoubleSummaryStatistics all =
          values
              .map(value -> logarithmic ? Math.log10(value) : value)
              .filter(Double::isFinite)
              .summaryStatistics();
      double low = all.getCount() == 0 ? 0 : all.getMin();
      double high = all.getCount() == 0 ? 0 : all.getMax();
      double pad =
          Math.max(
              0.04 * (high - low), high > low ? 1e-14 * Math.abs(low) : 0.5 + 1e-3 * Math.abs(low));
      return new Range(label, low - pad, high + pad, logarithmic);
    }

    double length() {
      return high - low;
    }

    double fraction(double value) {
      return ((logarithmic ? Math.log10(value) : value) - low) / (high - low);
    }

    double at(double fraction) {
      return low + fraction * (high - low);
    }

    List<BigDecimal> ticks() {
      if (logarithmic) {
        int stride = (int) Math.ceil((high - low) / 8);
        return IntStream.rangeClosed((int) Math.floor(low), (int) high + 1)
            .filter(power -> power % stride == 0)
            .boxed()
            .flatMap(
                power ->
                    (high - low < 2.5 ? Stream.of(1, 2, 5) : Stream.of(1))
                        .map(digit -> BigDecimal.valueOf(digit, -power)))
            .toList();
      }
      if (low == -180 && high == 180) {
        return IntStream.rangeClosed(-3, 3).mapToObj(i -> BigDecimal.valueOf(60L * i)).toList();
      }
      int power = (int) Math.floor(Math.log10((high - low) / 5));
      double rough = (high - low) / 5 / Math.pow(10, power);
      BigDecimal step = BigDecimal.valueOf(rough > 5 ? 10 : rough > 2 ? 5 : 2, -power);
      return Stream.iterate(
              BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step),
              step::add)
          .limit(8)
          .toList();
    }
  }

  private final Range across;
  private final Range up;
  private final double[] box;

  /** Takes the frame's left, top, width and height. */
  PlotFrame(Range across, Range up, double... box) {
    this.across = across;
    this.up = up;
    this.box = box;
  }

  PlotFrame(FlatMap map, double... box) {
    this(map.across(), map.up(), box);
  }

  /** Returns the frame of a drawing that is 470 high. */
  static PlotFrame square(FlatMap map) {
    return new PlotFrame(map, 95, 36, 384, 384);
  }

  /** Returns the frame of a drawing that is 260 high. */
  static PlotFrame strip(Range across, Range up) {
    return new PlotFrame(across, up, 80, 16, 410, 194);
  }

  static PlotFrame standard(Range across, Range up) {
    return new PlotFrame(across, up, 80, 36, WIDTH - 100, HEIGHT - 86);
  }

  double[] pixel(double[] place) {
    return pixel(place[0], place[1]);
  }

  double[] pixel(double x, double y) {
    return new double[] {
      box[0] + box[2] * across.fraction(x), box[1] + box[3] * (1 - up.fraction(y))
    };
  }

  void paint(Svg svg, int columns, int rows, ToIntBiFunction<Double, Double> colour) {
    svg.image(box, columns, rows, (x, y) -> colour.applyAsInt(across.at(x), up.at(1 - y)));
  }

  void draw(Svg svg) {
    drawAcross(svg);
    drawUp(svg);
    drawBox(svg);
  }

  void drawAcross(Svg svg) {
    double bottom = box[1] + box[3];
    double free = 0;
    for (BigDecimal tick : visible(across)) {
      double x = pixel(tick.doubleValue(), 1)[0];
      double half = 4.0 * text(tick).length() + 3;
      svg.segment(x, box[1], x, bottom + 4);
      if (x - half > free) {
        svg.text(x, bottom + 18, "middle", text(tick));
        free = x + half;
      }
    }
    svg.text(box[0] + box[2] / 2, bottom + 40, "middle", across.label);
  }

  void drawUp(Svg svg) {
    for (BigDecimal tick : visible(up)) {
      double y = pixel(1, tick.doubleValue())[1];
      svg.segment(box[0] - 4, y, box[0] + box[2], y);
      svg.text(box[0] - 7, y + 4, "end", text(tick));
    }
    svg.upright(box[0] - 64, box[1] + box[3] / 2, up.label);
  }

  /** Adds closed curves to the path that is open. */
  void trace(Svg svg, List<List<double[]>> loops) {
    for (List<double[]> loop : loops) {
      svg.add("M");
      svg.points(Lists.transform(loop, this::pixel));
      svg.add("Z");
    }
  }

  void drawBox(Svg svg) {
    svg.add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='none' stroke='#555'/>",
        box[0], box[1], box[2], box[3]);
  }

  private static List<BigDecimal> visible(Range range) {
    return range.ticks().stream()
        .filter(tick -> Math.abs(range.fraction(tick.doubleValue()) - 0.5) <= 0.5)
        .toList();
  }

  private static String text(BigDecimal tick) {
    BigDecimal bare = tick.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    return exponent > -4 && exponent < 7
        ? bare.toPlainString()
        : bare.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }
}
