package org.riemannstein.manifold.mesh;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Spectrum;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/**
 * The lowest eigenfunctions of a mesh's Laplacian, by Crouzeix and Raviart's elements and ARPACK.
 * Marini's formula (SIAM Journal on Numerical Analysis 22, 1985) turns each gradient into a
 * Raviart–Thomas field, whose flux is continuous across edges and zero at a rim. So Stein's
 * identity is exact on the polyhedron.
 */
final class MeshSpectrum implements Spectrum {
  private static final int MOST_PAIRS = 200;

  /** Faces times eigenfunctions, which bounds the memory. */
  private static final double MOST_NUMBERS = 6e6;

  /** A mesh with fewer faces is cut finer, so that it has that many smooth eigenfunctions. */
  private static final int LEAST_FACES = 3 * MOST_PAIRS;

  private final Triangles mesh;
  private final double[] areas;

  /** The number of the edge opposite each corner of each face. */
  private final int[] edges;

  private final DisjointSets parts;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> stiffness =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
  private final int edgeCount;
  private final double[] eigenvalues;

  /** For each eigenfunction: Laplacian by face, and values by edge and by vertex. */
  private final double[][] laplacians;

  private final double[][] atEdges;
  private final double[][] atVertices;

  MeshSpectrum(Triangles given) {
    mesh =
        Stream.iterate(given, Triangles::quartered)
            .filter(own -> own.faces.size() >= LEAST_FACES)
            .findFirst()
            .orElseThrow();
    areas = Tabulate.doubles(mesh.faces.size(), mesh::area);
    parts = new DisjointSets(areas.length);
    edges = numberEdges();
    edgeCount = Ints.max(edges) + 1;
    factor();
    double[][] modes =
        eigenvectors((int) Doubles.constrainToRange(MOST_NUMBERS / areas.length, 8, MOST_PAIRS));
    double[][] solved = Tabulate.rows(modes, this::solve);
    eigenvalues =
        Tabulate.doubles(
            modes.length,
            k -> 1 / Vectors.dot(Vectors.times(areas, modes[k]), faceMeans(solved[k])));
    laplacians = Tabulate.rows(modes.length, k -> Vectors.times(-eigenvalues[k], modes[k]));
    atEdges = Tabulate.rows(modes.length, k -> Vectors.times(eigenvalues[k], solved[k]));
    atVertices = Tabulate.rows(atEdges, this::onVertices);
  }

  /**
   * Orders the edges by nested dissection of the faces' own order, which keeps the Cholesky factor
   * sparse.
   */
  private int[] numberEdges() {
    Map<Long, int[]> spans = new LinkedHashMap<>();
    int[][] own = new int[3 * areas.length][];
    for (int k = 0; k < own.length; k++) {
      int face = k / 3;
      long from = mesh.welded[mesh.faces.get(face)[(k + 1) % 3]];
      long to = mesh.welded[mesh.faces.get(face)[(k + 2) % 3]];
      own[k] =
          spans.computeIfAbsent(
              (Math.min(from, to) << 32 | Math.max(from, to)) * 0x9E3779B97F4A7C15L,
              any -> new int[] {face, face, 0});
      own[k][1] = face;
      parts.join(face, own[k][0]);
    }
    List<int[]> all = List.copyOf(spans.values());
    int[] order =
        Indices.ascending(
            all.stream()
                .mapToDouble(
                    span -> {
                      int level = Integer.SIZE - Integer.numberOfLeadingZeros(span[0] ^ span[1]);
                      return 32.0 * (span[0] | (1 << level) - 1) + level;
                    })
                .toArray());
    IntStream.range(0, order.length).forEach(rank -> all.get(order[rank])[2] = rank);
    return Arrays.stream(own).mapToInt(span -> span[2]).toArray();
  }

  /** One edge of each part is tied to zero, which changes nothing for loads that sum to zero. */
  private void factor() {
    Map<Long, Double> entries = new HashMap<>();
    for (int face = 0; face < areas.length; face++) {
      for (int k = 0; k < 9; k++) {
        double entry =
            4 * areas[face] * Vectors.dot(mesh.slope(face, k / 3), mesh.slope(face, k % 3));
        entries.merge(
            (long) edges[3 * face + k / 3] * edgeCount + edges[3 * face + k % 3],
            entry + (k == 0 && parts.find(face) == face ? 1 : 0),
            Double::sum);
      }
    }
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(edgeCount, edgeCount, entries.size());
    entries.forEach(
        (key, entry) -> triplets.addItem((int) (key / edgeCount), (int) (key % edgeCount), entry));
    if (!stiffness.setA(DConvertMatrixStruct.convert(triplets, (DMatrixSparseCSC) null))) {
      throw new InvalidInputException(
          "the mesh's slivers are too thin for its Laplacian; remesh it, or leave the points and"
              + " the method to auto");
    }
  }

  /** Returns values on the faces, less each part's mean. */
  private double[] centred(double[] values) {
    double[] sums = new double[areas.length];
    double[] totals = new double[areas.length];
    for (int face = 0; face < areas.length; face++) {
      sums[parts.find(face)] += areas[face] * values[face];
      totals[parts.find(face)] += areas[face];
    }
    return Tabulate.doubles(
        areas.length, face -> values[face] - sums[parts.find(face)] / totals[parts.find(face)]);
  }

  /** Solves −Δu = f, for an f on the faces whose mean is zero on each part. */
  private double[] solve(double[] source) {
    DMatrixRMaj loads = new DMatrixRMaj(edgeCount, 1);
    for (int k = 0; k < edges.length; k++) {
      loads.data[edges[k]] += areas[k / 3] * source[k / 3] / 3;
    }
    DMatrixRMaj solution = new DMatrixRMaj(edgeCount, 1);
    stiffness.solve(loads, solution);
    return solution.data;
  }

  private double[] faceMeans(double[] onEdges) {
    return Tabulate.doubles(
        areas.length,
        face ->
            (onEdges[edges[3 * face]] + onEdges[edges[3 * face + 1]] + onEdges[edges[3 * face + 2]])
                / 3);
  }

  /**
   * Returns the inverse Laplacian's leading eigenvectors on the faces, each of norm 1, the
   * smoothest first.
   */
  private double[][] eigenvectors(int count) {
    int size = areas.length;
    double[] roots = Arrays.stream(areas).map(Math::sqrt).toArray();
    double[] inverseRoots = Arrays.stream(roots).map(root -> 1 / root).toArray();
    double[][] found =
        Lanczos.leadingEigenvectors(
            size,
            count,
            vector ->
                Vectors.times(
                    roots,
                    centred(faceMeans(solve(centred(Vectors.times(inverseRoots, vector)))))));
    return Tabulate.rows(found, vector -> centred(Vectors.times(inverseRoots, vector)));
  }

  /**
   * The elements meet only at the edges' middles, so values come from their averages at the
   * vertices.
   */
  private double[] onVertices(double[] onEdges) {
    double[] means = faceMeans(onEdges);
    double[] centred = centred(means);
    double[] sums = new double[mesh.welded.length];
    double[] totals = new double[sums.length];
    for (int k = 0; k < edges.length; k++) {
      int vertex = mesh.welded[mesh.faces.get(k / 3)[k % 3]];
      sums[vertex] += areas[k / 3] * (centred[k / 3] + 2 * (means[k / 3] - onEdges[edges[k]]));
      totals[vertex] += areas[k / 3];
    }
    return Tabulate.doubles(sums.length, vertex -> sums[vertex] / totals[vertex]);
  }

  @Override
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  @Override
  public double[] values(double[] point, int count) {
    Triangles.Location found = mesh.locate(point);
    int[] corners = Indices.pick(mesh.welded, mesh.faces.get(found.face()));
    double[] weights = found.weights();
    return Tabulate.doubles(
        count,
        k ->
            weights[0] * atVertices[k][corners[0]]
                + weights[1] * atVertices[k][corners[1]]
                + weights[2] * atVertices[k][corners[2]]);
  }

  @Override
  public double[] operator(double[] point, double[][] diffusion, double[] drift) {
    int face = mesh.locate(point).face();
    double[] along = Tabulate.doubles(3, k -> -2 * Vectors.dot(mesh.slope(face, k), drift));
    double weight =
        (diffusion[0][0]
                + diffusion[1][1]
                + diffusion[2][2]
                + Vectors.dot(
                    Triangles.between(mesh.at(mesh.faces.get(face), 1 / 3.0, 1 / 3.0), point),
                    drift))
            / 2;
    return Tabulate.doubles(
        eigenvalues.length,
        k ->
            weight * laplacians[k][face]
                + along[0] * atEdges[k][edges[3 * face]]
                + along[1] * atEdges[k][edges[3 * face + 1]]
                + along[2] * atEdges[k][edges[3 * face + 2]]);
  }
}
