package org.riemannstein.core.space;

import static org.riemannstein.core.space.Consistency.DIFFERENCED;
import static org.riemannstein.core.space.Consistency.EXACT;
import static org.riemannstein.core.space.Consistency.STEP;
import static org.riemannstein.core.space.Consistency.gap;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Charted;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.GeodesicDistance;
import org.riemannstein.api.manifold.GeodesicFlow;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;

/** Checks each optional ability of a manifold against its required methods, if it has it. */
public final class AbilityChecks {
  /** Past this many dimensions, a few points say little of a volume. */
  private static final int MOST_MEASURED = 3;

  /** A right statistic passes this many standard errors less than once in a million times. */
  private static final double STANDARD_ERRORS = 5;

  /** What a volume from a coarse rule, or from a map that reads a table, may be off by. */
  private static final double COARSE = 0.02;

  private final Consistency checks;
  private final Manifold manifold;
  private final int size;

  /** Takes the places and the strictness. */
  public AbilityChecks(Consistency checks) {
    this.checks = checks;
    manifold = checks.manifold;
    size = manifold.dimension();
  }

  void all() {
    boundary();
    uniformDraws();
    geodesics();
    symmetry();
    chart();
    cubeMap();
    volume();
  }

  /** Checks the gradient of a boundary's weight. */
  public void boundary() {
    Boundary rim = manifold.as(Boundary.class).orElse(null);
    for (int k = 0; rim != null && k < checks.points.size(); k++) {
      double[] point = checks.points.get(k);
      checks.gradient(rim::weight, point, rim.weightGradient(point), "Boundary.weightGradient");
    }
  }

  /**
   * Checks Stein's identity: over uniform draws div(δ grad h) averages to zero, where δ is the
   * boundary's weight and h is a coordinate or its square.
   */
  public void uniformDraws() {
    UniformDraws draws = manifold.as(UniformDraws.class).orElse(null);
    if (draws == null) {
      return;
    }
    Boundary rim = manifold.as(Boundary.class).orElse(null);
    int width = manifold.ambientDimension();
    int count = checks.isStrict ? 20_000 : 3600 / Math.max(9, width * width) + 50;
    double[][] sums = new double[2 * Math.min(width, MOST_MEASURED)][2];
    for (int i = 0; i < count; i++) {
      double[] point = draws.drawUniform(checks.random);
      if (i < 2) {
        checks.onManifold(point, "a point of UniformDraws");
      }
      double weight = rim == null ? 1 : rim.weight(point);
      double[] drift = Vectors.times(weight, manifold.meanCurvature(point));
      if (rim != null) {
        drift = Vectors.plus(drift, 1, manifold.project(point, rim.weightGradient(point)));
      }
      for (int k = 0; k < sums.length; k++) {
        double term = drift[k / 2];
        if (k % 2 == 1) {
          term =
              point[k / 2] * term
                  + weight * manifold.project(point, Vectors.axis(width, k / 2))[k / 2];
        }
        sums[k][0] += term;
        sums[k][1] += term * term;
      }
    }
    for (double[] sum : sums) {
      checks.require(
          sum[0] / (Math.sqrt(sum[1]) + DIFFERENCED),
          STANDARD_ERRORS,
          "the points of UniformDraws are not uniform in the manifold's volume");
    }
  }

  /**
   * Checks that a geodesic bends only with the surface, and that a distance is a metric which grows
   * at unit rate.
   */
  public void geodesics() {
    GeodesicFlow flow = manifold.as(GeodesicFlow.class).orElse(null);
    GeodesicDistance metric = manifold.as(GeodesicDistance.class).orElse(null);
    for (int k = 0; k < checks.points.size(); k++) {
      double[] x = checks.points.get(k);
      double length = Math.min(1, checks.length(x));
      double[] tangent = Vectors.unit(manifold.project(x, checks.direction()));
      if (flow != null) {
        flow(flow, x, Vectors.times(length, tangent), length);
      }
      if (metric != null && k > 0) {
        double[] y = checks.points.get(k - 1);
        double[] near = Tangents.step(manifold, x, STEP * length, tangent);
        double far = metric.distance(x, y);
        String fault = "GeodesicDistance is not the length of the shortest path along the manifold";
        checks.require(metric.distance(x, near) / gap(x, near) - 1, 1e-4, fault);
        checks.require(far - metric.distance(y, x), 1e-7, fault);
        checks.require(Math.max(0, gap(x, y) - far), 1e-7, fault);
        double[] z = checks.points.get(0);
        checks.require(
            Math.max(0, far - metric.distance(x, z) - metric.distance(z, y)), 1e-7, fault);
        checks.require(
            Vectors.norm(checks.slope(place -> metric.distance(place, y), x)) - 1, 1e-4, fault);
      }
    }
  }

  private void flow(GeodesicFlow flow, double[] start, double[] velocity, double speed) {
    GeodesicFlow.State end = flow.flow(start, velocity);
    GeodesicFlow.State later = flow.flow(start, Vectors.times(1 + STEP, velocity));
    GeodesicFlow.State sooner = flow.flow(start, Vectors.times(1 - STEP, velocity));
    checks.onManifold(end.point(), "the end of a GeodesicFlow");
    String fault = "GeodesicFlow does not follow a geodesic at a steady speed, there and back";
    double[] moved = Vectors.times(0.5 / STEP, Vectors.plus(later.point(), -1, sooner.point()));
    double[] turned =
        Vectors.plus(
            Vectors.times(1 / (1 + STEP), later.velocity()), -1 / (1 - STEP), sooner.velocity());
    checks.require(gap(moved, end.velocity()) / speed, DIFFERENCED, fault);
    checks.require(
        Vectors.norm(manifold.project(end.point(), turned)) / (STEP * speed), DIFFERENCED, fault);
    checks.require(Vectors.norm(end.velocity()) / speed - 1, 1e-9, fault);
    checks.require(
        gap(flow.flow(end.point(), Vectors.times(-1, end.velocity())).point(), start), 1e-9, fault);
  }

  /** Checks that the copies of a point are its images under a group of linear isometries. */
  public void symmetry() {
    Symmetry symmetry = manifold.as(Symmetry.class).orElse(null);
    for (int i = 1; symmetry != null && i < Math.min(6, checks.points.size()); i++) {
      double[] x = checks.points.get(i);
      double[] y = checks.points.get(i - 1);
      List<double[]> copies = symmetry.copies(x);
      List<double[]> others = symmetry.copies(y);
      List<double[]> sums = symmetry.copies(Vectors.plus(x, 2, y));
      checks.require(gap(copies.get(0), x), 1e-12, "Symmetry.copies does not begin with the point");
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < copies.size(); k++) {
        double[] copy = copies.get(k);
        String fault = "Symmetry.copies are not linear isometries, in a fixed order";
        checks.onManifold(copy, "one of Symmetry.copies");
        checks.require(gap(sums.get(k), Vectors.plus(copy, 2, others.get(k))), EXACT, fault);
        checks.require(gap(copy, others.get(k)) - gap(x, y), EXACT, fault);
        least = Math.min(least, gap(copy, y));
        // All the products of a large group would slow a run's start.
        if (checks.isStrict || k == copies.size() - 1) {
          for (double[] second : symmetry.copies(copy)) {
            int equal = 0;
            for (double[] known : copies) {
              equal += gap(known, second) < (checks.isStrict ? EXACT : 1e-3) ? 1 : 0;
            }
            checks.require(equal - 1, 0, "Symmetry.copies are not a group, each member once");
          }
        }
      }
      checks.require(
          gap(symmetry.nearestCopy(x, y), y) - least, EXACT, "Symmetry.nearestCopy is not nearest");
    }
  }

  /** Checks that a chart names each point once, and gives the volume of its own map. */
  public void chart() {
    for (int k = 1; manifold.has(Charted.class) && k < checks.points.size(); k++) {
      Chart chart = chartAt(checks.points.get(k - 1));
      double[] point = checks.points.get(k);
      double[] place = new double[size];
      double[] back = new double[point.length];
      double located = chart.locate(point, place);
      double placed = chart.place(place, back);
      String fault = "Chart.locate and Chart.place do not undo each other, with one volume";
      checks.require(gap(back, point) / (1 + Vectors.norm(point)), DIFFERENCED, fault);
      checks.require(located / placed - 1, DIFFERENCED, fault);
      double volume = jacobian(coordinates -> image(chart, coordinates), place);
      checks.require(
          placed / volume - 1,
          1e-5,
          "Chart.place gives a volume of {} where its points span {}; it must return the area"
              + " factor √det(JᵀJ) of its map",
          (float) placed,
          (float) volume);
      for (int axis = 0; axis < size; axis++) {
        place[axis] = checks.random.nextDouble(-0.95, 0.95) * Math.min(4, chart.halfLength(axis));
      }
      double[] again = new double[size];
      if (chart.place(place, back) > 0 && chart.locate(back, again) > 0) {
        checks.require(gap(again, place), DIFFERENCED, "its Chart names a point twice");
      }
    }
  }

  private Chart chartAt(double[] centre) {
    Charted atlas = manifold.as(Charted.class).orElseThrow();
    return atlas.chartAt(centre, Tangents.basis(manifold, centre));
  }

  private double[] image(Chart chart, double[] coordinates) {
    double[] point = new double[manifold.ambientDimension()];
    chart.place(coordinates, point);
    return point;
  }

  /** Checks that a cube map lands on the manifold, and stretches every part of the cube alike. */
  public void cubeMap() {
    CubeMap map = manifold.as(CubeMap.class).orElse(null);
    double first = Double.NaN;
    for (int k = 0; map != null && k < 2 * checks.points.size(); k++) {
      double[] place = placeIn(map);
      checks.onManifold(map.fromCube(place), "a point of CubeMap");
      if (place.length == size) {
        double volume = jacobian(map::fromCube, place);
        first = k == 0 ? volume : first;
        checks.require(
            volume / first - 1, COARSE, "CubeMap gives equal parts of the cube unequal volumes");
      }
    }
  }

  private double[] placeIn(CubeMap map) {
    return Tabulate.doubles(map.cubeDimension(), axis -> checks.random.nextDouble(0.02, 0.98));
  }

  /** Returns √det(JᵀJ), by central differences and Gram–Schmidt. */
  private double jacobian(UnaryOperator<double[]> map, double[] place) {
    double step = STEP / 10;
    double[][] units = new double[size][];
    double volume = 1;
    for (int k = 0; k < size; k++) {
      double[] axis = Vectors.axis(size, k);
      double[] ahead = map.apply(Vectors.plus(place, step, axis));
      double[] column = Vectors.plus(ahead, -1, map.apply(Vectors.plus(place, -step, axis)));
      for (int j = 0; j < k; j++) {
        column = Vectors.plus(column, -Vectors.dot(column, units[j]), units[j]);
      }
      volume *= Vectors.norm(column) / (2 * step);
      units[k] = Vectors.unit(column);
    }
    return volume;
  }

  /** Checks a stated volume against a cube map, or else a chart, or else the spacing of points. */
  public void volume() {
    KnownVolume known = manifold.as(KnownVolume.class).orElse(null);
    if (known == null || checks.points.isEmpty()) {
      return;
    }
    double stated = known.logVolume();
    CubeMap map = manifold.as(CubeMap.class).orElse(null);
    if (map != null && map.cubeDimension() == size) {
      double found = Math.log(jacobian(map::fromCube, placeIn(map)));
      // A map may cover the manifold several times, which only the later checks can tell.
      double sheets = Math.max(1, Math.rint(Math.exp(found - stated)));
      requireVolume(stated, found - Math.log(sheets), COARSE);
      if (sheets == 1) {
        return;
      }
    }
    if (size <= MOST_MEASURED) {
      double charted = manifold.has(Charted.class) ? chartedVolume() : Double.NaN;
      if (Double.isFinite(charted)) {
        requireVolume(stated, Math.log(charted), COARSE);
      } else {
        spacing(stated);
      }
    }
  }

  /** The midpoint rule on a chart's box. It is not finite unless the box is. */
  private double chartedVolume() {
    Chart chart = chartAt(checks.points.get(0));
    int side = size < MOST_MEASURED ? 32 : 14;
    double[] place = new double[size];
    double[] point = new double[manifold.ambientDimension()];
    double sum = 0;
    for (int node = 0; node < Math.pow(side, size); node++) {
      double cell = 1;
      for (int k = 0, rest = node; k < size; k++, rest /= side) {
        place[k] = ((2 * (rest % side) + 1.0) / side - 1) * chart.halfLength(k);
        cell *= 2 * chart.halfLength(k) / side;
      }
      double volume = Double.isFinite(cell) ? chart.place(place, point) : 0;
      // A step in the volume, as at a rim, is too much for so coarse a rule.
      sum += volume > 0 && manifold.contains(point) ? cell * volume : Double.NaN;
    }
    return sum;
  }

  /**
   * The balls that reach from each random point to its nearest neighbour add up to the volume,
   * whatever the points' density (Kozachenko and Leonenko, Problems of Information Transmission 23,
   * 1987). That fails where the chords leave the surface, as they do on a thin shape.
   */
  private void spacing(double stated) {
    double[][] points = new double[checks.isStrict ? 6000 : 300][];
    Arrays.setAll(points, i -> manifold.startingPoint(checks.random));
    double sum = 0;
    double tangency = 0;
    for (double[] point : points) {
      double[] nearest = point;
      double least = Double.POSITIVE_INFINITY;
      for (double[] other : points) {
        double squared = Vectors.squaredDistance(point, other);
        if (squared > 0 && squared < least) {
          least = squared;
          nearest = other;
        }
      }
      sum += Math.pow(least, size / 2.0);
      tangency +=
          Vectors.norm(manifold.project(point, Vectors.plus(nearest, -1, point)))
              / Math.sqrt(least);
    }
    double found = Math.log(sum * (size == 1 ? 2 : size == 2 ? Math.PI : 4 * Math.PI / 3));
    // Starting points that are not uniform may leave a part of the manifold out.
    boolean isLowerBound = !checks.isStrict && !manifold.has(UniformDraws.class);
    if (tangency > 0.97 * points.length && !(isLowerBound && found < stated)) {
      // A ball at a rim sticks out of the manifold.
      double rim = manifold.has(Boundary.class) ? 2 * Math.pow(points.length, -1.0 / size) : 0;
      requireVolume(stated, found, STANDARD_ERRORS / Math.sqrt(points.length) + rim);
    }
  }

  private void requireVolume(double stated, double found, double tolerance) {
    checks.require(
        stated - found,
        tolerance,
        "KnownVolume.logVolume is {}, but the log of the volume measures about {}",
        (float) stated,
        Math.round(100 * found) / 100.0);
  }
}
