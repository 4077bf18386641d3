package org.riemannstein.integrators.charts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Charted;
import org.riemannstein.api.manifold.CubeMap;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Peak;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.TangentChart;
import org.riemannstein.numerics.geometry.Tangents;

/**
 * Makes a chart round any peak on one manifold, factor by factor, from the best ability that each
 * has.
 */
public final class Atlas {
  private final Manifold manifold;
  private final List<Factor> leaves;
  private final List<BiFunction<double[], double[][], Chart>> makers = new ArrayList<>();
  private boolean isGlobal = true;
  private boolean measured = true;

  /** Looks at the manifold's factors. */
  public Atlas(Manifold manifold) {
    this.manifold = manifold;
    leaves = Factor.leavesOf(manifold);
    leaves.forEach(leaf -> makers.add(maker(leaf)));
  }

  private BiFunction<double[], double[][], Chart> maker(Factor factor) {
    Manifold leaf = factor.manifold();
    Optional<Charted> own = leaf.as(Charted.class);
    if (own.isPresent()) {
      return own.get()::chartAt;
    }
    boolean isRound = leaf.has(UnitSphere.class);
    boolean hasCube =
        leaf.as(CubeMap.class).filter(map -> map.cubeDimension() == leaf.dimension()).isPresent();
    // Past two dimensions, a map that keeps a sphere's measure has to solve an equation for each
    // point.
    if (hasCube && !(isRound && (!leaf.has(Boundary.class) || leaf.dimension() > 2))) {
      measured &= leaf.has(KnownVolume.class);
      Chart cube = new CubeChart(leaf);
      return (centre, tangents) -> cube;
    }
    if (isRound) {
      return SphereChart::new;
    }
    if (leaf.has(FlatSpace.class)) {
      return (centre, tangents) -> new FlatChart(centre);
    }
    isGlobal = false;
    return (centre, tangents) -> new TangentChart(leaf, centre, tangents, !hasUniformCover());
  }

  /** Returns the space. */
  public Manifold manifold() {
    return manifold;
  }

  /** Returns whether every chart covers the whole manifold. */
  public boolean isGlobal() {
    return isGlobal;
  }

  /** Returns whether uniform draws of known density reach every place, so that patches need not. */
  public boolean hasUniformCover() {
    return manifold.has(UniformDraws.class) && manifold.has(KnownVolume.class);
  }

  /** Returns whether the charts give true volumes, and not a fixed multiple of them. */
  public boolean isMeasured() {
    return measured;
  }

  /** Returns a chart whose axes, within each curved factor, are the peak's own. */
  public Chart chartAt(Peak peak) {
    List<Chart> charts = new ArrayList<>();
    for (int k = 0; k < leaves.size(); k++) {
      Factor leaf = leaves.get(k);
      charts.add(makers.get(k).apply(leaf.of(peak.point()), principalTangents(leaf, peak)));
    }
    return charts.size() == 1 ? charts.get(0) : new ProductChart(leaves, charts);
  }

  /** Returns a chart round any point. */
  public Chart chartAt(double[] point) {
    return chartAt(new Peak(point, 0, Tangents.basis(manifold, point)));
  }

  private static double[][] principalTangents(Factor leaf, Peak peak) {
    double[][] basis = Tangents.basis(leaf.manifold(), leaf.of(peak.point()));
    if (basis.length == 1 || leaf.manifold().has(FlatSpace.class)) {
      return basis;
    }
    RealMatrix frame = MatrixUtils.createRealMatrix(basis);
    RealMatrix axes = MatrixUtils.createRealMatrix(Tabulate.rows(peak.axes(), leaf::of));
    RealMatrix turn = new SingularValueDecomposition(axes.multiply(frame.transpose())).getVT();
    return turn.multiply(frame).getData();
  }

  /**
   * Returns the coordinates of a peak, then how far each of its axes moves them, unless the chart
   * does not reach it.
   */
  public Optional<double[][]> footprint(Chart chart, Peak peak) {
    int size = manifold.dimension();
    double[][] rows = new double[size + 1][size];
    if (!(chart.locate(peak.point(), rows[0]) > 0)) {
      return Optional.empty();
    }
    for (int k = 0; k < size; k++) {
      // Of the two ways along an axis, the shorter has crossed no seam.
      double[] shortest = new double[size];
      double least = Double.POSITIVE_INFINITY;
      for (double side : new double[] {0.5, -0.5, 0.05, -0.05}) {
        double[] end = Tangents.step(manifold, peak.point(), side, peak.axes()[k]);
        double[] there = new double[size];
        if (manifold.contains(end) && chart.locate(end, there) > 0) {
          double[] move = Vectors.times(1 / side, Vectors.plus(there, -1, rows[0]));
          shortest = Vectors.norm(move) < least ? move : shortest;
          least = Math.min(least, Vectors.norm(move));
        }
      }
      rows[k + 1] = shortest;
    }
    return Optional.of(rows);
  }
}
