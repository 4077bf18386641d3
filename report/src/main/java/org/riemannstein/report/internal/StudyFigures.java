package org.riemannstein.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Study;

/** A study's curves, and its interpolants. */
public final class StudyFigures {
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

  private StudyFigures() {}

  /** Draws a study. */
  public static List<Figure> of(Study study) {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        curves(study, "kernel Stein discrepancy", Study.Row::ksd, true)
            .finish(
                "discrepancy",
                "The discrepancy against the number of points. Dashes have the theoretical slope,"
                    + " and bars show one standard error."));
    study.curves().get(0).rows().get(0).errors().keySet().stream()
        .limit(MOST_ERROR_PLOTS)
        .forEach(
            name ->
                figures.add(
                    curves(
                            study,
                            "error of " + name,
                            row -> row.errors().getOrDefault(name, Double.NaN),
                            false)
                        .finish(
                            "error-" + figures.size(),
                            "The mean absolute error of " + name + ".")));
    FlatMap.whole(study.manifold())
        .ifPresent(
            projection ->
                study.integrands().entrySet().stream()
                    .findFirst()
                    .ifPresent(
                        first ->
                            figures.add(
                                interpolants(
                                    study, projection, first.getKey(), first.getValue()))));
    return figures;
  }

  private static Svg curves(
      Study study, String label, ToDoubleFunction<Study.Row> figure, boolean withTheory) {
    List<Study.Curve> curves = study.curves();
    Svg svg = new Svg(Frame.WIDTH, Frame.HEIGHT + 18 * ((curves.size() + 1) / 2));
    Frame axes =
        new Frame(
            Frame.Range.around(
                "number of points",
                curves.get(0).rows().stream().mapToDouble(Study.Row::count),
                true),
            Frame.Range.around(
                label,
                curves.stream()
                    .flatMapToDouble(
                        curve ->
                            curve.rows().stream()
                                .flatMapToDouble(
                                    row ->
                                        DoubleStream.of(
                                            figure.applyAsDouble(row),
                                            withTheory ? theory(curve, row) : Double.NaN))),
                true),
            80,
            12,
            420,
            334);
    axes.draw(svg);
    for (int k = 0; k < curves.size(); k++) {
      Study.Curve curve = curves.get(k);
      String colour = Svg.COLOURS.get(k % Svg.COLOURS.size());
      List<Study.Row> rows =
          curve.rows().stream().filter(row -> figure.applyAsDouble(row) > 0).toList();
      List<double[]> places =
          new ArrayList<>(
              rows.stream()
                  .map(row -> axes.pixel(row.count(), figure.applyAsDouble(row)))
                  .toList());
      svg.line(places, colour, "stroke-width='1.6'");
      if (withTheory && curve.theory().isPresent()) {
        svg.line(
            rows.stream().map(row -> axes.pixel(row.count(), theory(curve, row))).toList(),
            colour,
            "stroke-dasharray='5 4'");
      }
      rows.stream()
          .filter(row -> withTheory && row.standardError().isPresent())
          .forEach(
              row ->
                  svg.line(
                      DoubleStream.of(-1, 1)
                          .mapToObj(
                              side ->
                                  axes.pixel(
                                      row.count(),
                                      Math.max(
                                          row.ksd() / 10,
                                          row.ksd() + side * row.standardError().getAsDouble())))
                          .toList(),
                      "#000",
                      ""));
      int line = k / 2;
      double[] key = {40 + 245 * (k % 2), Frame.HEIGHT + 4 + 18 * line};
      places.add(key);
      for (double[] place : places) {
        svg.add(
            "<path d='M%.1f %.1f%s' fill='%s' fill-opacity='0.85'/>",
            place[0], place[1], MARKERS.get(k % MARKERS.size()), colour);
      }
      svg.text(key[0] + 10, key[1] + 4, "start", Tables.label(curve.kernel()));
    }
    return svg;
  }

  /** The theory gives only a slope, so its line starts from the first measurement. */
  private static double theory(Study.Curve curve, Study.Row row) {
    Study.Row first = curve.rows().get(0);
    return first.ksd()
        * Math.pow(row.count() / (double) first.count(), curve.theory().orElse(Double.NaN));
  }

  private static Figure interpolants(
      Study study, FlatMap projection, String name, ToDoubleFunction<double[]> integrand) {
    Manifold manifold = study.manifold();
    List<Study.Curve> curves = study.curves().stream().limit(MOST_KERNELS_MAPPED).toList();
    int counts = curves.get(0).rows().size();
    int[] columns = IntStream.of(0, (counts - 1) / 2, counts - 1).distinct().toArray();
    Frame.Range range =
        Frame.Range.around(
            name,
            IntStream.range(0, study.points().count())
                .mapToDouble(
                    i ->
                        integrand.applyAsDouble(
                            manifold.coordinates().fromPoint(study.points().point(i)))),
            false);
    Svg svg =
        new Svg(
            20 + (columns.length + 1) * (CELL_WIDTH + 10), 60 + curves.size() * (CELL_HEIGHT + 26));
    for (int k = 0; k < curves.size(); k++) {
      double top = 44 + k * (CELL_HEIGHT + 26);
      svg.text(15, top - 5, "start", Tables.label(curves.get(k).kernel()));
      for (int column = 0; column <= columns.length; column++) {
        Optional<Study.Row> row =
            column < columns.length
                ? Optional.of(curves.get(k).rows().get(columns[column]))
                : Optional.empty();
        double left = 15 + column * (CELL_WIDTH + 10);
        if (k == 0) {
          svg.text(
              left + CELL_WIDTH / 2.0,
              18,
              "middle",
              row.map(each -> each.count() + " points").orElse("the integrand"));
        }
        Optional<ToDoubleFunction<double[]>> function =
            row.isEmpty()
                ? Optional.of(integrand)
                : row.map(each -> each.estimates().get(name)).flatMap(Estimate::interpolant);
        function.ifPresent(
            shown ->
                new Frame(projection.across(), projection.up(), left, top, CELL_WIDTH, CELL_HEIGHT)
                    .paint(
                        svg,
                        76,
                        40,
                        (x, y) ->
                            Svg.ramp(
                                range.fraction(
                                    projection.value(
                                        manifold,
                                        point ->
                                            shown.applyAsDouble(
                                                manifold.coordinates().fromPoint(point)),
                                        x,
                                        y)))));
      }
    }
    double bottom = 42 + curves.size() * (CELL_HEIGHT + 26);
    svg.text(
        15,
        bottom,
        "start",
        "across: " + projection.across().label() + "; up: " + projection.up().label());
    svg.colourBar(
        columns.length * (CELL_WIDTH + 10) + 70,
        bottom,
        "",
        Tables.number(range.low()),
        Tables.number(range.high()));
    return svg.finish(
        "interpolants",
        "The interpolants of "
            + name
            + " beside the integrand itself, each on "
            + projection.name()
            + ".");
  }
}
