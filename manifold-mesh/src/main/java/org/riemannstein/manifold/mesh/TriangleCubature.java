package org.riemannstein.manifold.mesh;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.query.Basins;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.cubature.Piece;
import org.riemannstein.numerics.cubature.PiecewiseCubature;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;

/** Adaptive Gauss cubature on a mesh's triangles. */
final class TriangleCubature extends PiecewiseCubature {
  /** A coarser mesh is cut finer first, so that a peak or a valley inside one face is seen. */
  private static final int LEAST_FACES = 4000;

  /**
   * Nor is any side at first longer than this share of the diameter, as far as the evaluations
   * allow.
   */
  private static final double LONGEST_SIDE = 1 / 24.0;

  /** A dip in log p that sets two modes apart. */
  private static final double VALLEY = 2.5;

  private static final int MOST_MODES = 12;

  private final MethodRequest request;
  private final Triangles mesh;

  private TriangleCubature(MethodRequest request, Triangles mesh) {
    super(request);
    this.request = request;
    this.mesh = mesh;
  }

  static Integrator of(MethodRequest request, Triangles given) {
    long room = request.evaluations() / TriangleRule.NODES;
    if (given.faces.size() > room) {
      throw new InvalidInputException(
          "the mesh's triangles need "
              + (long) TriangleRule.NODES * given.faces.size()
              + " evaluations of the density; raise 'budget', or lower it below 20000 to emulate"
              + " the density");
    }
    Triangles mesh =
        Stream.iterate(given, Triangles::quartered)
            .filter(own -> own.faces.size() >= Math.min(LEAST_FACES, room / 16))
            .findFirst()
            .orElseThrow();
    List<TriangleRule> rules =
        Tabulate.list(
            mesh.faces.size(),
            face ->
                new TriangleRule(
                    face,
                    mesh.corner(face, 0),
                    mesh.corner(face, 1),
                    mesh.corner(face, 2),
                    Math.log(mesh.area(face))));
    for (int before = 0;
        rules.size() > before && rules.size() < Math.min(8 * LEAST_FACES, room / 4); ) {
      before = rules.size();
      rules =
          rules.stream()
              .flatMap(
                  rule ->
                      rule.longestSide() > LONGEST_SIDE * mesh.diameter
                          ? rule.halves().stream()
                          : Stream.of(rule))
              .toList();
    }
    TriangleCubature cubature = new TriangleCubature(request, mesh);
    if (!cubature.start(rules)) {
      throw new InvalidInputException(
          "the log density is not finite anywhere on the mesh; look for a log or root of a negative"
              + " number, or a vertex property that is missing");
    }
    // Peaks must be found before the first draws are taken from them.
    for (boolean isGrowing = true;
        isGrowing
            && cubature.logMass().orElseThrow().margin() > 1e-3
            && request.evaluations() > room * TriangleRule.NODES * 0.95; ) {
      isGrowing = cubature.refine(new double[] {1}, request.evaluations() / 20);
    }
    return cubature;
  }

  /**
   * Pieces err alike along a step that follows their sides, and at random elsewhere. Where no step
   * is known, this is the geometric mean of the two ways to add.
   */
  @Override
  protected double margin(double sum, double root, boolean hasEdges) {
    return Math.max(2 * Math.sqrt(sum * root), hasEdges ? sum : 0);
  }

  @Override
  public double rate() {
    return 1.5;
  }

  @Override
  public double effectiveSize() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the piece of each face that has its highest node. */
  private TriangleRule[] tops() {
    TriangleRule[] tops = new TriangleRule[mesh.faces.size()];
    for (Piece piece : pieces()) {
      TriangleRule rule = (TriangleRule) piece;
      tops[rule.face] =
          tops[rule.face] == null || height(rule) > height(tops[rule.face])
              ? rule
              : tops[rule.face];
    }
    return tops;
  }

  private static double height(TriangleRule rule) {
    return rule.logDensity(rule.highestNode());
  }

  @Override
  public Optional<double[]> peak() {
    return Arrays.stream(tops())
        .max(Comparator.comparingDouble(TriangleCubature::height))
        .map(rule -> climb(rule).point());
  }

  /** A compass search, since the density need have no gradient at a crease. */
  private Peak climb(TriangleRule rule) {
    Manifold surface = request.manifold();
    double[] point = rule.nodes().get(rule.highestNode());
    double height = height(rule);
    double step = rule.longestSide();
    for (int turn = 0; turn < 60 && request.evaluations() > 1000; turn++) {
      double[] from = point;
      double length = step;
      List<double[]> tries =
          Tabulate.list(
              6,
              k -> Tangents.step(surface, from, k < 3 ? length : -length, Vectors.axis(3, k % 3)));
      double[] logs = request.logDensities(tries);
      int best = Indices.largest(logs);
      point = logs[best] > height ? tries.get(best) : point;
      step /= logs[best] > height ? 1 : 2;
      height = Math.max(height, logs[best]);
    }
    return new Peak(
        point,
        height,
        Tabulate.rows(
            Tangents.basis(surface, point), axis -> Vectors.times(1e-6 * mesh.diameter, axis)));
  }

  /**
   * Floods the faces from the highest down. A basin that meets a higher one above a valley's depth
   * joins it.
   */
  @Override
  public Optional<Basins> basins() {
    TriangleRule[] tops = tops();
    double[] heights = Arrays.stream(tops).mapToDouble(TriangleCubature::height).toArray();
    DisjointSets basins = new DisjointSets(tops.length);
    int[] owners = new int[mesh.welded.length];
    Arrays.fill(owners, -1);
    for (int face : Indices.ascending(Vectors.times(-1, heights))) {
      for (int vertex : Indices.pick(mesh.welded, mesh.faces.get(face))) {
        int own = basins.find(face);
        owners[vertex] = owners[vertex] < 0 ? face : owners[vertex];
        int other = basins.find(owners[vertex]);
        int lower = heights[own] <= heights[other] ? own : other;
        if (!(heights[lower] - heights[face] > VALLEY)) {
          basins.join(lower, own + other - lower);
        }
      }
    }
    double[] masses = new double[tops.length];
    IntStream.range(0, pieces().size())
        .forEach(c -> masses[basins.find(((TriangleRule) pieces().get(c)).face)] += share(c));
    int[] heavy =
        Arrays.stream(Indices.ascending(Vectors.times(-1, masses)))
            .limit(MOST_MODES + 1)
            .filter(root -> masses[root] > 1e-6)
            .toArray();
    if (heavy.length < 2) {
      return Optional.empty();
    }
    int[] basinOfFace =
        IntStream.range(0, tops.length)
            .map(face -> Math.floorMod(Ints.indexOf(heavy, basins.find(face)), heavy.length))
            .toArray();
    return Optional.of(
        new FaceBasins(
            Tabulate.list(heavy, root -> climb(tops[root])),
            mesh,
            basinOfFace,
            1e-5 + 4 * valleyShare(basinOfFace, owners)));
  }

  /** Returns the mass of the faces that touch another basin. */
  private double valleyShare(int[] basinOfFace, int[] owners) {
    return IntStream.range(0, pieces().size())
        .filter(
            c -> {
              int face = ((TriangleRule) pieces().get(c)).face;
              return Arrays.stream(mesh.faces.get(face))
                  .anyMatch(
                      vertex -> basinOfFace[owners[mesh.welded[vertex]]] != basinOfFace[face]);
            })
        .mapToDouble(this::share)
        .sum();
  }

  private record FaceBasins(List<Peak> peaks, Triangles mesh, int[] basinOfFace, double leak)
      implements Basins {
    @Override
    public int basinOf(double[] point) {
      return basinOfFace[mesh.locate(point).face()];
    }
  }
}
