package org.riemannstein.integrators.importance;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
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
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;

/**
 * A mixture of Student densities, each in the chart of a mode, with a wide one or the uniform
 * density to bound the weights. It is adapted as in Cappé, Douc, Guillin, Marin and Robert,
 * "Adaptive importance sampling in general mixture classes", Statistics and Computing 18, 2008.
 */
final class Proposal {
  /** Every draw is weighed against every patch, so their number is bounded. */
  private static final int MOST_PATCHES = 80;

  /** The fraction that stays with the wide parts, and that is spread evenly over the rest. */
  private static final double DEFENCE = 0.1;

  /** The wide part is this many times as wide as the heaviest mode. */
  private static final double WIDER = 3;

  /** Random places of each kind that must lie in some patch, where no chart covers the manifold. */
  private static final int COVERED_PLACES = 500;

  /** A place counts as covered if the patch reaches this much farther, so that patches overlap. */
  private static final double OVERLAP = 1.2;

  /** The work of finding a point in a patch, for each ambient coordinate. */
  private static final double PATCH_COST = 800;

  private record Part(OpenChart chart, Student student, double fraction, boolean adapts) {}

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
  private final double uniformFraction;
  private final double logUniform;

  /** Keeps uniform draws even, where every factor has a quick map from the cube. */
  private final Optional<CubeMap> cube;

  private Proposal(Manifold manifold, List<Part> unscaled, double uniformFraction) {
    this.manifold = manifold;
    this.uniformFraction = uniformFraction;
    boolean isQuick =
        Factor.leavesOf(manifold).stream()
            .map(Factor::manifold)
            .allMatch(leaf -> leaf.dimension() <= (leaf.has(UnitSphere.class) ? 2 : 3));
    cube =
        manifold
            .as(CubeMap.class)
            .filter(map -> isQuick && map.cubeDimension() == manifold.dimension());
    double total = unscaled.stream().mapToDouble(Part::fraction).sum();
    parts = new ArrayList<>();
    for (Part part : unscaled) {
      double fraction = part.fraction / total * (1 - uniformFraction);
      parts.add(new Part(part.chart, part.student, fraction, part.adapts));
    }
    logUniform =
        Math.log(uniformFraction)
            - manifold.as(KnownVolume.class).map(KnownVolume::logVolume).orElse(0.0);
  }

  /**
   * Starts from Laplace's approximation at each mode, unless the parts cannot be made to cover the
   * mass.
   */
  static Optional<Proposal> of(LaplaceMixture laplace) {
    Atlas atlas = laplace.atlas();
    Manifold manifold = atlas.manifold();
    List<Part> parts = new ArrayList<>();
    for (int k = 0; k < laplace.peaks().size(); k++) {
      part(atlas, laplace.peaks().get(k), laplace.fractions()[k] + DEFENCE / laplace.peaks().size())
          .ifPresent(parts::add);
    }
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    Part heaviest = parts.get(0);
    Student wide = heaviest.student.resized(heaviest.student.mean, WIDER, 2);
    parts.add(new Part(heaviest.chart, wide, DEFENCE, false));
    boolean even = atlas.hasUniformCover();
    return atlas.isGlobal() || even || cover(laplace, parts)
        ? Optional.of(new Proposal(manifold, parts, even ? 0.5 : 0))
        : Optional.empty();
  }

  private static Optional<Part> part(Atlas atlas, Peak peak, double fraction) {
    Chart chart = atlas.chartAt(peak);
    OpenChart open = new OpenChart(chart, atlas.manifold());
    double[][] rows = atlas.footprint(chart, peak).orElse(null);
    if (rows == null) {
      return Optional.empty();
    }
    int size = rows[0].length;
    double[] stretches = Tabulate.doubles(size, k -> open.stretch(k, rows[0][k]));
    double[][] scatter = new double[size][size];
    for (int row = 1; row <= size; row++) {
      Student.addSquare(scatter, 1, Vectors.times(stretches, rows[row]));
    }
    Student student = new Student(open.open(rows[0]), scatter, Student.USUAL_FREEDOM);
    return Optional.of(new Part(open, student, fraction, true));
  }

  /**
   * Adds patches until they hold the known points, the manifold's starting points and points far
   * round the known ones. Mass that no patch held would be left out in silence. Returns whether a
   * few were enough.
   */
  private static boolean cover(LaplaceMixture laplace, List<Part> parts) {
    Manifold manifold = laplace.atlas().manifold();
    RandomGenerator random = new SplittableRandom(0);
    List<double[]> open = new ArrayList<>();
    for (int k = 0; k < COVERED_PLACES; k++) {
      Peak peak = laplace.peaks().get(k % laplace.peaks().size());
      double[] near =
          laplace.known().isEmpty()
              ? peak.point()
              : laplace.known().get(random.nextInt(laplace.known().size())).point();
      double[] far = near;
      for (double[] axis : peak.axes()) {
        far = Vectors.plus(far, WIDER * random.nextGaussian(), axis);
      }
      open.addAll(List.of(near, manifold.nearestPoint(far), manifold.startingPoint(random)));
    }
    open.removeIf(point -> !Vectors.isFinite(point) || !manifold.contains(point));
    List<Part> patches = new ArrayList<>();
    while (!open.isEmpty() && patches.size() < MOST_PATCHES) {
      RunInterruptedException.throwIfInterrupted();
      patches.add(patch(laplace.atlas(), open.remove(0), open, parts.get(0).student));
    }
    patches.forEach(
        patch -> parts.add(new Part(patch.chart, patch.student, 1.0 / patches.size(), false)));
    return open.isEmpty();
  }

  /**
   * Removes the points that a patch round a centre holds, and returns a part as wide as they lie.
   */
  private static Part patch(Atlas atlas, double[] centre, List<double[]> open, Student mode) {
    OpenChart chart = new OpenChart(atlas.chartAt(centre), atlas.manifold());
    double[] origin = new double[mode.mean.length];
    chart.locate(centre, origin);
    List<double[]> held = new ArrayList<>();
    open.removeIf(
        point -> {
          double[] y = new double[origin.length];
          double[] logVolume = {chart.locate(point, y)};
          double[] offset = Vectors.plus(y, -1, origin);
          if (Double.isFinite(logVolume[0])) {
            chart.place(Vectors.plus(origin, OVERLAP, offset), logVolume);
          }
          return Double.isFinite(logVolume[0]) && held.add(offset);
        });
    return new Part(chart, mode.spanning(origin, held), 1, false);
  }

  /** Returns how many uniform numbers a draw takes. */
  int uniforms() {
    return 1 + manifold.dimension() + Student.SCALE_UNIFORMS;
  }

  /** The first number picks the part, so that even numbers spread the draws out evenly. */
  Draw draw(double[] uniforms) {
    double left = uniforms[0];
    int own = 0;
    while (own < parts.size()
        && (left >= parts.get(own).fraction && (own + 1 < parts.size() || uniformFraction > 0))) {
      left -= parts.get(own++).fraction;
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
    if (cube.isPresent()) {
      return cube.get().fromCube(Arrays.copyOfRange(uniforms, 1, 1 + manifold.dimension()));
    }
    long seed = Double.doubleToLongBits(uniforms[1]) * 31 + Double.doubleToLongBits(uniforms[2]);
    return manifold.as(UniformDraws.class).orElseThrow().drawUniform(new SplittableRandom(seed));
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
              ? Math.log(part.fraction) + part.student.logDensity(places[k]) - logVolume
              : Double.NEGATIVE_INFINITY;
    }
    terms[parts.size()] = logUniform;
    return new Draw(point, Logs.sum(terms), places, terms);
  }

  /** Returns the mixture after a step of the EM algorithm on draws whose weights sum to 1. */
  Proposal adapted(List<Draw> draws, double[] weights) {
    double fixed = Math.sqrt((double) parts.stream().filter(part -> !part.adapts).count());
    List<Part> next = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      Part part = parts.get(k);
      double[] own = responsibilities(draws, weights, k);
      double share = Arrays.stream(own).sum();
      share = part.adapts ? share + DEFENCE / parts.size() : Math.max(DEFENCE / 2 / fixed, share);
      Student student = part.adapts ? part.student.fitted(placesIn(draws, k), own) : part.student;
      next.add(new Part(part.chart, student, share, part.adapts));
    }
    double even = Arrays.stream(responsibilities(draws, weights, parts.size())).sum();
    return new Proposal(
        manifold, next, uniformFraction == 0 ? 0 : DEFENCE + even * (1 - 2 * DEFENCE));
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
          double factor = parent.adapts ? 0.8 : 1 / WIDER;
          Student narrow =
              parent.student.resized(draws.get(i).places[k], factor, Student.USUAL_FREEDOM);
          next.add(next.indexOf(parent) + 1, new Part(parent.chart, narrow, 0.5 / count, true));
        }
      }
    }
    return new Proposal(manifold, next, uniformFraction);
  }

  private static double[] responsibilities(List<Draw> draws, double[] weights, int part) {
    return Tabulate.doubles(
        weights.length,
        i ->
            weights[i] > 0
                ? weights[i] * Math.exp(draws.get(i).terms[part] - draws.get(i).logDensity)
                : 0);
  }

  private static List<double[]> placesIn(List<Draw> draws, int part) {
    return Lists.transform(draws, draw -> draw.places[part]);
  }

  /** Returns the work of one draw, in the units of {@link CheapDensity#cost}. */
  double cost() {
    boolean isGlobal = new Atlas(manifold).isGlobal();
    int size = manifold.dimension();
    return 300
        + 100.0 * size
        + parts.size() * (60.0 + size * size)
        + parts.stream().map(Part::chart).distinct().count()
            * (isGlobal ? 80 * size : PATCH_COST * manifold.ambientDimension());
  }
}
