package org.riemannstein.core.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** Where there are too many dimensions to search for modes, draws show where the mass lies. */
public final class MomentMatching {
  private MomentMatching() {}

  /** Returns one peak with the draws' mean and covariance. */
  public static Peak of(Sample sample, Engine engine) {
    Manifold manifold = sample.manifold();
    List<double[]> points =
        Arrays.stream(Indices.spread(sample.points().count(), 10_000))
            .mapToObj(sample.points()::point)
            .toList();
    double[] centre =
        manifold.nearestPoint(
            Vectors.times(
                1.0 / points.size(),
                points.stream().reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow()));
    double[][] basis = Tangents.basis(manifold, centre);
    double[][] offsets =
        Products.cross(
            basis,
            points.stream().map(point -> Vectors.plus(point, -1, centre)).toArray(double[][]::new),
            engine.algebra().get(),
            engine.workers());
    RealMatrix covariance =
        MatrixUtils.createRealMatrix(
            Products.cross(offsets, offsets, engine.algebra().get(), engine.workers()));
    // Correlations are shrunk by the share of them that is noise.
    double kept = points.size() / (points.size() + 2.0 * basis.length);
    RealMatrix shrunk = covariance.scalarMultiply(kept / points.size());
    IntStream.range(0, basis.length)
        .forEach(
            k ->
                shrunk.setEntry(
                    k, k, covariance.getEntry(k, k) / points.size() + Double.MIN_NORMAL));
    double[][] axes =
        new CholeskyDecomposition(shrunk, 1, 0)
            .getLT()
            .multiply(MatrixUtils.createRealMatrix(basis))
            .getData();
    return new Peak(centre, sample.frame().peak(), axes);
  }
}
