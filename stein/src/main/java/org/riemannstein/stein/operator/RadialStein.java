package org.riemannstein.stein.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.numerics.regression.RadialTerms;
import org.riemannstein.numerics.simd.Loops;
import org.riemannstein.numerics.simd.PairSums;
import org.riemannstein.numerics.simd.RoundBlock;
import org.riemannstein.numerics.simd.Simd;

/**
 * The Stein kernel of a radial kernel, in three passes over a block: geometry, profile and their
 * combination.
 */
final class RadialStein implements SteinKernel {

  private final OperatorField field;
  private final RadialKernel kernel;
  private final Scaling scaling;
  private final Loops loops;

  /** The kernel's terms at r = 0. */
  private final double[][] atZero;

  RadialStein(OperatorField field, RadialKernel kernel, Loops loops) {
    this.field = field;
    this.kernel = kernel;
    this.loops = loops;
    scaling = Scaling.of(kernel, field);
    RadialTerms terms = new RadialTerms(field.operator().order(), new double[1], Simd.plain());
    kernel.evaluate(terms);
    atZero = terms.arrays();
  }

  @Override
  public double diagonal(int index) {
    double trace = 0;
    double traceOfSquare = 0;
    for (int k = 0; k < field.leaves().size(); k++) {
      double weight = field.weight(index, k);
      int dimension = field.leaves().get(k).manifold().dimension();
      trace += weight * dimension;
      traceOfSquare += weight * weight * dimension;
    }
    double drift = 0;
    for (int axis = 0; axis < scaling.lengths().length; axis++) {
      double scaled = scaling.lengths()[axis] * field.drift(index, axis);
      drift += scaled * scaled;
    }
    double value =
        field.operator().order() == 1
            ? atZero[0][0] * drift - atZero[1][0] * traceOfSquare
            : atZero[2][0] * (trace * trace + 2 * traceOfSquare) - atZero[1][0] * drift;
    return scaling.gain() * scaling.gain() * value;
  }

  @Override
  public double squaredDistance(int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < scaling.lengths().length; axis++) {
      double gap =
          (field.sample().coordinate(first, axis) - field.sample().coordinate(second, axis))
              / scaling.lengths()[axis];
      sum += gap * gap;
    }
    return sum;
  }

  @Override
  public Block block(int[] indices) {
    return new PointBlock(field, indices);
  }

  private static boolean isSpatialRotations(Manifold factor) {
    Optional<MatrixSpace> space = factor.as(MatrixSpace.class).filter(own -> own.rows() == 3);
    return space.flatMap(MatrixSpace::geometry).orElse(null) == MatrixSpace.Geometry.ROTATIONS;
  }

  private final class PointBlock implements Block {
    private final int size;
    private final int padded;
    private final List<RoundBlock> round = new ArrayList<>();
    private final List<DenseBlock> dense = new ArrayList<>();

    PointBlock(OperatorField source, int[] indices) {
      size = indices.length;
      padded = (size + Loops.PADDING - 1) / Loops.PADDING * Loops.PADDING;
      int[] all = Arrays.copyOf(indices, padded);
      Arrays.fill(all, size, padded, indices[0]);
      for (int k = 0; k < source.leaves().size(); k++) {
        Manifold factor = source.leaves().get(k).manifold();
        if (factor.has(UnitSphere.class)
            || factor.has(FlatSpace.class)
            || isSpatialRotations(factor)) {
          round.add(roundBlock(source, k, all));
        } else {
          dense.add(new DenseBlock(source, k, scaling, all));
        }
      }
    }

    private RoundBlock roundBlock(OperatorField source, int leaf, int[] indices) {
      Factor factor = source.leaves().get(leaf);
      double[][] position = scaling.positions(source, factor, indices);
      double[][] drift = scaling.drifts(source, factor, indices);
      double[] weight = new double[padded];
      double[] normalDrift = new double[padded];
      for (int i = 0; i < padded; i++) {
        weight[i] = scaling.gain() * source.weight(indices[i], leaf);
      }
      double bend = 0;
      boolean twists = isSpatialRotations(factor.manifold());
      if (twists || factor.manifold().has(UnitSphere.class)) {
        double length = scaling.lengths()[factor.offset()];
        bend = length * length / (twists ? 4 : 2);
        Simd.plain().addProducts(normalDrift, position, drift, normalDrift, padded);
      }
      double[] normal = Vectors.times(twists ? 2 / 3.0 : 1, normalDrift);
      int dimension = factor.manifold().dimension();
      return new RoundBlock(position, drift, weight, normal, bend, dimension, twists ? 1 : 0);
    }

    @Override
    public void columns(Block others, ColumnConsumer consumer) {
      PointBlock from = (PointBlock) others;
      if (round.size() == 1 && dense.isEmpty()) {
        columnsAlone(from, consumer);
      } else {
        columnsByFactor(from, consumer);
      }
    }

    private void columnsAlone(PointBlock from, ColumnConsumer consumer) {
      RoundBlock x = from.round.get(0);
      RoundBlock y = round.get(0);
      PairSums sums = new PairSums(padded);
      RadialTerms terms = new RadialTerms(field.operator().order(), sums.ownSquared, loops);
      double[] values = new double[padded];
      for (int column = 0; column < from.size; column++) {
        loops.measureAlone(x, column, y, sums);
        kernel.evaluate(terms);
        if (terms.order() == 1) {
          loops.firstOrderAlone(x, column, y, sums, terms.arrays(), values);
        } else {
          loops.secondOrderAlone(x, column, y, sums, terms.arrays(), values);
        }
        consumer.accept(column, values);
      }
    }

    private void columnsByFactor(PointBlock from, ColumnConsumer consumer) {
      PairSums sums = new PairSums(padded);
      PairSums zeros = sums.none();
      RadialTerms terms = new RadialTerms(field.operator().order(), sums.squared, loops);
      double[] values = new double[padded];
      List<DenseBlock.Pairing> pairings = new ArrayList<>();
      for (int k = 0; k < dense.size(); k++) {
        pairings.add(dense.get(k).pairing(from.dense.get(k), loops));
      }
      for (int column = 0; column < from.size; column++) {
        if (round.isEmpty()) {
          sums.clear();
        }
        for (int k = 0; k < round.size(); k++) {
          loops.addRound(from.round.get(k), column, round.get(k), k == 0 ? zeros : sums, sums);
        }
        for (int k = 0; k < pairings.size(); k++) {
          pairings.get(k).add(column, sums);
        }
        kernel.evaluate(terms);
        if (terms.order() == 1) {
          loops.firstOrder(sums, terms.arrays(), values);
        } else {
          loops.secondOrder(sums, terms.arrays(), values);
        }
        consumer.accept(column, values);
      }
    }

    @Override
    public double[] columnAt(double[] point) {
      double[] result = new double[size];
      columns(
          new PointBlock(field.at(point), new int[1]),
          (column, values) -> System.arraycopy(values, 0, result, 0, size));
      return result;
    }
  }
}
