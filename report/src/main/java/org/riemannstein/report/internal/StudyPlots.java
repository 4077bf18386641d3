package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.api.result.Study;

/** A study's curves, and its interpolants. */
@AutoService(PanelPlugin.class)
public final class StudyPlots extends PanelPlugin {
  private static final int MOST_ERROR_PLOTS = 8;
  private static final int MOST_KERNELS_MAPPED = 8;
  private static final int CELL_WIDTH = 190;
  private static final int CELL_HEIGHT = 100;

  /** Shapes repeat what colour says. */
  private static final List<String> MARKERS =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          "m-3.5-3.5h7v7h-7z",
          "m0-5l4.5 8h-9z",
          "m0-5l5 5l-5 5l-5-5z",
          "m0 5l4.5-8h-9z",
          "m5 0l-8 4.5v-9z");

  /** Declares the plugin. */
  public StudyPlots() {
    super("study", "A study's curves of convergence, and its interpolants.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    if (!(outcome instanceof Study study)) {
      return List.of();
    }
    List<Panel> figures = new ArrayList<>();
    String caption =
        "The discrepancy against the number of points. Dashes have the theoretical slope, and bars"
            + " show one standard error.";
    figures.add(
        curves(study, "kernel Stein discrepancy", Study.Row::ksd, true)
            .finish("discrepancy", caption));
    Set<String> known = study.curves().get(0).rows().get(0).errors().keySet();
    for (String name : Iterables.limit(known, MOST_ERROR_PLOTS)) {
      Svg svg =
          curves(
              study, "error of " + name, row -> row.errors().getOrDefault(name, Double.NaN), false);
      figures.add(
          svg.finish("error-" + figures.size(), "The mean absolute error of " + name + "."));
    }
    Optional<FlatMap> map = FlatMap.whole(study.manifold());
    if (map.isPresent() && !study.integrands().isEmpty()) {
      Map.Entry<String, ToDoubleFunction<double[]>> first =
          study.integrands().entrySet().iterator().next();
      figures.add(interpolants(study, map.get(), first.getKey(), first.getValue()));
    }
    return figures;
  }

  private static Svg curves(
      Study study, String label, ToDoubleFunction<Study.Row> figure, boolean withTheory) {
    List<Study.Curve> curves = study.curves();
    DoubleStream.Builder heights = DoubleStream.builder();
    for (Study.Curve curve : curves) {
      for (Study.Row row : curve.rows()) {
        heights.add(figure.applyAsDouble(row)).add(withTheory ? theory(curve, row) : Double.NaN);
      }
    }
    DoubleStream counts = curves.get(0).rows().stream().mapToDouble(Study.Row::count);
    PlotFrame.Range across = PlotFrame.Range.around("number of points", counts, true);
    PlotFrame axes =
        new PlotFrame(
            across, PlotFrame.Range.around(label, heights.build(), true), 80, 12, 420, 334);
    Svg svg = new Svg(PlotFrame.WIDTH, PlotFrame.HEIGHT + 18 * ((curves.size() + 1) / 2));
    axes.draw(svg);
    for (int k = 0; k < curves.size(); k++) {
      Study.Curve curve = curves.get(k);
      String colour = Svg.COLOURS.get(k % Svg.COLOURS.size());
      List<Study.Row> rows =
          curve.rows().stream().filter(row -> figure.applyAsDouble(row) > 0).toList();
      List<double[]> places = new ArrayList<>();
      rows.forEach(row -> places.add(axes.pixel(row.count(), figure.applyAsDouble(row))));
      svg.line(places, colour, "stroke-width='1.6'");
      if (withTheory) {
        drawTheoryAndErrors(svg, axes, curve, rows, colour);
      }
      int line = k / 2;
      double[] key = {40 + 245 * (k % 2), PlotFrame.HEIGHT + 4 + 18 * line};
      places.add(key);
      String marker = MARKERS.get(k % MARKERS.size());
      for (double[] place : places) {
        svg.add(
            "<path d='M%.1f %.1f%s' fill='%s' fill-opacity='0.85'/>",
            place[0], place[1], marker, colour);
      }
      svg.text(key[0] + 10, key[1] + 4, "start", Notation.label(curve.kernel()));
    }
    return svg;
  }

  private static void drawTheoryAndErrors(
      Svg svg, PlotFrame axes, Study.Curve curve, List<Study.Row> rows, String colour) {
    if (curve.theory().isPresent()) {
      List<double[]> line =
          Lists.transform(rows, row -> axes.pixel(row.count(), theory(curve, row)));
      svg.line(line, colour, "stroke-dasharray='5 4'");
    }
    for (Study.Row row : rows) {
      if (row.standardError().isPresent()) {
        double error = row.standardError().getAsDouble();
        double[] low = axes.pixel(row.count(), Math.max(row.ksd() / 10, row.ksd() - error));
        svg.line(List.of(low, axes.pixel(row.count(), row.ksd() + error)), "#000", "");
      }
    }
  }

  /** The theory gives only a slope, so its line starts from the first measurement. */
  private static double theory(Study.Curve curve, Study.Row row) {
    Study.Row first = curve.rows().get(0);
    return first.ksd()
        * Math.pow(row.count() / (double) first.count(), curve.theory().orElse(Double.NaN));
  }

  private static Plot interpolants(
      Study study, FlatMap map, String name, ToDoubleFunction<double[]> integrand) {
    Manifold manifold = study.manifold();
    List<Study.Curve> curves = study.curves().stream().limit(MOST_KERNELS_MAPPED).toList();
    int counts = curves.get(0).rows().size();
    int[] columns = IntStream.of(0, (counts - 1) / 2, counts - 1).distinct().toArray();
    DoubleStream values =
        IntStream.range(0, study.points().count())
            .mapToObj(i -> manifold.coordinates().fromPoint(study.points().point(i)))
            .mapToDouble(integrand);
    PlotFrame.Range range = PlotFrame.Range.around(name, values, false);
    int height = curves.size() * (CELL_HEIGHT + 26);
    Svg svg = new Svg(20 + (columns.length + 1) * (CELL_WIDTH + 10), 60 + height);
    for (int k = 0; k < curves.size(); k++) {
      double top = 44 + k * (CELL_HEIGHT + 26);
      svg.text(15, top - 5, "start", Notation.label(curves.get(k).kernel()));
      for (int column = 0; column <= columns.length; column++) {
        Study.Row row = column < columns.length ? curves.get(k).rows().get(columns[column]) : null;
        double left = 15 + column * (CELL_WIDTH + 10);
        if (k == 0) {
          String heading = row == null ? "the integrand" : row.count() + " points";
          svg.text(left + CELL_WIDTH / 2.0, 18, "middle", heading);
        }
        Optional<ToDoubleFunction<double[]>> function =
            row == null
                ? Optional.of(integrand)
                : Optional.ofNullable(row.estimates().get(name)).flatMap(Estimate::interpolant);
        if (function.isPresent()) {
          ToDoubleFunction<double[]> shade =
              point ->
                  range.fraction(
                      function.get().applyAsDouble(manifold.coordinates().fromPoint(point)));
          new PlotFrame(map, left, top, CELL_WIDTH, CELL_HEIGHT)
              .paint(svg, 76, 40, (x, y) -> Svg.ramp(map.value(manifold, shade, x, y)));
        }
      }
    }
    svg.text(
        15, 42 + height, "start", "across: " + map.across().label() + "; up: " + map.up().label());
    double bar = columns.length * (CELL_WIDTH + 10) + 70;
    svg.colourBar(
        bar, 42 + height, "", Notation.number(range.low()), Notation.number(range.high()));
    String caption = "The interpolants of " + name + " beside the integrand itself, each on ";
    return svg.finish("interpolants", caption + map.name() + ".");
  }
}
