package org.riemannstein.manifold.levelset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.TangentChart;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.linalg.Products;

/**
 * An ellipsoid round a point, within which the manifold is the graph of a function on its tangent
 * space. Its radius is the same along all axes of one curved factor.
 */
final class Patch {
  /** A patch's rim covers at least this share of its area on the tangent space. */
  private static final double LEAST_COSINE = 0.56;

  private static final double SHRINK = 0.8;

  final double[] centre;

  /** One over the radius, along each ambient axis. */
  final double[] inverseRadii;

  /**
   * Whether a curved factor had to shrink to next to nothing, as it does beside a singular point.
   */
  final boolean isPinched;

  final List<Patch> neighbours = new ArrayList<>();
  private final List<Factor> leaves;
  private final List<double[][]> tangents = new ArrayList<>();
  private final List<Function<double[], Optional<Equations.Landing>>> lifts = new ArrayList<>();

  /**
   * The log of its weight in the partition, which lets small patches rule where they lie on large
   * ones.
   */
  final double logHeight;

  private final double logVolume;

  /**
   * Takes the radius that the density allows along each ambient axis, and shrinks it as far as the
   * curvature needs.
   */
  Patch(
      Manifold manifold,
      double[] centre,
      double[] allowed,
      double leastShare,
      RandomGenerator random) {
    this.centre = centre;
    leaves = Factor.leavesOf(manifold);
    inverseRadii = new double[centre.length];
    boolean pinched = false;
    double log = 0;
    for (Factor leaf : leaves) {
      double[] own = leaf.of(centre);
      double[][] basis = Tangents.basis(leaf.manifold(), own);
      boolean isFlat = leaf.manifold().has(FlatSpace.class);
      lifts.add(lift(leaf.manifold(), own, basis));
      double radius = allowed[leaf.offset()];
      while (!isFlat
          && radius > leastShare * allowed[leaf.offset()]
          && !isGraph(leaf.manifold(), own, basis, radius, random)) {
        radius *= SHRINK;
      }
      pinched |= radius <= leastShare * allowed[leaf.offset()];
      double[] radii = isFlat ? leaf.of(allowed) : Vectors.times(radius, Products.ones(own.length));
      leaf.put(Arrays.stream(radii).map(each -> 1 / each).toArray(), inverseRadii);
      tangents.add(Tabulate.rows(basis, direction -> Vectors.times(radii, direction)));
      log +=
          Arrays.stream(tangents.get(tangents.size() - 1))
              .mapToDouble(direction -> Math.log(Vectors.norm(direction)))
              .sum();
    }
    isPinched = pinched;
    logVolume = log;
    logHeight = -log / 2;
  }

  private static Function<double[], Optional<Equations.Landing>> lift(
      Manifold leaf, double[] centre, double[][] basis) {
    if (leaf instanceof LevelSet surface) {
      Equations.Linearised own = surface.equations.at(centre);
      return step ->
          surface.equations.solveAlong(own, Vectors.plus(centre, 1, step), Vectors.norm(step));
    }
    if (leaf.has(FlatSpace.class)) {
      return step -> Optional.of(new Equations.Landing(Vectors.plus(centre, 1, step), 1));
    }
    Chart chart = new TangentChart(leaf, centre, basis, true);
    return step -> {
      double[] point = new double[centre.length];
      double volume =
          chart.place(Tabulate.doubles(basis.length, k -> Vectors.dot(basis[k], step)), point);
      return volume > 0 ? Optional.of(new Equations.Landing(point, 1 / volume)) : Optional.empty();
    };
  }

  /** The rim must lift gently all round, and each solution that is found near by must be a lift. */
  private boolean isGraph(
      Manifold leaf, double[] own, double[][] basis, double radius, RandomGenerator random) {
    Function<double[], Optional<Equations.Landing>> lift = lifts.get(lifts.size() - 1);
    Stream<double[]> tangential =
        Stream.generate(() -> leaf.project(own, Vectors.gaussian(own.length, random)));
    if (!bothWays(basis, tangential.limit((2 << basis.length) - basis.length))
        .map(way -> lift.apply(Vectors.times(radius, way)))
        .allMatch(end -> end.isPresent() && end.get().cosine() > LEAST_COSINE)) {
      return false;
    }
    if (!(leaf instanceof LevelSet surface)) {
      return true;
    }
    // On another sheet, the bump would take a part of the partition that no grid integrates.
    Stream<double[]> ambient = Stream.generate(() -> Vectors.gaussian(own.length, random));
    return bothWays(surface.equations.at(own).normals(), ambient.limit(own.length))
        .flatMap(way -> Stream.of(0.5, 0.95).map(depth -> Vectors.plus(own, depth * radius, way)))
        .flatMap(place -> surface.equations.solveWithin(own, 1.25 * radius, place).stream())
        .allMatch(
            found ->
                lift.apply(leaf.project(own, Vectors.plus(found, -1, own)))
                    .filter(
                        end -> Vectors.squaredDistance(end.point(), found) < 1e-8 * radius * radius)
                    .isPresent());
  }

  /** Random directions alone would now and then leave one side unseen. */
  private static Stream<double[]> bothWays(double[][] axes, Stream<double[]> others) {
    return Stream.concat(Arrays.stream(axes), others.map(Vectors::unit))
        .flatMap(way -> Stream.of(way, Vectors.times(-1, way)));
  }

  /** Returns the point at a place of the unit ball, and the share of its area that shows there. */
  Optional<Equations.Landing> lift(double[] place) {
    double[] point = new double[centre.length];
    double cosine = 1;
    int next = 0;
    for (int k = 0; k < leaves.size(); k++) {
      double[] step = new double[leaves.get(k).size()];
      for (double[] direction : tangents.get(k)) {
        for (int axis = 0; axis < step.length; axis++) {
          step[axis] += place[next] * direction[axis];
        }
        next++;
      }
      Optional<Equations.Landing> end = lifts.get(k).apply(step);
      if (end.isEmpty()) {
        return end;
      }
      leaves.get(k).put(end.get().point(), point);
      cosine *= end.get().cosine();
    }
    return Optional.of(new Equations.Landing(point, cosine));
  }

  /** Returns the log of the area that a unit of the ball covers on the tangent space. */
  double logVolume() {
    return logVolume;
  }

  /** Returns a point's squared distance in radii. */
  double squaredRadius(double[] point) {
    double sum = 0;
    for (int axis = 0; axis < point.length; axis++) {
      double offset = (point[axis] - centre[axis]) * inverseRadii[axis];
      sum += offset * offset;
    }
    return sum;
  }

  /** Returns its bump at a point, which is 1 at the centre and falls smoothly to 0 at the rim. */
  double bump(double[] point) {
    double inside = 1 - squaredRadius(point);
    return inside > 0 ? inside * inside * (inside * inside) : 0;
  }

  boolean mayOverlap(Patch other) {
    double sum = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      double gap =
          (centre[axis] - other.centre[axis])
              / (1 / inverseRadii[axis] + 1 / other.inverseRadii[axis]);
      sum += gap * gap;
    }
    return sum < 1.1;
  }
}
