package org.riemannstein.numerics.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Survey;
import org.riemannstein.numerics.arrays.Tabulate;

/** A peak of the density, with the ellipsoid of one standard deviation round it. Immutable. */
public final class Mode {
  private final double[] point;
  private final double logDensity;
  private final double[][] axes;

  /** Turns a tangent into its coefficients on the axes. */
  private final double[][] dual;

  private final double logVolume;
  private final double[] widths;

  /** Takes d independent tangents, each one standard deviation long. */
  public Mode(double[] point, double logDensity, double[][] axes, ScaleGroups groups) {
    this.point = point;
    this.logDensity = logDensity;
    this.axes = axes;
    // Scaling each group first keeps the factorisation accurate when widths differ by many powers
    // of ten.
    double[] squares = new double[groups.count()];
    for (double[] axis : axes) {
      for (int k = 0; k < axis.length; k++) {
        squares[groups.of(k)] += axis[k] * axis[k];
      }
    }
    widths =
        Tabulate.doubles(
            squares.length, group -> Math.sqrt(squares[group] / groups.dimension(group)));
    double[] inverse = Arrays.stream(groups.perAxis(widths)).map(width -> 1 / width).toArray();
    double[][] rows = Tabulate.rows(axes.length, k -> Vectors.times(inverse, axes[k]));
    SingularValueDecomposition parts =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows).transpose());
    dual =
        Tabulate.rows(parts.getSolver().getInverse().getData(), row -> Vectors.times(inverse, row));
    logVolume =
        Arrays.stream(parts.getSingularValues()).map(Math::log).sum()
            + IntStream.range(0, widths.length)
                .mapToDouble(group -> groups.dimension(group) * Math.log(widths[group]))
                .sum();
  }

  /** Returns a survey's peaks as modes, heaviest first. */
  public static List<Mode> listOf(Survey survey, ScaleGroups groups) {
    return survey.peaks().stream()
        .map(peak -> new Mode(peak.point(), peak.logDensity(), peak.axes(), groups))
        .toList();
  }

  /** Returns it as the API describes it. */
  public Peak peak() {
    return new Peak(point, logDensity, axes);
  }

  /** Returns about the same ellipsoid round a point near by. */
  public Mode movedTo(Manifold manifold, double[] other, double logDensityThere) {
    double[][] moved = Tabulate.rows(axes, axis -> manifold.project(other, axis));
    return new Mode(other, logDensityThere, moved, new ScaleGroups(manifold));
  }

  /** Returns a copy of the peak's place. */
  public double[] point() {
    return point.clone();
  }

  /** Returns log p there. */
  public double logDensity() {
    return logDensity;
  }

  /** Returns Laplace's estimate of the log of its mass, less a constant that all modes share. */
  public double logMass() {
    return logDensity + logVolume;
  }

  public double logVolume() {
    return logVolume;
  }

  public double[][] axes() {
    return axes;
  }

  /** Returns the root-mean-square standard deviation in each scale group. */
  public double[] widths() {
    return widths;
  }

  /** Returns the coefficients, on the axes, of the tangent part of an ambient vector. */
  public double[] standardize(double[] vector) {
    double[] coefficients = new double[dual.length];
    for (int k = 0; k < dual.length; k++) {
      coefficients[k] = Vectors.dot(dual[k], vector);
    }
    return coefficients;
  }

  /**
   * Returns the squared distance of a point in standard deviations. The chord bounds it below, so
   * that the far side of a sphere is far.
   */
  public double squaredDistance(double[] other, ScaleGroups groups) {
    double[] offset = Vectors.plus(other, -1, point);
    double[] standard = standardize(offset);
    double chord = 0;
    for (int k = 0; k < offset.length; k++) {
      chord += offset[k] * offset[k] / (widths[groups.of(k)] * widths[groups.of(k)]);
    }
    return Math.max(Vectors.dot(standard, standard), chord / axes.length);
  }
}
