package org.riemannstein.stein.operator;

import java.util.Optional;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.simd.Loops;
import org.riemannstein.numerics.simd.PairSums;

/**
 * A block of points on a factor that is not round, where D = δΠ needs a {@link TangentProjection}.
 */
final class DenseBlock {
  private final Manifold manifold;
  private final Optional<MatrixSpace> knownShape;
  private final double length;
  private final double[][] position;
  private final double[][] drift;
  private final double[] weight;

  /** Π by row, column and point, unless the factor's shape is known. */
  private final double[][][] projectors;

  DenseBlock(OperatorField field, int leaf, Scaling scaling, int[] indices) {
    Factor factor = field.leaves().get(leaf);
    manifold = factor.manifold();
    knownShape = manifold.as(MatrixSpace.class).filter(space -> space.geometry().isPresent());
    length = scaling.lengths()[factor.offset()];
    position = scaling.positions(field, factor, indices);
    drift = scaling.drifts(field, factor, indices);
    weight = Tabulate.doubles(indices, i -> scaling.gain() * field.weight(i, leaf));
    projectors =
        ArrayMatrices.symmetric(knownShape.isPresent() ? 0 : factor.size(), indices.length);
    for (int i = 0; i < indices.length && knownShape.isEmpty(); i++) {
      double[][] projector = field.projector(indices[i], leaf);
      for (int row = 0; row < projectors.length; row++) {
        for (int column = 0; column <= row; column++) {
          projectors[row][column][i] = projector[row][column];
        }
      }
    }
  }

  /** Returns something that pairs points of another block with this one, on one thread. */
  Pairing pairing(DenseBlock others, Loops loops) {
    return new Pairing(others, loops);
  }

  private TangentProjection projection(DenseBlock others, Loops loops) {
    if (knownShape.isEmpty()) {
      return new FullProjection(others.projectors, projectors, loops);
    }
    MatrixSpace space = knownShape.get();
    return space.geometry().orElseThrow() == MatrixSpace.Geometry.SUBSPACES
        ? new SubspaceProjection(
            space.rows(), space.dimension(), length, others.position, position, loops)
        : new FrameProjection(space.columns(), length, others.position, position, loops);
  }

  static void gather(double[][] arrays, int index, double[] entries) {
    for (int k = 0; k < arrays.length; k++) {
      entries[k] = arrays[k][index];
    }
  }

  /** Holds r, Πx r and Πy r for one point x against this block. */
  final class Pairing {
    private final DenseBlock others;
    private final Loops loops;
    private final TangentProjection projection;
    private final int count = weight.length;
    private final double[] zeros = new double[count];
    private final double[] part = new double[count];
    private final double[] trace = new double[count];
    private final double[][] gap = new double[position.length][count];
    private final double[][] atX = new double[position.length][count];
    private final double[][] atY = new double[position.length][count];
    private final double[] driftX = new double[position.length];

    private Pairing(DenseBlock others, Loops loops) {
      this.others = others;
      this.loops = loops;
      projection = projection(others, loops);
    }

    void add(int index, PairSums sums) {
      for (int axis = 0; axis < gap.length; axis++) {
        loops.affine(position[axis], -1, others.position[axis][index], gap[axis], count);
      }
      projection.apply(index, gap, atX, atY, trace);
      gather(others.drift, index, driftX);
      double weightX = others.weight[index];
      int dimension = manifold.dimension();

      loops.addProducts(sums.squared, gap, gap, sums.squared, count);
      loops.add(sums.formX, weightX, dot(gap, atX), sums.formX, count);
      addWeighted(1, dot(gap, atY), sums.formY);
      addWeighted(weightX, dot(atX, atY), sums.cross);

      loops.affine(sums.linearX, 1, weightX * dimension, sums.linearX, count);
      loops.addCombination(sums.linearX, driftX, gap, sums.linearX, count);
      loops.add(sums.linearY, dimension, weight, sums.linearY, count);
      loops.add(sums.linearY, -1, dot(drift, gap), sums.linearY, count);

      loops.add(sums.mixed, -weightX, dot(drift, atX), sums.mixed, count);
      loops.affine(trace, weightX, 0, trace, count);
      loops.addCombination(trace, driftX, atY, part, count);
      addWeighted(1, part, sums.mixed);
      loops.addCombination(sums.drifts, driftX, drift, sums.drifts, count);
    }

    private double[] dot(double[][] a, double[][] b) {
      loops.addProducts(zeros, a, b, part, count);
      return part;
    }

    /** Adds some values times δy and a factor, and overwrites them. */
    private void addWeighted(double factor, double[] values, double[] sum) {
      loops.multiply(values, weight, values, count);
      loops.add(sum, factor, values, sum, count);
    }
  }
}
