package org.riemannstein.expressions;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;

/** A log density with its data bound. Several threads may call it at once. */
public final class DensityProgram {
  private static final double[] NO_COLUMNS = {};

  /** Each costs a climb in the search for modes. */
  private static final int MOST_EXPONENTS = 32;

  private final Vertex root;
  private final Tape tape;
  private final Supplier<BlockTape> blocks;

  DensityProgram(Vertex root) {
    this.root = root;
    tape = new Tape(root);
    blocks = Suppliers.memoize(() -> new BlockTape(root));
  }

  BlockTape blocks() {
    return blocks.get();
  }

  /**
   * Returns what stands in each exponential outside a sum over rows. In a mixture those are the
   * logs of its parts.
   */
  List<DensityProgram> exponents() {
    return root.inOrder(node -> true).stream()
        .filter(node -> node.op == Op.EXP || node.op == Op.LOG_ADD_EXP)
        .flatMap(node -> node.operands.stream())
        .filter(node -> node.hasGradient && node.op != Op.LOG_ADD_EXP)
        .distinct()
        .limit(MOST_EXPONENTS)
        .map(DensityProgram::new)
        .toList();
  }

  /** Returns the value at a point, given in the manifold's named coordinates. */
  public double value(double[] coordinates) {
    return tape.value(coordinates, NO_COLUMNS);
  }

  /** Returns the partial derivatives in those coordinates, in a new array. */
  public double[] gradient(double[] coordinates) {
    return tape.gradient(coordinates, NO_COLUMNS);
  }
}
