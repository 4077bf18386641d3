package org.riemannstein.numerics.sample;

import com.google.common.math.Quantiles;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.ScaleGroups;

/** How far apart a sample's points lie. */
public final class Spread {

  /** Their 20,000 pairs fix a median to about a percent. */
  private static final int POINTS = 200;

  private Spread() {}

  /**
   * Returns a scale for each group, at which two points are typically a distance of 1 apart in all.
   */
  public static double[] byGroup(Sample sample) {
    ScaleGroups groups = new ScaleGroups(sample.manifold());
    return Tabulate.doubles(
        groups.count(),
        group -> Math.sqrt(groups.count()) * median(sample, axis -> groups.of(axis) == group));
  }

  /**
   * Returns the median distance between the points over some ambient axes, in the units that
   * kernels use; 1 if they all coincide.
   */
  public static double median(Sample sample, IntPredicate axes) {
    int[] used = Indices.where(sample.manifold().ambientDimension(), axes);
    int[] rows = Indices.spread(sample.size(), POINTS);
    double[] unit = sample.frame().unit();
    double[][] places =
        Tabulate.rows(
            rows.length,
            i -> Tabulate.doubles(used, axis -> sample.coordinate(rows[i], axis) / unit[axis]));
    IntFunction<double[]> toEarlier =
        i -> Tabulate.doubles(i, j -> Vectors.squaredDistance(places[i], places[j]));
    double[] all = Doubles.concat(Tabulate.rows(places.length, toEarlier));
    double[] squared = Arrays.stream(all).filter(value -> value > 0).toArray();
    return squared.length == 0 ? 1 : Math.sqrt(Quantiles.median().computeInPlace(squared));
  }
}
