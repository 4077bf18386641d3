package org.riemannstein.integrators.importance;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Peak;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.integrators.shared.LaplaceMixture;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;

/**
 * A mixture of Student densities, each in the chart of a mode, with a wide one or the uniform
 * density to bound the weights. It is adapted as in Cappé, Douc, Guillin, Marin and Robert,
 * "Adaptive importance sampling in general mixture classes", Statistics and Computing 18, 2008.
 */
final class Proposal {
  /** Every draw is weighed against every part, so their number is bounded. */
  private static final int MOST_PARTS = 160;

  /** The share that stays with the wide parts, and that is spread evenly over the rest. */
  private static final double DEFENCE = 0.1;

  /** The wide part is this many times as wide as the heaviest mode. */
  private static final double WIDER = 3;

  /** Random places that must lie in some patch, where no chart covers the manifold. */
  private static final int COVER_PROBES = 2000;

  private record Part(OpenChart chart, Student student, double share, boolean adapts) {}

  /**
   * A point, and what each part makes of it.
   *
   * @param logDensity the log of the mixture's density there; ∞ where the draw fell off the
   *     manifold
   * @param places its coordinates in each part's chart
   * @param terms the log of each part's term in the density
   */
  record Draw(double[] point, double logDensity, double[][] places, double[] terms) {}

  private final Manifold manifold;
  private final List<Part> parts;
  private final double uniformShare;
  private final double logUniform;

  /** Keeps uniform draws even, where every factor has a quick map from the cube. */
  private final Optional<CubeMap> cube;

  private Proposal(Manifold manifold, List<Part> unscaled, double uniformShare) {
    this.manifold = manifold;
    this.uniformShare = uniformShare;
    cube =
        manifold
            .as(CubeMap.class)
            .filter(
                map ->
                    map.cubeDimension() == manifold.dimension()
                        && Factor.leavesOf(manifold).stream()
                            .allMatch(
                                leaf ->
                                    leaf.manifold().dimension()
                                        <= (leaf.manifold().has(UnitSphere.class) ? 2 : 3)));
    double total = unscaled.stream().mapToDouble(Part::share).sum();
    parts =
        unscaled.stream()
            .map(
                part ->
                    new Part(
                        part.chart,
                        part.student,
                        part.share / total * (1 - uniformShare),
                        part.adapts))
            .toList();
    logUniform =
        Math.log(uniformShare)
            - manifold.as(KnownVolume.class).map(KnownVolume::logVolume).orElse(0.0);
  }

  /**
   * Starts from Laplace's approximation at each mode, unless the parts cannot be made to cover the
   * mass.
   */
  static Optional<Proposal> of(LaplaceMixture terrain) {
    Atlas atlas = terrain.atlas();
    Manifold manifold = atlas.manifold();
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < terrain.peaks().size(); k++) {
      part(atlas, terrain.peaks().get(k), terrain.shares()[k] + DEFENCE / terrain.peaks().size())
          .ifPresent(parts::add);
    }
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Part heaviest = parts.get(0);
    parts.add(
        new Part(
            heaviest.chart,
            heaviest.student.resized(heaviest.student.mean, WIDER, 2),
            DEFENCE,
            false));
    boolean even = manifold.has(UniformDraws.class) && manifold.has(KnownVolume.class);
    return atlas.isGlobal() || even || cover(terrain, parts)
        ? Optional.of(new Proposal(manifold, parts, even ? 0.5 : 0))
        : Optional.empty();
  }

  private static Optional<Part> part(Atlas atlas, Peak peak, double share) {
    Chart chart = atlas.chartAt(peak);
    OpenChart open = new OpenChart(chart, atlas.manifold());
    return atlas
        .footprint(chart, peak)
        .map(
            rows -> {
              int size = rows[0].length;
              double[] stretches =
                  IntStream.range(0, size).mapToDouble(k -> open.stretch(k, rows[0][k])).toArray();
              double[][] scatter = new double[size][size];
              for (int row = 1; row <= size; row++) {
                Student.addSquare(scatter, 1, Vectors.times(stretches, rows[row]));
              }
              return new Part(
                  open,
                  new Student(open.open(rows[0]), scatter, Student.USUAL_FREEDOM),
                  share,
                  true);
            });
  }

  /**
   * Adds a patch at each known or random place that lies in none. Returns whether a few were
   * enough.
   */
  private static boolean cover(LaplaceMixture terrain, List<Part> parts) {
    Manifold manifold = terrain.atlas().manifold();
    RandomGenerator random = new SplittableRandom(0);
    double radius = terrain.atlas().patchRadius();
    List<double[]> centres = new ArrayList<>();
    Stream.concat(
            terrain.known().stream().map(Evaluation::point),
            Stream.generate(() -> manifold.startingPoint(random))
                .limit(manifold.isCompact() ? COVER_PROBES : 0))
        .forEach(
            point -> {
              if (centres.size() <= MOST_PARTS
                  && centres.stream()
                      .allMatch(
                          centre -> terrain.atlas().patchDistance(centre, point) > 0.75 * radius)) {
                centres.add(point);
              }
            });
    for (double[] centre : centres) {
      part(
              terrain.atlas(),
              terrain.atlas().patchAt(centre, terrain.peaks().get(0)),
              0.5 / centres.size())
          .ifPresent(parts::add);
    }
    return centres.size() <= MOST_PARTS;
  }

  /** Returns how many uniform numbers a draw takes. */
  int uniforms() {
    return 1 + manifold.dimension() + Student.SCALE_UNIFORMS;
  }

  /** The first number picks the part, so that even numbers share the draws out evenly. */
  Draw draw(double[] uniforms) {
    double left = uniforms[0];
    int own = 0;
    while (own < parts.size()
        && (left >= parts.get(own).share && (own + 1 < parts.size() || uniformShare > 0))) {
      left -= parts.get(own++).share;
    }
    if (own == parts.size()) {
      return weigh(uniformPoint(uniforms), null, uniforms, 0);
    }
    double[] y = parts.get(own).student.draw(uniforms, 1);
    double[] logVolume = new double[1];
    double[] point = parts.get(own).chart.place(y, logVolume);
    return Double.isFinite(logVolume[0])
        ? weigh(point, parts.get(own).chart, y, logVolume[0])
        : new Draw(point, Double.POSITIVE_INFINITY, new double[0][], new double[0]);
  }

  private double[] uniformPoint(double[] uniforms) {
    return cube.isPresent()
        ? cube.get().fromCube(Arrays.copyOfRange(uniforms, 1, 1 + manifold.dimension()))
        : manifold
            .as(UniformDraws.class)
            .orElseThrow()
            .drawUniform(
                new SplittableRandom(
                    Double.doubleToLongBits(uniforms[1]) * 31
                        + Double.doubleToLongBits(uniforms[2])));
  }

  private Draw weigh(
      double[] point, @Nullable OpenChart source, double[] sourcePlace, double sourceVolume) {
    double[][] places = new double[parts.size()][];
    double[] terms = new double[parts.size() + 1];
    double logVolume = 0;
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      if (part.chart == source) {
        places[k] = sourcePlace;
        logVolume = sourceVolume;
      } else if (k > 0 && part.chart == parts.get(k - 1).chart) {
        places[k] = places[k - 1];
      } else {
        places[k] = new double[manifold.dimension()];
        logVolume = part.chart.locate(point, places[k]);
      }
      terms[k] =
          Double.isFinite(logVolume)
              ? Math.log(part.share) + part.student.logDensity(places[k]) - logVolume
              : Double.NEGATIVE_INFINITY;
    }
    terms[parts.size()] = logUniform;
    return new Draw(point, Logs.sum(terms), places, terms);
  }

  /** Returns the mixture after a step of the EM algorithm on draws whose weights sum to 1. */
  Proposal adapted(List<Draw> draws, double[] weights) {
    List<Part> next = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      double[] own = claims(draws, weights, k);
      next.add(
          part.adapts
              ? new Part(
                  part.chart,
                  part.student.fitted(placesIn(draws, k), own),
                  Arrays.stream(own).sum() + DEFENCE / parts.size(),
                  true)
              : new Part(
                  part.chart,
                  part.student,
                  Math.max(DEFENCE / 2, Arrays.stream(own).sum()),
                  false));
    }
    return new Proposal(
        manifold,
        next,
        uniformShare == 0
            ? 0
            : DEFENCE
                + Arrays.stream(claims(draws, weights, parts.size())).sum() * (1 - 2 * DEFENCE));
  }

  /**
   * Returns the mixture with a narrower part at each of the heaviest draws, so that it can bend to
   * a skewed or curved density.
   */
  Proposal enriched(List<Draw> draws, double[] weights, int count) {
    List<Part> next = new ArrayList<>(parts);
    for (int i : Arrays.copyOf(Indices.ascending(Vectors.times(-1, weights)), count)) {
      if (weights[i] > 0) {
        int k = Indices.largest(Arrays.copyOf(draws.get(i).terms, parts.size()));
        Part parent = parts.get(k);
        if (Double.isFinite(draws.get(i).terms[k])) {
          next.add(
              next.indexOf(parent) + 1,
              new Part(
                  parent.chart,
                  parent.student.resized(
                      draws.get(i).places[k],
                      parent.adapts ? 0.8 : 1 / WIDER,
                      Student.USUAL_FREEDOM),
                  0.5 / count,
                  true));
        }
      }
    }
    return new Proposal(manifold, next, uniformShare);
  }

  private static double[] claims(List<Draw> draws, double[] weights, int part) {
    return IntStream.range(0, weights.length)
        .mapToDouble(
            i ->
                weights[i] > 0
                    ? weights[i] * Math.exp(draws.get(i).terms[part] - draws.get(i).logDensity)
                    : 0)
        .toArray();
  }

  private static List<double[]> placesIn(List<Draw> draws, int part) {
    return Lists.transform(draws, draw -> draw.places[part]);
  }

  /** Returns the work of one draw, in the units of {@link CheapDensity#cost}. */
  double cost() {
    int size = manifold.dimension();
    return 300
        + 100.0 * size
        + parts.size() * (60.0 + size * size)
        + parts.stream().map(Part::chart).distinct().count() * 80 * size;
  }
}
