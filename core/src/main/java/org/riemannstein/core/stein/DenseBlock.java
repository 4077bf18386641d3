package org.riemannstein.core.stein;

import java.util.Arrays;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.core.simd.Loops;
import org.riemannstein.core.simd.PairSums;

/**
 * A block of points on a factor with no known structure, where D is a full matrix and a pair costs
 * O(m²).
 */
final class DenseBlock {
  private final int width;
  private final double[][] position;
  private final double[][] drift;
  private final double[][] minusDrift;

  /** By row, column and point. */
  private final double[][][] diffusion;

  /** The lower triangle of the same arrays. */
  private final double[][] triangle;

  private final double[] trace;

  DenseBlock(OperatorField field, int leaf, Scaling scaling, int[] indices) {
    Factor factor = field.leaves().get(leaf);
    width = factor.size();
    position = scaling.positions(field, factor, indices);
    drift = scaling.drifts(field, factor, indices);
    minusDrift = Arrays.stream(drift).map(axis -> Vectors.times(-1, axis)).toArray(double[][]::new);
    diffusion = new double[width][width][];
    triangle = new double[width * (width + 1) / 2][indices.length];
    trace = new double[indices.length];
    for (int row = 0, entry = 0; row < width; row++) {
      for (int column = 0; column <= row; column++, entry++) {
        diffusion[row][column] = triangle[entry];
        diffusion[column][row] = triangle[entry];
      }
    }
    for (int i = 0; i < indices.length; i++) {
      double weight = scaling.gain() * field.weight(indices[i], leaf);
      double[][] projector = field.projector(indices[i], leaf);
      trace[i] = weight * factor.manifold().dimension();
      for (int row = 0; row < width; row++) {
        for (int column = 0; column <= row; column++) {
          diffusion[row][column][i] = weight * projector[row][column];
        }
      }
    }
  }

  /** Returns something that pairs points of another block with this one, on one thread. */
  Pairing pairing(DenseBlock others, Loops loops) {
    return new Pairing(others, loops);
  }

  /** Holds r, Dx r and Dy r for one point x against this block. */
  final class Pairing {
    private final DenseBlock others;
    private final Loops loops;
    private final int count = trace.length;
    private final double[] zeros = new double[count];
    private final double[][] difference = new double[width][count];
    private final double[][] imageX = new double[width][count];
    private final double[][] imageY = new double[width][count];
    private final double[] factors = new double[triangle.length];

    private Pairing(DenseBlock others, Loops loops) {
      this.others = others;
      this.loops = loops;
    }

    void add(int index, PairSums sums) {
      for (int axis = 0; axis < width; axis++) {
        loops.affine(position[axis], -1, others.position[axis][index], difference[axis], count);
      }
      for (int axis = 0; axis < width; axis++) {
        loops.addCombination(
            zeros, gather(others.diffusion[axis], index), difference, imageX[axis], count);
        loops.addProducts(zeros, diffusion[axis], difference, imageY[axis], count);
      }
      addProducts(difference, difference, sums.squared);
      addProducts(difference, imageX, sums.formX);
      addProducts(difference, imageY, sums.formY);
      addProducts(imageX, imageY, sums.cross);
      addProducts(minusDrift, difference, sums.linearY);
      addProducts(minusDrift, imageX, sums.mixed);
      loops.add(sums.linearY, 1, trace, sums.linearY, count);
      loops.affine(sums.linearX, 1, others.trace[index], sums.linearX, count);
      gather(others.drift, index);
      addCombination(difference, sums.linearX);
      addCombination(imageY, sums.mixed);
      addCombination(drift, sums.drifts);
      for (int row = 0, entry = 0; row < width; row++) {
        for (int column = 0; column <= row; column++, entry++) {
          factors[entry] = (row == column ? 1 : 2) * others.triangle[entry][index];
        }
      }
      addCombination(triangle, sums.mixed);
    }

    private double[] gather(double[][] arrays, int index) {
      for (int k = 0; k < arrays.length; k++) {
        factors[k] = arrays[k][index];
      }
      return factors;
    }

    private void addProducts(double[][] a, double[][] b, double[] sum) {
      loops.addProducts(sum, a, b, sum, count);
    }

    private void addCombination(double[][] arrays, double[] sum) {
      loops.addCombination(sum, factors, arrays, sum, count);
    }
  }
}
