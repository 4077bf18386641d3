package org.riemannstein.numerics.linalg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;

/**
 * Least squares on some columns and a constant, by Gram–Schmidt done twice. Columns that depend on
 * earlier ones are dropped, as τ of the ambient monomials do on a curved manifold.
 */
public final class Regression {

  /** A column with less than this share of its length outside the others is rounding. */
  private static final double DEPENDENT = 1e-9;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> kept = new ArrayList<>();
  private final BitSet isKept = new BitSet();
  private final int count;
  private final double[] constant;

  /** Takes the columns, and the column that the estimate multiplies. */
  public Regression(List<double[]> columns, double[] ones) {
    count = columns.size();
    for (int j = 0; j < count; j++) {
      double[] column = columns.get(j);
      RunInterruptedException.throwIfInterrupted();
      double[] rest = withoutBasis(column);
      if (Vectors.norm(rest) > DEPENDENT * Vectors.norm(column)) {
        basis.add(Vectors.unit(rest));
        kept.add(column);
        isKept.set(j);
      }
    }
    double[] rest = withoutBasis(ones);
    constant = Vectors.norm(rest) > DEPENDENT * Vectors.norm(ones) ? rest : new double[ones.length];
  }

  /** Returns whether the rows can tell the constant from the columns. */
  public boolean isDetermined() {
    return Vectors.norm(constant) > 0;
  }

  /** Returns the part of the ones that the columns do not explain. */
  public double[] constant() {
    return constant;
  }

  /** Returns orthonormal vectors that span the columns. */
  public List<double[]> basis() {
    return basis;
  }

  /** Returns the constant's coefficient. */
  public double intercept(double[] values) {
    return Vectors.dot(constant, values) / Vectors.dot(constant, constant);
  }

  /** Returns each column's coefficient in a fit with no constant; 0 for one that was dropped. */
  public double[] coefficients(double[] values) {
    double[] rest = values;
    double[] coefficients = new double[count];
    for (int k = basis.size() - 1, j = count; k >= 0; k--) {
      j = isKept.previousSetBit(j - 1);
      coefficients[j] = Vectors.dot(basis.get(k), rest) / Vectors.dot(basis.get(k), kept.get(k));
      rest = Vectors.plus(rest, -coefficients[j], kept.get(k));
    }
    return coefficients;
  }

  public double[] residual(double[] values) {
    return Vectors.plus(withoutBasis(values), -intercept(values), constant);
  }

  /** Returns the diagonal of the hat matrix. */
  public double[] leverage() {
    double[] leverage =
        Vectors.times(1 / Vectors.dot(constant, constant), Vectors.times(constant, constant));
    for (double[] vector : basis) {
      leverage = Vectors.plus(leverage, 1, Vectors.times(vector, vector));
    }
    return leverage;
  }

  private double[] withoutBasis(double[] column) {
    double[] rest = column.clone();
    for (int pass = 0; pass < 2; pass++) {
      for (double[] vector : basis) {
        double along = dot(vector, rest);
        for (int i = 0; i < rest.length; i++) {
          rest[i] -= along * vector[i];
        }
      }
    }
    return rest;
  }

  /** Returns the error for a regression on so many distinct points that is not determined. */
  public static InvalidInputException undetermined(int points) {
    return new InvalidInputException(
        points
            + " distinct points are too few for the polynomials of estimator.degree; lower the"
            + " degree, add points, or give zero-variance a penalty");
  }

  /** Four sums at once, since one would wait on itself. */
  private static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }
}
