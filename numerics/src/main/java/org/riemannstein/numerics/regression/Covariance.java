package org.riemannstein.numerics.regression;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.RadialBlock;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.numerics.arrays.Tabulate;

/**
 * Where a function's values and slopes are observed, and a radial kernel's covariance of any other
 * value or slope with them. The kernel is scaled to a variance of 1, and a constant of the same
 * size is added for the function's unknown level.
 */
public final class Covariance {
  /** The prior variance of a value: the kernel's and the constant's. */
  public static final double PRIOR_VARIANCE = 2;

  /** A slope that is observed at one of the places, along a unit direction. */
  public record Slope(int place, double[] direction) {}

  private final List<double[]> places;
  private final List<Slope> slopes;
  private final RadialKernel kernel;
  private final double scale;
  private final BlockMath math;
  private final double[][] axes;
  private final double height;

  /** Each thread's working arrays, since allocating them would cost as much as the kernel does. */
  private final ThreadLocal<RadialTerms> workspace;

  private final Supplier<double[][]> matrix =
      Suppliers.memoize(() -> Tabulate.rows(size(), this::row));

  /** Takes a kernel's profile, and the length by which distances are divided. */
  public Covariance(
      List<double[]> places,
      List<Slope> slopes,
      RadialKernel kernel,
      double scale,
      BlockMath math) {
    this.places = places;
    this.slopes = slopes;
    this.kernel = kernel;
    this.scale = scale;
    this.math = math;
    axes =
        Tabulate.rows(places.get(0).length, k -> places.stream().mapToDouble(x -> x[k]).toArray());
    workspace = ThreadLocal.withInitial(() -> new RadialTerms(1, new double[places.size()], math));
    RadialTerms origin = new RadialTerms(1, new double[1], math);
    kernel.evaluate(origin);
    height = origin.term(0)[0];
  }

  /** Returns the number of observations: the values, and then the slopes. */
  public int size() {
    return places.size() + slopes.size();
  }

  /** Returns the same kernel on the values at other places. */
  public Covariance at(List<double[]> others) {
    return new Covariance(others, List.of(), kernel, scale, math);
  }

  int values() {
    return places.size();
  }

  double scale() {
    return scale;
  }

  BlockMath math() {
    return math;
  }

  double[][] matrix() {
    return matrix.get();
  }

  private double[] row(int index) {
    if (index < places.size()) {
      return valueRow(places.get(index));
    }
    Slope slope = slopes.get(index - places.size());
    return slopeRow(places.get(slope.place()), slope.direction());
  }

  /** Returns the covariances of the value at a place. */
  public double[] valueRow(double[] place) {
    RadialBlock terms = terms(place, slopes.isEmpty() ? 0 : 1);
    double[] row = new double[size()];
    math.affine(terms.term(0), 1 / height, 1, row, places.size());
    double factor = -1 / (height * scale * scale);
    for (int k = 0; k < slopes.size(); k++) {
      int j = slopes.get(k).place();
      row[places.size() + k] =
          factor * terms.term(1)[j] * along(place, j, slopes.get(k).direction());
    }
    return row;
  }

  /** Returns the covariances of the slope at a place. */
  double[] slopeRow(double[] place, double[] direction) {
    RadialBlock terms = terms(place, slopes.isEmpty() ? 1 : 2);
    double[] first = terms.term(1);
    double factor = 1 / (height * scale * scale);
    double[] row = new double[size()];
    for (int j = 0; j < places.size(); j++) {
      row[j] = factor * first[j] * along(place, j, direction);
    }
    for (int k = 0; k < slopes.size(); k++) {
      int j = slopes.get(k).place();
      double[] other = slopes.get(k).direction();
      // The second derivative comes multiplied by the squared distance.
      double squared = scale * scale * terms.squaredDistances()[j];
      double radial =
          squared > 0 ? along(place, j, direction) * along(place, j, other) / squared : 0;
      row[places.size() + k] =
          -factor * (first[j] * Vectors.dot(direction, other) + terms.term(2)[j] * radial);
    }
    return row;
  }

  private double along(double[] place, int other, double[] direction) {
    double[] own = places.get(other);
    double sum = 0;
    for (int k = 0; k < own.length; k++) {
      sum += (place[k] - own[k]) * direction[k];
    }
    return sum;
  }

  private RadialBlock terms(double[] place, int highestDerivative) {
    RadialTerms own = workspace.get();
    double[] squared = own.squaredDistances();
    Arrays.fill(squared, 0);
    for (int k = 0; k < axes.length; k++) {
      addSquares(axes[k], place[k], 1 / (scale * scale), squared);
    }
    RadialBlock terms = new RadialTerms(1, highestDerivative, squared, math, own.arrays());
    kernel.evaluate(terms);
    return terms;
  }

  private static void addSquares(double[] axis, double own, double factor, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * (axis[i] - own) * (axis[i] - own);
    }
  }
}
