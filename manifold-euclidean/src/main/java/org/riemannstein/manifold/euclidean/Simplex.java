package org.riemannstein.manifold.euclidean;

import java.util.Arrays;
import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;

/**
 * Positive shares x1 to xn that sum to 1, with densities per dx₁ … dxₙ₋₁. The ambient point is the
 * isometric log-ratio of Egozcue and others (2003): log x in Helmert's basis. It has no boundary,
 * and its distances favour no share.
 */
public final class Simplex implements FlatSpace {
  private final int size;
  private final Coordinates coordinates;

  private Simplex(int size) {
    this.size = size;
    coordinates = new Shares(Coordinates.numbered("x", size).names());
  }

  /** Returns the simplex of n ≥ 2 shares. */
  public static Simplex ofSize(int size) {
    if (size < 2) {
      throw new InvalidInputException("a simplex's size must be at least 2, not " + size);
    }
    return new Simplex(size);
  }

  @Override
  public int dimension() {
    return size - 1;
  }

  @Override
  public Coordinates coordinates() {
    return coordinates;
  }

  @Override
  public String toString() {
    return "simplex(" + size + ")";
  }

  private record Shares(List<String> names) implements Coordinates {
    /** How far from 1 rounding may take the sum: two decimals pass in four shares. */
    private static final double ROUNDING = 0.0201;

    @Override
    public double[] fromPoint(double[] point) {
      double[] shares = logShares(point);
      for (int i = 0; i < shares.length; i++) {
        double share = Math.exp(shares[i]);
        // A subnormal share has too few digits, and its reciprocal overflows in a gradient.
        shares[i] = share < Double.MIN_NORMAL ? 0 : share;
      }
      return shares;
    }

    @Override
    public double[] toPoint(double[] shares) {
      boolean whole = Math.abs(Arrays.stream(shares).sum() - 1) <= ROUNDING;
      return contrasts(
          Arrays.stream(shares).map(share -> whole ? Math.log(share) : Double.NaN).toArray());
    }

    @Override
    public double[] ambientScore(double[] point, double[] gradient) {
      double[] shares = fromPoint(point);
      double[] byLog = new double[shares.length];
      double total = 0;
      for (int i = 0; i < shares.length; i++) {
        byLog[i] = shares[i] * gradient[i] + 1;
        total += byLog[i];
      }
      return contrasts(Vectors.plus(byLog, -total, shares));
    }

    @Override
    public double logJacobian(double[] point) {
      double sum = Math.log(point.length + 1) / 2;
      for (double log : logShares(point)) {
        sum += log;
      }
      return sum;
    }

    /** Returns the coefficients on the vectors (1, …, 1, −k, 0, …) / √(k (k + 1)). */
    private static double[] contrasts(double[] values) {
      double[] contrasts = new double[values.length - 1];
      double before = 0;
      for (int k = 1; k < values.length; k++) {
        before += values[k - 1];
        contrasts[k - 1] = (before - k * values[k]) / Math.sqrt(k * (k + 1.0));
      }
      return contrasts;
    }

    /** Stays finite where the shares themselves underflow. */
    private static double[] logShares(double[] point) {
      double[] logs = new double[point.length + 1];
      double after = 0;
      for (int k = point.length; k > 0; k--) {
        double part = point[k - 1] / Math.sqrt(k * (k + 1.0));
        logs[k] = after - k * part;
        after += part;
      }
      logs[0] = after;
      double largest = after;
      for (double log : logs) {
        largest = Math.max(largest, log);
      }
      double total = 0;
      for (int i = 0; i < logs.length; i++) {
        logs[i] -= largest;
        total += Math.exp(logs[i]);
      }
      double logTotal = Math.log(total);
      for (int i = 0; i < logs.length; i++) {
        logs[i] -= logTotal;
      }
      return logs;
    }
  }
}
