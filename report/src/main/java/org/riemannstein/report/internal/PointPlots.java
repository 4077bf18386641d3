package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.api.result.Result;
import org.riemannstein.api.result.Thinning;

/** Offers the plots of the points. */
@AutoService(PanelPlugin.class)
public final class PointPlots extends PanelPlugin {
  /** Declares the plugin. */
  public PointPlots() {
    super("points", "Where the points fell and what they weigh, and a chain's trace.");
  }

  @Override
  public Part part() {
    return Part.POINTS;
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    return List.copyOf(new PointFigures(outcome).all());
  }

  /** Where the points fell and what they weigh, and a chain's trace. */
  private static final class PointFigures {
    /** Keeps the page small at any count. */
    private static final int MOST_SHOWN = 1500;

    private static final int MOST_AXES = 4;

    private final Outcome outcome;
    private final Manifold manifold;
    private final List<double[]> shown;
    private final double[] weights;
    private final double[] logDensities;
    private final String legend;

    PointFigures(Outcome outcome) {
      this.outcome = outcome;
      manifold = outcome.manifold();
      int count = outcome.points().count();
      IntStream picks =
          count <= MOST_SHOWN
              ? IntStream.range(0, count)
              : new SplittableRandom(0).ints(0, count).distinct();
      int[] rows = picks.limit(MOST_SHOWN).sorted().toArray();
      IntToDoubleFunction weight = outcome.points()::weight;
      String meaning = outcome.points().isWeighted() ? " Area shows each row's weight." : "";
      if (outcome instanceof Result result) {
        Map.Entry<String, Estimate> first = result.estimates().entrySet().iterator().next();
        double[] all = first.getValue().weights();
        weight = row -> all[row];
        meaning =
            " Area shows the weight for " + first.getKey() + "; negative weights are orange rings.";
      } else if (outcome instanceof Thinning thinned) {
        double[] shares = thinned.weights();
        weight = row -> shares[row];
        rows =
            IntStream.concat(
                    Arrays.stream(rows).filter(row -> shares[row] == 0),
                    IntStream.range(0, count).filter(row -> shares[row] > 0).limit(MOST_SHOWN))
                .toArray();
        meaning = " The large ones were picked.";
      }

      shown = Arrays.stream(rows).mapToObj(outcome.points()::point).toList();
      weights = Arrays.stream(rows).mapToDouble(weight).toArray();
      Density density = outcome.density().orElse(point -> 0);
      logDensities = shown.stream().mapToDouble(density::logDensity).toArray();
      legend =
          (shown.size() < count ? shown.size() + " of the " + count : "the " + count)
              + " points."
              + meaning;
    }

    /** Returns maps where the manifold is a surface, and otherwise pair plots. */
    List<Plot> all() {
      List<Plot> figures = new ArrayList<>();
      FlatMap.close(manifold, shown).ifPresent(close -> figures.add(map("close-up", close, true)));
      FlatMap.whole(manifold)
          .ifPresent(whole -> figures.add(map("map", whole, !manifold.has(UnitSphere.class))));
      int[] axes = variedAxes();
      if (figures.isEmpty() && axes.length == 1) {
        figures.add(profile(axes[0]));
      }
      if (figures.isEmpty()) {
        for (int second = 1; second < axes.length; second++) {
          for (int first = 0; first < second; first++) {
            figures.add(pair(axes[first], axes[second]));
          }
        }
      }
      if (outcome.points().origin() == Points.Origin.CHAIN
          || outcome.points().origin() == Points.Origin.SUPPLIED) {
        Arrays.stream(axes).limit(2).forEach(axis -> figures.add(trace(axis)));
      }
      return figures;
    }

    /**
     * Takes the first coordinates that are not copies of earlier ones, as a symmetric matrix's are.
     */
    private int[] variedAxes() {
      Set<List<Float>> seen = new HashSet<>();
      List<double[]> few = shown.stream().limit(5).map(manifold.coordinates()::fromPoint).toList();
      return IntStream.range(0, manifold.coordinates().names().size())
          .filter(axis -> seen.add(few.stream().map(place -> (float) place[axis]).toList()))
          .limit(MOST_AXES)
          .toArray();
    }

    private Plot map(String name, FlatMap projection, boolean square) {
      Svg svg = new Svg(PlotFrame.WIDTH, square ? 470 : 320);
      PlotFrame axes =
          square ? PlotFrame.square(projection) : new PlotFrame(projection, 80, 36, 420, 234);
      double peak = Doubles.max(logDensities);
      if (outcome.density().isPresent()) {
        ToDoubleFunction<double[]> log = outcome.density().get()::logDensity;
        axes.paint(
            svg,
            120,
            square ? 120 : 70,
            (x, y) -> Svg.ramp(Math.exp(projection.value(manifold, log, x, y) - peak)));
        svg.colourBar(300, 22, "density over its peak", "0", "1");
      }
      axes.draw(svg);
      dots(svg, axes, i -> projection.toPlane().apply(shown.get(i)), false);
      return svg.finish(name, projection.name() + ", with " + legend);
    }

    private Plot pair(int first, int second) {
      double[] x = coordinate(first);
      double[] y = coordinate(second);
      Svg svg = new Svg(PlotFrame.WIDTH, PlotFrame.HEIGHT);
      PlotFrame axes = PlotFrame.standard(range(first, x), range(second, y));
      axes.draw(svg);
      if (outcome.density().isPresent()) {
        svg.colourBar(300, 22, "density over its peak", "0", "1");
      }
      dots(svg, axes, i -> new double[] {x[i], y[i]}, outcome.density().isPresent());
      return svg.finish("pair-" + (first + 1) + "-" + (second + 1), "Two coordinates of " + legend);
    }

    private Plot profile(int axis) {
      double[] x = coordinate(axis);
      double[] logs =
          IntStream.range(0, x.length)
              .mapToDouble(i -> logDensities[i] - manifold.coordinates().logJacobian(shown.get(i)))
              .toArray();
      double peak = Doubles.max(logs);
      Svg svg = new Svg(PlotFrame.WIDTH, PlotFrame.HEIGHT);
      boolean known = outcome.density().isPresent();
      PlotFrame axes =
          PlotFrame.standard(
              range(axis, x),
              known
                  ? new PlotFrame.Range("density over its peak", -0.05, 1.05)
                  : PlotFrame.Range.around("weight", Arrays.stream(weights), false));
      axes.draw(svg);
      dots(
          svg,
          axes,
          i -> new double[] {x[i], known ? Math.exp(logs[i] - peak) : weights[i]},
          false);
      return svg.finish("profile", "The place of " + legend);
    }

    private Plot trace(int axis) {
      Points points = outcome.points();
      int[] rows =
          IntStream.iterate(
                  0, row -> row < points.count(), row -> row + 1 + points.count() / MOST_SHOWN)
              .toArray();
      double[] values =
          Arrays.stream(rows)
              .mapToDouble(row -> manifold.coordinates().fromPoint(points.point(row))[axis])
              .toArray();
      Svg svg = new Svg(PlotFrame.WIDTH, 260);
      PlotFrame axes =
          PlotFrame.strip(new PlotFrame.Range("step", 0, points.count()), range(axis, values));
      axes.draw(svg);
      svg.line(
          IntStream.range(0, rows.length).mapToObj(i -> axes.pixel(rows[i], values[i])).toList(),
          Svg.COLOURS.get(0),
          "stroke-width='0.7'");
      return svg.finish(
          "trace-" + (axis + 1),
          "The trace of the points, in their order"
              + (rows.length < points.count() ? ", thinned." : "."));
    }

    /**
     * Weights may differ by powers of ten, so the typical one sets the size and the largest are
     * capped.
     */
    private void dots(Svg svg, PlotFrame axes, IntFunction<double[]> place, boolean shaded) {
      double typical =
          Math.max(
              Double.MIN_NORMAL, Arrays.stream(weights).map(Math::abs).average().orElseThrow());
      double peak = Doubles.max(logDensities);
      List<Integer> order = new ArrayList<>(IntStream.range(0, weights.length).boxed().toList());
      order.sort(Comparator.comparingDouble(i -> shaded ? logDensities[i] : 0));
      for (int i : order) {
        double[] pixel = axes.pixel(place.apply(i));
        double radius = Math.max(0.7, Math.min(6, 1.8 * Math.sqrt(Math.abs(weights[i]) / typical)));
        int shade = Svg.ramp(Math.exp(logDensities[i] - peak)) & 0xffffff;
        String fill =
            shaded ? String.format(Locale.ROOT, "#%06x", shade) : weights[i] < 0 ? "none" : "#111";
        String stroke = weights[i] < 0 ? "#d55e00" : shaded ? "#333" : "#fff8";
        svg.add(
            "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='%s' stroke='%s' stroke-width='0.6'/>",
            pixel[0], pixel[1], radius, fill, stroke);
      }
    }

    private double[] coordinate(int axis) {
      return shown.stream()
          .mapToDouble(point -> manifold.coordinates().fromPoint(point)[axis])
          .toArray();
    }

    private PlotFrame.Range range(int axis, double[] values) {
      return PlotFrame.Range.around(
          manifold.coordinates().names().get(axis), Arrays.stream(values), false);
    }
  }
}
