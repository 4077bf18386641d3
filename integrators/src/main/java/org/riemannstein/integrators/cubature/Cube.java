package org.riemannstein.integrators.cubature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.integrators.charts.Atlas;
import org.riemannstein.numerics.sample.Indices;

/**
 * The map from the cube [−1, 1]ᵈ to a manifold. It goes through a chart round the heaviest mode,
 * whitens the flat axes, and stretches every axis so that the mass fills most of it.
 */
final class Cube {
  /** In standard deviations. A Gaussian is then a smooth bump on the middle of the axis. */
  private static final double STRETCH = 3;

  /**
   * Measured: whitening gains digits on correlated densities. It slants steps and kinks, so it
   * waits until an axis has less than this fraction of its spread to itself.
   */
  private static final double STRONG_CORRELATION = 0.7;

  private final Manifold manifold;
  private final Chart chart;
  private final int size;
  private final double[] centre;
  private final double[] widths;
  private final double[] from;
  private final double[] to;

  /** What each flat axis adds to each later one. It keeps volume. */
  private final double[][] shear;

  private final List<double[][]> footprints = new ArrayList<>();

  Cube(Atlas atlas, List<Peak> peaks, double[] fractions) {
    manifold = atlas.manifold();
    size = manifold.dimension();
    chart = atlas.chartAt(peaks.get(0));
    centre = new double[size];
    chart.locate(peaks.get(0).point(), centre);
    double[][] moments = new double[size][size];
    for (int k = 0; k < peaks.size(); k++) {
      double fraction = fractions[k];
      atlas.footprint(chart, peaks.get(k)).ifPresent(rows -> add(rows, fraction, moments));
    }
    shear = shear(moments);
    widths = new double[size];
    from = new double[size];
    to = new double[size];
    for (int k = 0; k < size; k++) {
      double half = chart.halfLength(k);
      widths[k] = moments[k][k] > 0 ? STRETCH * Math.sqrt(moments[k][k]) : Math.min(1, half);
      from[k] = FastMath.asinh((-half - centre[k]) / widths[k]);
      to[k] = FastMath.asinh((half - centre[k]) / widths[k]);
    }
  }

  private void add(double[][] footprint, double fraction, double[][] moments) {
    footprints.add(footprint);
    for (int row = 0; row <= size; row++) {
      double[] move = row == 0 ? Vectors.plus(footprint[0], -1, centre) : footprint[row];
      Arrays.setAll(moments, i -> Vectors.plus(moments[i], fraction * move[i], move));
    }
  }

  /** Regresses each endless axis on the earlier ones, and leaves what remains of the moments. */
  private double[][] shear(double[][] moments) {
    double[][] slopes = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = j + 1; i < size && isEndless(j); i++) {
        double slope = moments[i][j] / moments[j][j];
        double left = moments[i][i] - slope * moments[i][j];
        if (isEndless(i) && left < STRONG_CORRELATION * STRONG_CORRELATION * moments[i][i]) {
          slopes[i][j] = slope;
          moments[i] = Vectors.plus(moments[i], -slope, moments[j]);
          for (int k = 0; k < size; k++) {
            moments[k][i] = moments[i][k];
          }
          moments[i][i] = left;
        }
      }
    }
    return slopes;
  }

  int dimension() {
    return size;
  }

  boolean isEndless(int axis) {
    return Double.isInfinite(chart.halfLength(axis));
  }

  /** Returns how far from the centre a place on one axis of the cube is, in the chart. */
  double offset(int axis, double s) {
    return widths[axis] * (isEndless(axis) ? s / ((1 - s) * (1 + s)) : Math.sinh(angle(axis, s)));
  }

  /** Returns the derivative of {@link #offset}. */
  double slope(int axis, double s) {
    return widths[axis]
        * (isEndless(axis)
            ? (1 + s * s) / Math.pow((1 - s) * (1 + s), 2)
            : Math.cosh(angle(axis, s)) * (to[axis] - from[axis]) / 2);
  }

  private double angle(int axis, double s) {
    return (from[axis] * (1 - s) + to[axis] * (1 + s)) / 2;
  }

  /** Returns the fraction of a finite axis that lies between two places of the cube. */
  double fraction(int axis, double low, double high) {
    return (offset(axis, high) - offset(axis, low)) / (2 * chart.halfLength(axis));
  }

  double[] newPoint() {
    return new double[manifold.ambientDimension()];
  }

  /** Returns the point at some offsets. */
  double[] point(double[] offsets) {
    double[] point = newPoint();
    place(offsets, point);
    return point;
  }

  /** Writes the point at some offsets, and returns the chart's volume there. */
  double place(double[] offsets, double[] point) {
    double[] coordinates = new double[size];
    for (int i = 0; i < size; i++) {
      coordinates[i] = centre[i] + offsets[i];
      for (int j = 0; j < i; j++) {
        coordinates[i] += shear[i][j] * offsets[j];
      }
    }
    return chart.place(coordinates, point);
  }

  private double[] toCube(double[] coordinates) {
    double[] offsets = Vectors.plus(coordinates, -1, centre);
    double[] place = new double[size];
    for (int i = 0; i < size; i++) {
      offsets[i] -= Vectors.dot(shear[i], offsets);
      double t = offsets[i] / widths[i];
      place[i] =
          isEndless(i)
              ? t / (0.5 + Math.hypot(0.5, t))
              : (2 * FastMath.asinh(t) - from[i] - to[i]) / (to[i] - from[i]);
    }
    return place;
  }

  /**
   * Returns each mode's place in the cube, then how far so many of its standard deviations reach
   * along each axis.
   */
  List<double[][]> modeBoxes(double deviations) {
    List<double[][]> boxes = new ArrayList<>();
    for (double[][] rows : footprints) {
      double[] middle = toCube(rows[0]);
      double[] reach = new double[size];
      for (int row = 1; row <= size; row++) {
        for (double side : new double[] {deviations, -deviations}) {
          double[] end = toCube(Vectors.plus(rows[0], side, rows[row]));
          Arrays.setAll(reach, k -> Math.max(reach[k], Math.abs(end[k] - middle[k])));
        }
      }
      boxes.add(new double[][] {middle, reach});
    }
    return boxes;
  }

  /**
   * Turns the shear along any straight ridge with a heavy tail. The peak's curvature gives its
   * direction only roughly, and far out no cell would find it.
   */
  void followRidges(ToDoubleFunction<double[]> logDensity) {
    int[] endless = Indices.where(size, this::isEndless);
    ToDoubleFunction<double[]> height =
        offsets -> {
          double log = logDensity.applyAsDouble(point(offsets));
          return log > -Double.MAX_VALUE ? log : -Double.MAX_VALUE;
        };
    for (int k = 0; k + 1 < endless.length; k++) {
      int axis = endless[k];
      int[] later = Arrays.copyOfRange(endless, k + 1, endless.length);
      double top = height.applyAsDouble(new double[size]);
      DoubleFunction<double[]> out =
          length -> Vectors.times(length * widths[axis], Vectors.axis(size, axis));
      if (height.applyAsDouble(out.apply(5)) < top - 50) {
        continue;
      }
      for (double length = 300; length < 1e7; length *= 100) {
        double[] ahead = crest(height, out.apply(length), later);
        double[] behind = crest(height, out.apply(-length), later);
        boolean isStraight =
            Arrays.stream(later)
                .allMatch(
                    i -> Math.abs(ahead[i] + behind[i]) < widths[i] + 0.01 * Math.abs(ahead[i]));
        double found = height.applyAsDouble(ahead);
        if (isStraight
            && found > Math.max(top - 200, height.applyAsDouble(out.apply(length)) + 0.1)) {
          double[] change = Vectors.times(0.5 / ahead[axis], Vectors.plus(ahead, -1, behind));
          change[axis] = 0;
          Arrays.stream(later)
              .forEach(i -> shear[i][axis] += change[i] + Vectors.dot(shear[i], change));
        }
      }
    }
  }

  /** Climbs along some axes by a compass search. */
  private double[] crest(ToDoubleFunction<double[]> height, double[] from, int[] axes) {
    double[] place = from;
    double best = height.applyAsDouble(place);
    double step = 1;
    for (int turn = 0; turn < 120 && step > 1e-4; turn++) {
      double before = best;
      for (int k = 0; k < 2 * axes.length; k++) {
        double[] trial = place.clone();
        trial[axes[k / 2]] += (k % 2 == 0 ? step : -step) * widths[axes[k / 2]];
        double there = height.applyAsDouble(trial);
        place = there > best ? trial : place;
        best = Math.max(best, there);
      }
      step *= best > before ? 2 : 0.25;
    }
    return place;
  }
}
