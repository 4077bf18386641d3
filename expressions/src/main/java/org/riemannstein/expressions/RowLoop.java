package org.riemannstein.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.BlockMath;

/**
 * Runs a mixed node over all the rows, a block at a time. Its inputs are the nodes that do not vary
 * by row, in order. Several threads may call it at once.
 */
final class RowLoop {
  /** The arrays of a few dozen steps then fit the first-level cache. */
  private static final int BLOCK_ROWS = 256;

  /** Long loops take shorter blocks, to keep their working memory near this many numbers. */
  private static final int WORKING_NUMBERS = 1 << 19;

  private final Step[] steps;
  private final BlockMath math;
  private final int rows;
  private final int blockRows;
  private final int[] inputSlots;
  private final int[] dataSlots;

  /** By block, then data slot, then row, because BlockMath reads from the start of an array. */
  private final double[][][] data;

  /** Allocating the buffers would cost as much as a short loop, so callers take turns with them. */
  private final Queue<Block> idle = new ConcurrentLinkedQueue<>();

  RowLoop(List<Vertex> order, Rows source, BlockMath math) {
    this.math = math;
    steps = Step.of(order);
    rows = source.count();
    blockRows = Math.max(1, Math.min(rows, Math.min(BLOCK_ROWS, WORKING_NUMBERS / steps.length)));
    inputSlots = IntStream.range(0, steps.length).filter(s -> !order.get(s).variesByRow).toArray();
    dataSlots =
        IntStream.range(0, steps.length)
            .filter(s -> order.get(s).variesByRow && !order.get(s).variesByPoint)
            .toArray();
    data = new double[(rows + blockRows - 1) / blockRows][dataSlots.length][];
    for (int k = 0; k < dataSlots.length; k++) {
      double[] column = source.evaluate(order.get(dataSlots[k]));
      for (int index = 0; index < data.length; index++) {
        data[index][k] = Arrays.copyOfRange(column, index * blockRows, (index + 1) * blockRows);
      }
    }
  }

  int rows() {
    return rows;
  }

  Step[] steps() {
    return steps;
  }

  /** Fills the arrays of the data's slots with one row's numbers. */
  void spread(int row, double[][] values) {
    for (int k = 0; k < dataSlots.length; k++) {
      Arrays.fill(values[dataSlots[k]], data[row / blockRows][k][row % blockRows]);
    }
  }

  double sum(double[] inputs) {
    Block block = borrow(inputs);
    double sum = 0;
    for (int index = 0; index < data.length; index++) {
      run(block, index);
      sum += block.total(block.result());
    }
    idle.add(block);
    return sum;
  }

  double shift(double[] inputs) {
    Block block = borrow(inputs);
    double largest = Double.NEGATIVE_INFINITY;
    for (int index = 0; index < data.length; index++) {
      run(block, index);
      double[] result = block.result();
      // A NaN is passed over here, and shows in the sum that uses the shift.
      for (int i = 0; i < block.count; i++) {
        if (result[i] > largest) {
          largest = result[i];
        }
      }
    }
    idle.add(block);
    return Op.shift(largest, largest);
  }

  /** Returns the sum, and adds its derivative in each input to {@code partials}. */
  double sumAndDifferentiate(double[] inputs, double[] partials) {
    Block block = borrow(inputs);
    double sum = 0;
    boolean guarded = false;
    for (int index = 0; index < data.length; index++) {
      run(block, index);
      sum += block.total(block.result());
      ReverseSweep.run(block, guarded);
      if (!guarded && hasUndefinedPartial(block)) {
        guarded = true;
        ReverseSweep.run(block, true);
      }
      for (int k = 0; k < partials.length; k++) {
        partials[k] += block.inputAdjoints[inputSlots[k]];
      }
    }
    idle.add(block);
    return sum;
  }

  private boolean hasUndefinedPartial(Block block) {
    for (int slot : inputSlots) {
      if (Double.isNaN(block.inputAdjoints[slot])) {
        return true;
      }
    }
    return false;
  }

  private Block borrow(double[] inputs) {
    Block block = idle.poll();
    if (block == null) {
      block = new Block(steps, blockRows, math);
    }
    for (int k = 0; k < inputs.length; k++) {
      Arrays.fill(block.values[inputSlots[k]], inputs[k]);
    }
    return block;
  }

  private void run(Block block, int index) {
    block.count = Math.min(blockRows, rows - index * blockRows);
    for (int k = 0; k < dataSlots.length; k++) {
      block.values[dataSlots[k]] = data[index][k];
    }
    ForwardSweep.run(block);
  }
}
