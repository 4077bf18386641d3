package org.riemannstein.integrators.nuts;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.WhiteningMap;

/**
 * The map from momenta to velocities: a scale for each flat axis and each curved factor, and one
 * dense block of flat axes. It is learnt from draws and scores together, as the geometric mean of
 * the draws' covariance and the inverse of the scores' , as nutpie's is. Immutable.
 */
final class Metric {
  /** A dense block costs its square at every step. */
  private static final int MOST_DENSE = 130;

  /** A block that stretches no direction by more, relative to another, does not repay that cost. */
  private static final double LEAST_STRETCH = 1.8;

  private static final double RIDGE = 1e-7;

  /** No step on a curved factor need be longer than the factor. */
  private static final double WIDEST_CURVED = 1;

  /** The scale of each ambient axis. */
  final double[] scales;

  private final double[] velocityScales;
  private final double[] forceScales;
  private final int[] dense;
  private final double[][] rows;
  private final double[][] columns;

  private Metric(PhaseSpace space, double[] scales, int[] dense, RealMatrix root) {
    this.scales = scales;
    this.dense = dense;
    rows = root.getData();
    columns = root.transpose().getData();
    velocityScales = Indices.scatter(Indices.pick(scales, space.flat), space.flat, scales.length);
    forceScales = scales.clone();
    Arrays.stream(dense)
        .forEach(
            axis -> {
              velocityScales[axis] = 0;
              forceScales[axis] = 0;
            });
  }

  static Metric diagonal(PhaseSpace space, double[] scales) {
    return new Metric(space, scales, new int[0], MatrixUtils.createRealIdentityMatrix(1));
  }

  /**
   * Takes the median over the chains, so that one which is still far off does not set the scales.
   */
  static Metric robust(PhaseSpace space, List<List<Draw>> chains, Metric before) {
    List<double[]> each = chains.stream().map(chain -> scales(space, List.of(chain))).toList();
    return diagonal(
        space,
        Tabulate.doubles(
            space.size,
            axis -> {
              double[] known =
                  each.stream()
                      .mapToDouble(own -> own[axis])
                      .filter(Double::isFinite)
                      .sorted()
                      .toArray();
              return known.length == 0 ? before.scales[axis] : known[known.length / 2];
            }));
  }

  /**
   * Pools the chains, each about its own mean. Of very many axes, only those that are no effects
   * share the dense block.
   */
  static Metric pooled(PhaseSpace space, List<List<Draw>> chains, int[] effects, Metric before) {
    double[] found = scales(space, chains);
    double[] scales =
        Tabulate.doubles(
            space.size, axis -> Double.isFinite(found[axis]) ? found[axis] : before.scales[axis]);
    int[] axes =
        Arrays.stream(space.flat)
            .filter(
                axis -> space.flat.length <= MOST_DENSE || Arrays.binarySearch(effects, axis) < 0)
            .toArray();
    if (axes.length < 2
        || axes.length > MOST_DENSE
        || chains.stream().mapToInt(List::size).sum() < 5 * axes.length) {
      return diagonal(space, scales);
    }
    double[] units = Indices.pick(scales, axes);
    RealMatrix ofDraws =
        covariance(
            chains,
            draw -> Tabulate.doubles(axes.length, k -> draw.position()[axes[k]] / units[k]));
    RealMatrix ofScores =
        covariance(chains, draw -> Vectors.times(units, Indices.pick(draw.score(), axes)));
    try {
      RealMatrix lower = new CholeskyDecomposition(ofScores, 1, 0).getL();
      RealMatrix product = lower.transpose().multiply(ofDraws).multiply(lower);
      EigenDecomposition parts =
          new EigenDecomposition(product.add(product.transpose()).scalarMultiply(0.5));
      RealMatrix root =
          new LUDecomposition(lower.transpose(), 0)
              .getSolver()
              .solve(parts.getV())
              .multiply(
                  MatrixUtils.createRealDiagonalMatrix(
                      Arrays.stream(parts.getRealEigenvalues())
                          .map(value -> Math.pow(Math.max(RIDGE, value), 0.25))
                          .toArray()));
      return stretch(root) < LEAST_STRETCH
          ? diagonal(space, scales)
          : new Metric(
              space, scales, axes, MatrixUtils.createRealDiagonalMatrix(units).multiply(root));
    } catch (MathIllegalArgumentException | MathIllegalStateException e) {
      // Draws that have hardly moved give no dense block.
      return diagonal(space, scales);
    }
  }

  private static double stretch(RealMatrix root) {
    RealMatrix square = root.multiply(root.transpose());
    double[] values = new EigenDecomposition(square.add(square.transpose())).getRealEigenvalues();
    return Math.sqrt(Doubles.max(values) / Math.max(Double.MIN_NORMAL, Doubles.min(values)));
  }

  /**
   * Returns (var x / var s)^¼ for each axis, pooled over a curved factor; NaN where nothing moved.
   */
  private static double[] scales(PhaseSpace space, List<List<Draw>> chains) {
    double[] positions = squares(centred(chains, Draw::position));
    double[] scores = squares(centred(chains, Draw::score));
    double count = chains.stream().mapToInt(List::size).sum();
    double[] scales = new double[space.size];
    for (Factor leaf : space.leaves) {
      boolean isFlat = PhaseSpace.isFlat(leaf);
      int end = leaf.offset() + leaf.size();
      double allPositions = 0;
      double allScores = 0;
      for (int axis = leaf.offset(); axis < end; axis++) {
        allPositions += positions[axis];
        allScores += scores[axis];
      }
      for (int axis = leaf.offset(); axis < end; axis++) {
        double spread = isFlat ? positions[axis] : allPositions;
        double force = isFlat ? scores[axis] : allScores;
        double scale = force > 0 ? Math.pow(spread / force, 0.25) : Math.sqrt(spread / count);
        scales[axis] = !(scale > 0) ? Double.NaN : isFlat ? scale : Math.min(WIDEST_CURVED, scale);
      }
    }
    return scales;
  }

  private static List<double[]> centred(List<List<Draw>> chains, Function<Draw, double[]> part) {
    List<double[]> centred = new ArrayList<>();
    for (List<Draw> chain : chains) {
      List<double[]> own = chain.stream().map(part).toList();
      double[] mean = WhiteningMap.mean(own, i -> 1.0 / own.size());
      // A chain that has not moved must give exact zeros.
      own.forEach(
          row ->
              centred.add(
                  Arrays.equals(own.get(0), Iterables.getLast(own))
                      ? new double[row.length]
                      : Vectors.plus(row, -1, mean)));
    }
    return centred;
  }

  private static double[] squares(List<double[]> rows) {
    double[] sums = new double[rows.get(0).length];
    for (double[] row : rows) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += row[k] * row[k];
      }
    }
    return sums;
  }

  private static RealMatrix covariance(List<List<Draw>> chains, Function<Draw, double[]> part) {
    List<double[]> rows = centred(chains, part);
    double[][] covariance = new double[rows.get(0).length][rows.get(0).length];
    for (int k = 0; k < covariance.length; k++) {
      int axis = k;
      Products.addCombination(
          covariance[k],
          0,
          Tabulate.doubles(rows.size(), i -> rows.get(i)[axis] / rows.size()),
          rows);
      covariance[k][k] += RIDGE;
    }
    return MatrixUtils.createRealMatrix(covariance);
  }

  /** Returns one chain's room for the dense block's products. */
  static double[][] workspace() {
    return new double[2][MOST_DENSE + 3];
  }

  /** Moves the flat axes. */
  void drift(double[] x, double[] p, double step, double[][] work) {
    for (int i = 0; i < x.length; i++) {
      x[i] += step * velocityScales[i] * p[i];
    }
    addProduct(columns, p, step, x, work);
  }

  /** Writes the rate at which a tangent score changes the momentum. */
  void force(double[] score, double[] force, double[][] work) {
    for (int i = 0; i < force.length; i++) {
      force[i] = forceScales[i] * score[i];
    }
    addProduct(rows, score, 1, force, work);
  }

  /**
   * Adds factor · Σₖ vₖ linesₖ on the dense axes. Four lines share each pass, which the JIT
   * vectorises.
   */
  private void addProduct(
      double[][] lines, double[] vector, double factor, double[] out, double[][] work) {
    int size = dense.length;
    double[] own = work[0];
    double[] sum = work[1];
    for (int k = 0; k < size; k++) {
      own[k] = vector[dense[k]];
      sum[k] = 0;
    }
    Arrays.fill(own, size, size + 3, 0);
    for (int k = 0; k < size; k += 4) {
      double[] first = lines[k];
      double[] second = lines[Math.min(k + 1, size - 1)];
      double[] third = lines[Math.min(k + 2, size - 1)];
      double[] fourth = lines[Math.min(k + 3, size - 1)];
      double a = own[k];
      double b = own[k + 1];
      double c = own[k + 2];
      double d = own[k + 3];
      for (int i = 0; i < size; i++) {
        sum[i] += (a * first[i] + b * second[i]) + (c * third[i] + d * fourth[i]);
      }
    }
    for (int k = 0; k < size; k++) {
      out[dense[k]] += factor * sum[k];
    }
  }
}
