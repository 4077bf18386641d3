package org.riemannstein.report.internal;

import static org.riemannstein.api.result.Panel.Plot.escape;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntBiFunction;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.result.Panel.Plot;

/**
 * A drawing. Charting libraries measure text with the system's fonts, which a server may lack, so
 * this writes SVG itself.
 */
final class Svg {
  /** Okabe and Ito's colours, which people with any common colour blindness can tell apart. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  private final StringBuilder body = new StringBuilder();
  private final int width;
  private final int height;

  Svg(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** Takes our own markup; users' text goes through {@link #text}. */
  void add(String format, Object... arguments) {
    body.append(String.format(Locale.ROOT, format, arguments));
  }

  void text(double x, double y, String anchor, String text) {
    add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, escape(text));
  }

  void upright(double x, double y, String text) {
    add(
        "<text transform='translate(%.1f %.1f) rotate(-90)' text-anchor='middle'>%s</text>",
        x, y, escape(text));
  }

  void line(List<double[]> places, String colour, String style) {
    add("<polyline fill='none' stroke='%s' %s points='", colour, style);
    points(places);
    add("'/>");
  }

  /** Draws a faint line of a grid. */
  void segment(double x, double y, double toX, double toY) {
    line(List.of(new double[] {x, y}, new double[] {toX, toY}), "#0002", "");
  }

  void points(List<double[]> places) {
    places.forEach(place -> add("%.1f,%.1f ", place[0], place[1]));
  }

  /** Paints a box, from a function of the fractions across and down it to an ARGB colour. */
  void image(double[] box, int columns, int rows, ToIntBiFunction<Double, Double> colour) {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < columns * rows; i++) {
      RunInterruptedException.throwIfInterrupted();
      int row = i / columns;
      image.setRGB(
          i % columns, row, colour.applyAsInt((i % columns + 0.5) / columns, (row + 0.5) / rows));
    }
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    add(
        "<image x='%.1f' y='%.1f' width='%.1f' height='%.1f' preserveAspectRatio='none'"
            + " href='data:image/png;base64,%s'/>",
        box[0], box[1], box[2], box[3], Base64.getEncoder().encodeToString(png.toByteArray()));
  }

  /** Draws a key to the ramp of colours, with its name and the values at its ends. */
  void colourBar(double x, double y, String name, String low, String high) {
    image(new double[] {x, y - 10, 100, 11}, 32, 1, (across, down) -> ramp(across));
    text(x - 5, y, "end", name + "  " + low);
    text(x + 105, y, "start", high);
  }

  /** Runs from pale to deep blue, in order of lightness alone. NaN is transparent. */
  static int ramp(double fraction) {
    double t = Math.max(0, Math.min(1, fraction));
    return Double.isNaN(t)
        ? 0
        : 0xff000000
            | (int) (240 - 232 * t) << 16
            | (int) (246 - 100 * t - 70 * t * t) << 8
            | (int) (252 - 20 * t - 70 * t * t);
  }

  Plot finish(String name, String caption) {
    String svg =
        String.format(
            Locale.ROOT,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                + " role='img' font-family='sans-serif' font-size='13'><title>%s</title><rect"
                + " width='100%%' height='100%%' fill='white'/>%s</svg>",
            width,
            height,
            escape(caption),
            body);
    return new Plot(name, "", caption, svg);
  }

  /** Writes centred text with no background, which would hide a small region. */
  void label(double x, double y, String text, String colour) {
    add(
        "<text x='%.1f' y='%.1f' text-anchor='middle' fill='%s'>%s</text>",
        x, y, colour, escape(text));
  }
}
