package org.riemannstein.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.result.Panel.Plot;

/**
 * Maps and stereonets of a posterior on the 2-sphere, and pole figures of one on the rotations.
 *
 * @param name the start of the file names
 * @param subject the start of the captions
 */
record SphereFigures(String name, String subject, Notation notation) {
  /**
   * A close view wider than this chord, about 75 degrees, shows no more than the whole sphere does.
   */
  private static final double WIDEST = 1.2;

  private static final int CELLS = 180;
  private static final int MOST_DATA = 1500;
  private static final int MOST_POLES = 60_000;
  private static final List<String> POLES = List.of("100", "010", "001", "110", "111");

  List<Plot> directions(RegionLayer cloud) {
    List<Plot> figures = new ArrayList<>();
    List<List<double[]>> spots = Clusters.of(cloud.draws());
    for (int i = 0; i < spots.size(); i++) {
      long percent = Math.round(100.0 * spots.get(i).size() / cloud.draws().size());
      String spot = ", within the spot that holds about " + percent + "% of it";
      String what = spots.size() == 1 ? subject : subject + spot;
      closeUp(cloud.withDraws(spots.get(i)), i == 0 ? "map" : "map-" + (i + 1), what)
          .ifPresent(figures::add);
    }
    if (!notation.pointsDown()) {
      figures.add(sky(cloud));
    } else if (Stream.concat(cloud.draws().stream(), cloud.data().stream())
        .allMatch(point -> point[2] >= 0)) {
      figures.add(stereonet(cloud));
    } else {
      figures.add(twoNets(cloud));
    }
    return figures;
  }

  List<Plot> axes(RegionLayer cloud, Symmetry symmetry) {
    double[] centre = alignedCentre(cloud.draws(), symmetry, Vectors::unit);
    double[] shown = centre[2] < 0 ? Vectors.times(-1, centre) : centre;
    List<Plot> figures = new ArrayList<>();
    closeUp(cloud.mapped(point -> symmetry.nearestCopy(point, shown)), "map", subject)
        .ifPresent(figures::add);
    figures.add(stereonet(cloud));
    return figures;
  }

  /**
   * Returns a pole figure for each of three directions of the body that no symmetry relates, and
   * close views of sharp ones.
   */
  List<Plot> rotations(RegionLayer cloud, Symmetry symmetry) {
    List<double[]> group = symmetry.copies(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
    double[] centre = alignedCentre(cloud.draws(), symmetry, UnaryOperator.identity());
    RegionLayer aligned = cloud.mapped(rotation -> symmetry.nearestCopy(rotation, centre));
    List<Plot> figures = new ArrayList<>();
    List<Plot> close = new ArrayList<>();
    List<double[]> covered = new ArrayList<>();
    for (String indices : POLES) {
      double[] pole = Vectors.unit(indices.chars().mapToDouble(digit -> digit - '0').toArray());
      if (figures.size() == 3 || hasAxis(covered, pole)) {
        continue;
      }
      List<double[]> family = new ArrayList<>();
      for (double[] turn : group) {
        double[] copy = turned(turn, pole);
        if (!hasAxis(family, copy)) {
          family.add(copy);
        }
      }
      covered.addAll(family);
      String what = subject + ": where the body's direction [" + indices + "] points";
      String caption =
          what
              + (family.size() > 1 ? ", with its symmetric copies" : "")
              + ", as an equal-area pole figure. A pole below the plane is shown by its opposite.";
      figures.add(net(poles(cloud, family), false, "pole-" + indices, caption));
      closeUp(poles(aligned, List.of(pole)), "pole-" + indices + "-map", what)
          .ifPresent(close::add);
    }
    // Pole figures are for crystals, and for a rotation too vague for any close view.
    return group.size() == 1 && close.size() == 3
        ? close
        : Stream.concat(figures.stream(), close.stream()).toList();
  }

  private static boolean hasAxis(List<double[]> axes, double[] axis) {
    return axes.stream().anyMatch(other -> Math.abs(Vectors.dot(other, axis)) > 1 - 1e-9);
  }

  private static RegionLayer poles(RegionLayer rotations, List<double[]> family) {
    List<double[]> draws = poles(rotations.draws(), family, MOST_POLES);
    List<double[]> data = poles(rotations.data(), family, MOST_DATA);
    return new RegionLayer(draws, data, Optional.empty(), rotations.level());
  }

  private static List<double[]> poles(List<double[]> rotations, List<double[]> family, int most) {
    int stride = 1 + rotations.size() * family.size() / (most + 1);
    return IntStream.iterate(0, i -> i < rotations.size(), i -> i + stride)
        .boxed()
        .flatMap(i -> family.stream().map(pole -> turned(rotations.get(i), pole)))
        .toList();
  }

  private static double[] turned(double[] rotation, double[] vector) {
    return IntStream.range(0, 3)
        .mapToDouble(row -> Vectors.dot(Arrays.copyOfRange(rotation, 3 * row, 3 * row + 3), vector))
        .toArray();
  }

  private static double[] alignedCentre(
      List<double[]> draws, Symmetry symmetry, UnaryOperator<double[]> rescale) {
    double[] centre = draws.get(0);
    for (int round = 0; round < 2; round++) {
      double[] sum = new double[centre.length];
      for (double[] draw : draws) {
        sum = Vectors.plus(sum, 1.0 / draws.size(), symmetry.nearestCopy(draw, centre));
      }
      centre = rescale.apply(sum);
    }
    return centre;
  }

  private Optional<Plot> closeUp(RegionLayer cloud, String suffix, String what) {
    double[] centre = Clusters.centre(cloud.draws());
    double[] chords = Clusters.chords(cloud.draws(), centre);
    Arrays.sort(chords);
    double chord = chords[(int) ((1 + Math.max(0.95, cloud.level())) / 2 * (chords.length - 1))];
    if (chord > WIDEST || chord < 1e-9) {
      return Optional.empty();
    }
    boolean down = notation.pointsDown();
    boolean sky = notation.isCelestial();
    FlatMap projection =
        SphereProjections.centred(centre, Math.min(1.7 * chord, 1.4), sky ? -1 : 1, down ? -1 : 1);
    Svg svg = new Svg(PlotFrame.WIDTH, 480);
    PlotFrame axes = new PlotFrame(projection, 44, 36, 432, 432);
    cloud.drawRegions(svg, axes, projection, CELLS, CELLS);
    new Graticule(svg, axes, projection).draw(centre, !down && !sky);
    svg.add("<rect x='44' y='36' width='432' height='432' fill='none' stroke='#555'/>");
    cloud.drawData(svg, axes, projection);
    String lines =
        down
            ? "azimuth and of angle below the horizon."
            : sky ? "right ascension and declination." : "latitude and longitude.";
    String view = projection.name() + " is centred on the mass, with lines of " + lines;
    return Optional.of(svg.finish(name + suffix, what + ". " + view + cloud.method()));
  }

  private Plot sky(RegionLayer cloud) {
    FlatMap projection = SphereProjections.hammer(notation.isCelestial() ? -1 : 1);
    Svg svg = new Svg(PlotFrame.WIDTH, 300);
    PlotFrame axes = new PlotFrame(projection, 12, 40, 496, 248);
    cloud.drawRegions(svg, axes, projection, 2 * CELLS, CELLS);
    BiFunction<Double, Double, double[]> pixel =
        (north, east) ->
            axes.pixel(projection.toPlane().apply(SphereProjections.point(north, east)));
    for (int step = -3; step <= 3; step++) {
      double meridian = 60 * step * (1 - 1e-9);
      double parallel = 30 * step;
      svg.line(
          IntStream.rangeClosed(-30, 30).mapToObj(i -> pixel.apply(3.0 * i, meridian)).toList(),
          Math.abs(step) == 3 ? "#555" : "#0003",
          "");
      if (Math.abs(step) < 3) {
        IntFunction<double[]> along = i -> pixel.apply(parallel, 5.9999 * i);
        svg.line(IntStream.rangeClosed(-30, 30).mapToObj(along).toList(), "#0003", "");
        double[] onEquator = pixel.apply(0.0, meridian);
        int longitude = notation.isCelestial() ? (60 * step + 360) % 360 : 60 * step;
        svg.label(onEquator[0], onEquator[1] + 18, longitude + "°", "#555");
        if (step != 0) {
          double[] onMeridian = pixel.apply(parallel, -150.0);
          svg.label(onMeridian[0], onMeridian[1] + 4, 30 * step + "°", "#222");
        }
      }
    }
    cloud.drawData(svg, axes, projection);
    return svg.finish(
        name + "sky",
        subject + ", on " + projection.name() + " of the whole sphere." + cloud.method());
  }

  private Plot stereonet(RegionLayer cloud) {
    boolean down = notation.pointsDown();
    String half = down ? "lower hemisphere." : "hemisphere where the third coordinate is positive.";
    return net(cloud, down, "stereonet", subject + ", on an equal-area stereonet of the " + half);
  }

  private Plot net(RegionLayer cloud, boolean down, String suffix, String caption) {
    FlatMap projection = SphereProjections.net(down);
    Svg svg = new Svg(PlotFrame.WIDTH, 480);
    PlotFrame axes = new PlotFrame(projection, 52, 52, 416, 416);
    cloud.drawRegions(svg, axes, projection, CELLS, CELLS);
    rings(svg, 260, 260, 208, down ? "N" : "Y");
    svg.text(474, 264, "start", down ? "E" : "X");
    cloud.drawData(svg, axes, projection);
    return svg.finish(name + suffix, caption + cloud.method());
  }

  private Plot twoNets(RegionLayer cloud) {
    FlatMap projection = SphereProjections.twoNets();
    double radius = 250 / (1 + SphereProjections.NET_OFFSET);
    Svg svg = new Svg(PlotFrame.WIDTH, 326);
    PlotFrame axes = new PlotFrame(projection, 10, 54, 500, 2 * radius);
    cloud.drawRegions(svg, axes, projection, 2 * CELLS, CELLS);
    for (int side : new int[] {-1, 1}) {
      double middle = 260 + side * radius * SphereProjections.NET_OFFSET;
      rings(svg, middle, 54 + radius, radius, "N");
      svg.text(middle, 316, "middle", side < 0 ? "pointing down" : "pointing up");
    }
    cloud.drawData(svg, axes, projection);
    return svg.finish(
        name + "stereonet",
        subject + ", on an equal-area stereonet of each hemisphere." + cloud.method());
  }

  /** Draws a polar net with a line every 30 degrees. */
  static void rings(Svg svg, double x, double y, double radius, String top) {
    for (int degrees = 0; degrees < 180; degrees += 30) {
      double sin = Math.sin(Math.toRadians(degrees));
      double cos = Math.cos(Math.toRadians(degrees));
      svg.segment(x - radius * cos, y - radius * sin, x + radius * cos, y + radius * sin);
      if (degrees < 90) {
        double ring = radius * Math.sqrt(1 - sin);
        svg.add(
            "<circle cx='%.1f' cy='%.1f' r='%.1f' fill='none' stroke='%s'/>",
            x, y, ring, degrees == 0 ? "#555" : "#0003");
        if (degrees > 0) {
          svg.label(x - ring, y + 4, degrees + "°", "#555");
        }
      }
    }
    svg.text(x, y - radius - 6, "middle", top);
  }
}
