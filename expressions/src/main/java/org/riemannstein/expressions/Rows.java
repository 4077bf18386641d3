package org.riemannstein.expressions;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** The data while a density is being bound. */
record Rows(int count, List<double[]> columns) {
  Rows {
    checkArgument(count >= 0, "the number of rows is %s", count);
    for (double[] column : columns) {
      checkArgument(column.length == count, "a column has %s rows, not %s", column.length, count);
    }
  }

  /** Returns, for each row, the value of a node that does not vary by point. */
  double[] evaluate(Vertex node) {
    if (node.op == Op.COLUMN) {
      return columns.get((int) node.number);
    }
    return new Tape(node).valuesByRow(columns, count);
  }
}
