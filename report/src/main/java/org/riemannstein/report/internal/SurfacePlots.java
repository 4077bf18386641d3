package org.riemannstein.report.internal;

import com.google.auto.service.AutoService;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.manifold.CosineSeries;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.PanelPlugin;
import org.riemannstein.api.result.Outcome;
import org.riemannstein.api.result.Panel;
import org.riemannstein.api.result.Panel.Plot;
import org.riemannstein.api.result.Summary;

/** Offers the pictures of a posterior on a mesh, and of a function with its band. */
@AutoService(PanelPlugin.class)
public final class SurfacePlots extends PanelPlugin {
  private static final int PIXELS = 420;
  private static final int DRAWS = 4000;
  private static final int[] FILLS = {0x4e9acb, 0x9cc7e6, 0xd3e6f5, 0xeeeae2};

  /** Declares the plugin. */
  public SurfacePlots() {
    super("posterior-surfaces", "Credible regions on a mesh, and functions with their bands.");
  }

  @Override
  public List<Panel> panels(Outcome outcome) {
    Manifold manifold = outcome.manifold();
    Optional<Triangulated> mesh = manifold.as(Triangulated.class);
    if (outcome.posterior().isEmpty()
        || Factor.leavesOf(manifold).stream()
            .noneMatch(leaf -> mesh.isPresent() || leaf.manifold().has(CosineSeries.class))) {
      return List.of();
    }
    List<double[]> draws = List.of(outcome.posterior().get().draws(DRAWS));
    double level = outcome instanceof Summary summary ? summary.level() : 0.95;
    List<Panel> plots = new ArrayList<>();
    outcome
        .density()
        .flatMap(own -> own.as(CheapDensity.class))
        .filter(any -> mesh.isPresent())
        .ifPresent(
            density ->
                plots.addAll(
                    views(
                        mesh.orElseThrow(),
                        density,
                        draws.stream().map(manifold.coordinates()::toPoint).toList(),
                        level)));
    int first = 0;
    for (Factor leaf : Factor.leavesOf(manifold)) {
      int size = leaf.manifold().coordinates().names().size();
      if (leaf.manifold().has(CosineSeries.class) && plots.size() < 6) {
        int from = first;
        plots.add(
            band(
                "posterior-function-" + (plots.size() + 1),
                manifold.coordinates().names().get(first).replaceFirst("\\.?\\[1]$", ""),
                draws.stream().map(draw -> Arrays.copyOfRange(draw, from, from + size)).toList(),
                level));
      }
      first += size;
    }
    return plots;
  }

  private static Plot band(String file, String name, List<double[]> series, double level) {
    List<double[]> rows = new ArrayList<>();
    for (int step = 0; step <= 200; step++) {
      double t = step / 200.0;
      double[] waves =
          IntStream.range(0, series.get(0).length)
              .mapToDouble(k -> k == 0 ? 1 : Math.sqrt(2) * Math.cos(k * Math.PI * t))
              .toArray();
      double[] values =
          series.stream().mapToDouble(draw -> Vectors.dot(draw, waves)).sorted().toArray();
      int tail = (int) ((1 - level) / 2 * values.length);
      rows.add(
          new double[] {
            t, values[tail], values[values.length / 2], values[values.length - 1 - tail]
          });
    }
    Svg svg = new Svg(PlotFrame.WIDTH, PlotFrame.HEIGHT);
    PlotFrame axes =
        PlotFrame.standard(
            new PlotFrame.Range("t", 0, 1),
            PlotFrame.Range.around(
                name + "(t)",
                rows.stream().flatMapToDouble(row -> Arrays.stream(row, 1, 4)),
                false));
    svg.add("<polygon fill='#9cc7e6' points='");
    svg.points(Lists.transform(rows, row -> axes.pixel(row[0], row[1])));
    svg.points(Lists.transform(Lists.reverse(rows), row -> axes.pixel(row[0], row[3])));
    svg.add("'/>");
    axes.draw(svg);
    svg.line(
        Lists.transform(rows, row -> axes.pixel(row[0], row[2])), "#0b5a8c", "stroke-width='1.5'");
    return svg.finish(
        file,
        "The median of the function "
            + name
            + ", with its "
            + Notation.percent(level)
            + " interval at each place.");
  }

  /** Looks from above and from the side of the mass, and then from the other side. */
  private static List<Plot> views(
      Triangulated mesh, CheapDensity density, List<double[]> draws, double level) {
    double[] logs = Arrays.stream(density.sweep(draws)).sorted().toArray();
    double[] levels = DoubleStream.of(0.5, 0.9, level).distinct().sorted().toArray();
    double[] thresholds =
        Arrays.stream(levels).map(own -> logs[(int) ((1 - own) * logs.length)]).toArray();
    List<double[]> vertices =
        IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex).toList();
    double[] centre =
        mean(
            IntStream.range(0, mesh.faceCount())
                .mapToObj(face -> vertices.get(mesh.face(face)[0]))
                .toList());
    double[] out =
        Vectors.plus(
            Vectors.unit(Vectors.plus(mean(draws), -1, centre)), 0.8, new double[] {0.2, -0.3, 1});
    return IntStream.of(1, -1)
        .mapToObj(
            side -> {
              double[] towards = Vectors.unit(Vectors.times(side, out));
              double[] across =
                  Vectors.unit(
                      Vectors.cross(Vectors.axis(3, Math.abs(towards[2]) < 0.99 ? 2 : 1), towards));
              double[][] axes = {across, Vectors.cross(across, towards), towards};
              int[] colours = render(mesh, vertices, centre, axes, density, thresholds);
              Svg svg = new Svg(PlotFrame.WIDTH, 470);
              svg.image(
                  new double[] {50, 40, PIXELS, PIXELS},
                  PIXELS,
                  PIXELS,
                  (x, y) -> colours[(int) (y * PIXELS) * PIXELS + (int) (x * PIXELS)]);
              for (int k = 0; k < levels.length; k++) {
                svg.add(
                    "<rect x='%d' y='10' width='16' height='13' fill='#%06x' stroke='#0b5a8c'/>",
                    140 + 80 * k, FILLS[k]);
                svg.text(161 + 80 * k, 21, "start", Notation.percent(levels[k]));
              }
              for (int axis = 0; axis < 3; axis++) {
                svg.line(
                    List.of(
                        new double[] {45, 425},
                        new double[] {45 + 25 * axes[0][axis], 425 + 25 * axes[1][axis]}),
                    "#555",
                    "");
                svg.text(
                    45 + 35 * axes[0][axis], 429 + 35 * axes[1][axis], "middle", "x" + (axis + 1));
              }
              return svg.finish(
                  side > 0 ? "posterior-surface" : "posterior-surface-back",
                  "The smallest credible regions on the surface"
                      + (side > 0 ? "." : ", from the other side."));
            })
        .toList();
  }

  /** Keeps the nearest face at each pixel, and shades its region's colour by its slant. */
  private static int[] render(
      Triangulated mesh,
      List<double[]> vertices,
      double[] centre,
      double[][] axes,
      CheapDensity density,
      double[] thresholds) {
    List<double[]> seen =
        vertices.stream()
            .map(
                vertex ->
                    Arrays.stream(axes)
                        .mapToDouble(axis -> Vectors.dot(axis, Vectors.plus(vertex, -1, centre)))
                        .toArray())
            .toList();
    double scale =
        0.49
            * PIXELS
            / IntStream.range(0, mesh.faceCount())
                .flatMap(face -> Arrays.stream(mesh.face(face)))
                .mapToObj(seen::get)
                .mapToDouble(own -> Math.max(Math.abs(own[0]), Math.abs(own[1])))
                .max()
                .orElseThrow();
    Map<Integer, double[]> nearest = new TreeMap<>();
    for (int face = 0; face < mesh.faceCount(); face++) {
      double[][] corners =
          Arrays.stream(mesh.face(face))
              .mapToObj(
                  k ->
                      Vectors.plus(
                          new double[] {PIXELS / 2.0, PIXELS / 2.0, 0}, scale, seen.get(k)))
              .toArray(double[][]::new);
      double[] normal =
          Vectors.cross(
              Vectors.plus(corners[1], -1, corners[0]), Vectors.plus(corners[2], -1, corners[0]));
      for (int y = (int) Math.ceil(Doubles.min(corners[0][1], corners[1][1], corners[2][1]));
          y <= Doubles.max(corners[0][1], corners[1][1], corners[2][1]);
          y++) {
        for (int x = (int) Math.ceil(Doubles.min(corners[0][0], corners[1][0], corners[2][0]));
            x <= Doubles.max(corners[0][0], corners[1][0], corners[2][0]);
            x++) {
          if (isInside(corners, x, y, normal[2])) {
            double depth =
                corners[0][2]
                    - (normal[0] * (x - corners[0][0]) + normal[1] * (y - corners[0][1]))
                        / normal[2];
            nearest.merge(
                y * PIXELS + x,
                new double[] {
                  x - PIXELS / 2.0,
                  y - PIXELS / 2.0,
                  depth,
                  Math.abs(normal[2]) / Vectors.norm(normal)
                },
                (a, b) -> a[2] > b[2] ? a : b);
          }
        }
      }
    }
    double[] logs =
        density.sweep(
            nearest.values().stream()
                .map(
                    own ->
                        Vectors.plus(
                            Vectors.plus(
                                Vectors.plus(centre, own[0] / scale, axes[0]),
                                own[1] / scale,
                                axes[1]),
                            own[2] / scale,
                            axes[2]))
                .toList());
    return shaded(nearest, logs, thresholds);
  }

  private static int[] shaded(Map<Integer, double[]> nearest, double[] logs, double[] thresholds) {
    int[] colours = new int[PIXELS * PIXELS];
    int next = 0;
    for (Map.Entry<Integer, double[]> pixel : nearest.entrySet()) {
      double log = logs[next++];
      int fill =
          FILLS[
              IntStream.range(0, thresholds.length)
                  .filter(k -> log >= thresholds[k])
                  .findFirst()
                  .orElse(FILLS.length - 1)];
      double light = 0.55 + 0.45 * pixel.getValue()[3];
      colours[pixel.getKey()] =
          IntStream.of(0, 8, 16).map(shift -> (int) (light * (fill >> shift & 255)) << shift).sum()
              | 0xff000000;
    }
    return colours;
  }

  private static boolean isInside(double[][] corners, int x, int y, double sign) {
    return sign != 0
        && IntStream.range(0, 3)
            .allMatch(
                k ->
                    sign
                            * ((corners[(k + 1) % 3][0] - corners[k][0]) * (y - corners[k][1])
                                - (corners[(k + 1) % 3][1] - corners[k][1]) * (x - corners[k][0]))
                        >= 0);
  }

  private static double[] mean(List<double[]> points) {
    return Vectors.times(
        1.0 / points.size(), points.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow());
  }
}
