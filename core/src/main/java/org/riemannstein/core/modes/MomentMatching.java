package org.riemannstein.core.modes;

import java.util.List;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.sample.WhiteningMap;

/** Where there are too many dimensions to search for modes, draws show where the mass lies. */
public final class MomentMatching {
  private MomentMatching() {}

  /** Returns one peak with the draws' mean and covariance. */
  public static Peak of(Sample sample, Engine engine) {
    Manifold manifold = sample.manifold();
    List<double[]> points =
        Tabulate.list(Indices.spread(sample.points().count(), 10_000), sample.points()::point);
    double share = 1.0 / points.size();
    double[] centre = manifold.nearestPoint(WhiteningMap.mean(points, i -> share));
    double[][] basis = Tangents.basis(manifold, centre);
    double[][] offsets =
        points.stream().map(point -> Vectors.plus(point, -1, centre)).toArray(double[][]::new);
    List<double[]> tangents =
        List.of(Products.cross(offsets, basis, engine.linearAlgebra(), engine.workers()));
    double[] origin = new double[basis.length];
    // Correlations are shrunk by the share of them that is noise.
    double kept = points.size() / (points.size() + 2.0 * basis.length);
    double[][] covariance =
        WhiteningMap.covariance(tangents, i -> kept * share, origin, engine.linearAlgebra());
    for (int k = 0; k < basis.length; k++) {
      covariance[k][k] = covariance[k][k] / kept + Double.MIN_NORMAL;
    }
    WhiteningMap map = WhiteningMap.of(origin, covariance);
    double[][] axes = new double[basis.length][centre.length];
    for (int k = 0; k < basis.length; k++) {
      Products.addCombination(
          axes[k], 0, map.colour(Vectors.axis(basis.length, k)), List.of(basis));
    }
    return new Peak(centre, sample.frame().peak(), axes);
  }
}
