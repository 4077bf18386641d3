package org.riemannstein.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Symmetry;

/** Maps and stereonets of a posterior on the 2-sphere, and pole figures of one on the rotations. */
final class SphereFigures {
  /**
   * A close view wider than this chord, about 75 degrees, shows no more than the whole sphere does.
   */
  private static final double WIDEST = 1.2;

  private static final int CELLS = 180;
  private static final int MOST_DATA = 1500;
  private static final int MOST_POLES = 60_000;
  private static final List<String> POLES = List.of("100", "010", "001", "110", "111");

  private final String name;
  private final String subject;
  private final Notation notation;

  /** Takes the start of the file names, and of the captions. */
  SphereFigures(String name, String subject, Notation notation) {
    this.name = name;
    this.subject = subject;
    this.notation = notation;
  }

  List<Figure> directions(RegionLayer cloud) {
    List<Figure> figures = new ArrayList<>();
    List<List<double[]>> spots = Clusters.of(cloud.draws());
    for (int i = 0; i < spots.size(); i++) {
      String what =
          spots.size() == 1
              ? subject
              : subject
                  + ", within the spot that holds about "
                  + Math.round(100.0 * spots.get(i).size() / cloud.draws().size())
                  + "% of it";
      closeUp(cloud.withDraws(spots.get(i)), i == 0 ? "map" : "map-" + (i + 1), what)
          .ifPresent(figures::add);
    }
    if (!notation.pointsDown()) {
      figures.add(sky(cloud));
    } else if (Stream.concat(cloud.draws().stream(), cloud.data().stream())
        .allMatch(point -> point[2] >= 0)) {
      figures.add(
          net(
              cloud,
              true,
              "stereonet",
              subject + ", on an equal-area stereonet of the lower hemisphere."));
    } else {
      figures.add(twoNets(cloud));
    }
    return figures;
  }

  List<Figure> axes(RegionLayer cloud, Symmetry symmetry) {
    double[] centre = alignedCentre(cloud.draws(), symmetry, Vectors::unit);
    double[] shown = centre[2] < 0 ? Vectors.times(-1, centre) : centre;
    UnaryOperator<List<double[]>> align =
        points -> points.stream().map(point -> symmetry.nearestCopy(point, shown)).toList();
    List<Figure> figures = new ArrayList<>();
    closeUp(
            new RegionLayer(
                align.apply(cloud.draws()),
                align.apply(cloud.data()),
                cloud.logDensity(),
                cloud.level()),
            "map",
            subject)
        .ifPresent(figures::add);
    figures.add(
        net(
            cloud,
            notation.pointsDown(),
            "stereonet",
            subject
                + ", on an equal-area stereonet of the "
                + (notation.pointsDown()
                    ? "lower hemisphere."
                    : "hemisphere where the third coordinate is positive.")));
    return figures;
  }

  /**
   * Returns a pole figure for each of three directions of the body that no symmetry relates, and
   * close views of sharp ones.
   */
  List<Figure> rotations(RegionLayer cloud, Symmetry symmetry) {
    List<double[]> group = symmetry.copies(new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1});
    double[] centre = alignedCentre(cloud.draws(), symmetry, UnaryOperator.identity());
    List<double[]> aligned =
        cloud.draws().stream().map(draw -> symmetry.nearestCopy(draw, centre)).toList();
    List<double[]> alignedData =
        cloud.data().stream().map(row -> symmetry.nearestCopy(row, centre)).toList();
    List<Figure> figures = new ArrayList<>();
    List<Figure> close = new ArrayList<>();
    List<double[]> covered = new ArrayList<>();
    for (String indices : POLES) {
      double[] pole = Vectors.unit(indices.chars().mapToDouble(digit -> digit - '0').toArray());
      if (figures.size() == 3 || hasAxis(covered, pole)) {
        continue;
      }
      List<double[]> family = new ArrayList<>();
      group.stream()
          .map(turn -> turned(turn, pole))
          .forEachOrdered(
              copy -> {
                if (!hasAxis(family, copy)) {
                  family.add(copy);
                }
              });
      covered.addAll(family);
      String what = subject + ": where the body's direction [" + indices + "] points";
      figures.add(
          net(
              new RegionLayer(
                  poles(cloud.draws(), family, MOST_POLES),
                  poles(cloud.data(), family, MOST_DATA),
                  Optional.empty(),
                  cloud.level()),
              false,
              "pole-" + indices,
              what
                  + (family.size() > 1 ? ", with its symmetric copies" : "")
                  + ", as an equal-area pole figure. A pole below the plane is shown by its"
                  + " opposite."));
      closeUp(
              new RegionLayer(
                  poles(aligned, List.of(pole), MOST_POLES),
                  poles(alignedData, List.of(pole), MOST_DATA),
                  Optional.empty(),
                  cloud.level()),
              "pole-" + indices + "-map",
              what)
          .ifPresent(close::add);
    }
    figures.addAll(close);
    return figures;
  }

  private static boolean hasAxis(List<double[]> axes, double[] axis) {
    return axes.stream().anyMatch(other -> Math.abs(Vectors.dot(other, axis)) > 1 - 1e-9);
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

  private Optional<Figure> closeUp(RegionLayer cloud, String suffix, String what) {
    double[] centre = Clusters.centre(cloud.draws());
    double[] chords =
        cloud.draws().stream()
            .mapToDouble(draw -> Math.sqrt(Vectors.squaredDistance(draw, centre)))
            .sorted()
            .toArray();
    double chord = chords[(int) ((1 + Math.max(0.95, cloud.level())) / 2 * (chords.length - 1))];
    if (chord > WIDEST || chord < 1e-9) {
      return Optional.empty();
    }
    FlatMap projection =
        SphereProjections.centred(
            centre,
            Math.min(1.7 * chord, 1.4),
            notation.isCelestial() ? -1 : 1,
            notation.pointsDown() ? -1 : 1);
    Svg svg = new Svg(Frame.WIDTH, 480);
    Frame axes = new Frame(projection.across(), projection.up(), 44, 36, 432, 432);
    cloud.drawRegions(svg, axes, projection, CELLS, CELLS);
    new Graticule(svg, axes, projection)
        .draw(centre, !notation.pointsDown() && !notation.isCelestial());
    svg.add("<rect x='44' y='36' width='432' height='432' fill='none' stroke='#555'/>");
    cloud.drawData(svg, axes, projection);
    return Optional.of(
        svg.finish(
            name + suffix,
            what
                + ". "
                + projection.name()
                + " is centred on the mass, with lines of "
                + (notation.pointsDown()
                    ? "azimuth and of angle below the horizon."
                    : notation.isCelestial()
                        ? "right ascension and declination."
                        : "latitude and longitude.")
                + cloud.method()));
  }

  private Figure sky(RegionLayer cloud) {
    FlatMap projection = SphereProjections.hammer(notation.isCelestial() ? -1 : 1);
    Svg svg = new Svg(Frame.WIDTH, 300);
    Frame axes = new Frame(projection.across(), projection.up(), 12, 40, 496, 248);
    cloud.drawRegions(svg, axes, projection, 2 * CELLS, CELLS);
    BiFunction<Double, Double, double[]> pixel =
        (latitude, longitude) -> {
          double[] place = projection.toPlane().apply(SphereProjections.point(latitude, longitude));
          return axes.pixel(place[0], place[1]);
        };
    for (int step = -3; step <= 3; step++) {
      double meridian = 60 * step * (1 - 1e-9);
      double parallel = 30 * step;
      svg.line(
          IntStream.rangeClosed(-30, 30).mapToObj(i -> pixel.apply(3.0 * i, meridian)).toList(),
          Math.abs(step) == 3 ? "#555" : "#0003",
          "");
      if (Math.abs(step) < 3) {
        svg.line(
            IntStream.rangeClosed(-30, 30)
                .mapToObj(i -> pixel.apply(parallel, 5.9999 * i))
                .toList(),
            "#0003",
            "");
        double[] onEquator = pixel.apply(0.0, meridian);
        svg.label(
            onEquator[0],
            onEquator[1] + 18,
            (notation.isCelestial() ? (60 * step + 360) % 360 : 60 * step) + "°",
            "#555");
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

  private Figure net(RegionLayer cloud, boolean down, String suffix, String caption) {
    FlatMap projection = SphereProjections.net(down);
    Svg svg = new Svg(Frame.WIDTH, 480);
    Frame axes = new Frame(projection.across(), projection.up(), 52, 52, 416, 416);
    cloud.drawRegions(svg, axes, projection, CELLS, CELLS);
    rings(svg, 260, 260, 208, down ? "N" : "Y");
    svg.text(474, 264, "start", down ? "E" : "X");
    cloud.drawData(svg, axes, projection);
    return svg.finish(name + suffix, caption + cloud.method());
  }

  private Figure twoNets(RegionLayer cloud) {
    FlatMap projection = SphereProjections.twoNets();
    double radius = 250 / (1 + SphereProjections.NET_OFFSET);
    Svg svg = new Svg(Frame.WIDTH, 326);
    Frame axes = new Frame(projection.across(), projection.up(), 10, 54, 500, 2 * radius);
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
  private static void rings(Svg svg, double x, double y, double radius, String top) {
    for (int degrees = 0; degrees < 180; degrees += 30) {
      double sin = Math.sin(Math.toRadians(degrees));
      double cos = Math.cos(Math.toRadians(degrees));
      svg.line(
          List.of(
              new double[] {x - radius * cos, y - radius * sin},
              new double[] {x + radius * cos, y + radius * sin}),
          "#0002",
          "");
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
