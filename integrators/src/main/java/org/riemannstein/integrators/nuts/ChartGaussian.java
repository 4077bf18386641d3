package org.riemannstein.integrators.nuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * A normal density in the chart round some draws' mean. It stands for one mode, as a proposal for
 * jumps and for the evidence. Immutable.
 */
public final class ChartGaussian {
  /** In more dimensions its axes are taken to be independent. */
  private static final int MOST_CORRELATED = 200;

  private final Manifold manifold;
  private final Chart chart;
  private final double[] mean;

  /**
   * Each row of the covariance's Cholesky factor, from its first entry that is not zero to the
   * diagonal.
   */
  private final double[][] root;

  private final double logConstant;

  /** Fits some ambient points, which must differ. */
  public ChartGaussian(Atlas atlas, List<double[]> points) {
    manifold = atlas.manifold();
    chart =
        atlas.chartAt(manifold.nearestPoint(WhiteningMap.mean(points, i -> 1.0 / points.size())));
    int size = manifold.dimension();
    List<double[]> places = new ArrayList<>();
    for (double[] point : points) {
      double[] place = new double[size];
      if (chart.locate(point, place) > 0) {
        places.add(place);
      }
    }
    if (places.isEmpty()) {
      places.add(new double[size]);
    }
    mean = WhiteningMap.mean(places, i -> 1.0 / places.size());
    List<double[]> offsets = places.stream().map(place -> Vectors.plus(place, -1, mean)).toList();
    boolean isDense = size <= MOST_CORRELATED && places.size() > 8 * size;
    root = new double[size][];
    for (int k = 0; k < size; k++) {
      int axis = k;
      double[] weights =
          Tabulate.doubles(offsets.size(), i -> offsets.get(i)[axis] / offsets.size());
      root[k] = new double[isDense ? k + 1 : 1];
      if (isDense) {
        Products.addCombination(root[k], 0, weights, offsets);
      } else {
        root[k][0] = Vectors.dot(weights, weights) * offsets.size();
      }
      factorRow(k);
    }
    logConstant =
        -Arrays.stream(root)
            .mapToDouble(row -> Math.log(Math.sqrt(2 * Math.PI) * row[row.length - 1]))
            .sum();
  }

  private void factorRow(int index) {
    double[] row = root[index];
    int last = row.length - 1;
    double variance = row[last];
    for (int j = 0; j < last; j++) {
      for (int k = 0; k < j; k++) {
        row[j] -= row[k] * root[j][k];
      }
      row[j] /= root[j][j];
      row[last] -= row[j] * row[j];
    }
    row[last] = Math.sqrt(Math.max(row[last], 1e-12 * variance + Double.MIN_NORMAL));
  }

  /** Returns an ambient point, unless the draw falls outside the chart. */
  public Optional<double[]> draw(RandomGenerator random) {
    double[] white = Vectors.gaussian(mean.length, random);
    double[] place = mean.clone();
    for (int k = 0; k < place.length; k++) {
      for (int j = 0, first = k + 1 - root[k].length; j < root[k].length; j++) {
        place[k] += root[k][j] * white[first + j];
      }
      if (Math.abs(place[k]) >= chart.halfLength(k)) {
        return Optional.empty();
      }
    }
    double[] point = new double[manifold.ambientDimension()];
    return chart.place(place, point) > 0 ? Optional.of(point) : Optional.empty();
  }

  /**
   * Returns the log density with respect to the manifold's volume. What falls outside the chart is
   * lost, and not spread over the rest.
   */
  public double logDensity(double[] point) {
    double[] white = new double[mean.length];
    double volume = chart.locate(point, white);
    double squares = 0;
    for (int k = 0; k < white.length; k++) {
      double[] row = root[k];
      double rest = white[k] - mean[k];
      for (int j = 0; j < row.length - 1; j++) {
        rest -= row[j] * white[j];
      }
      white[k] = rest / row[row.length - 1];
      squares += white[k] * white[k];
    }
    return volume > 0 ? logConstant - squares / 2 - Math.log(volume) : Double.NEGATIVE_INFINITY;
  }
}
