package org.riemannstein.modelling;

import java.util.List;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.laws.Distribution;
import org.riemannstein.expressions.syntax.Token;

/**
 * A statement with ~.
 *
 * @param name the name on its left
 * @param law the word of its law
 * @param distribution that law with its arguments
 * @param value what stands on its left, as the law's items
 * @param logDensity the log density of one row
 */
record Declaration(
    Token name, Token law, Distribution distribution, Tensor value, Vertex logDensity) {
  /** Joins the two sides, and complains if their sizes differ. */
  static Declaration of(
      Broadcasting layout, Token name, Token law, Distribution distribution, Tensor left) {
    List<Integer> shape = distribution.support().shape();
    Tensor value = layout.withRank(left, shape.size());
    if (!value.shape().equals(shape)
        || (distribution.rows() != Tensor.SINGLE && distribution.rows() != value.rows())) {
      throw new InvalidInputException(
          "has "
              + left.describe()
              + ", but its law gives "
              + Tensor.of(distribution.rows(), shape, List.of()).describe()
              + "; the sizes differ, so give both sides one length, or index the shorter by a"
              + " column, as in a[group]");
    }
    Distribution.Support support = distribution.support();
    boolean hasMovingBound = support.lower().variesByPoint() || support.upper().variesByPoint();
    return new Declaration(
        name,
        law,
        distribution,
        value,
        hasMovingBound
            ? distribution.boundedLogDensity(layout.graph(), value.entries())
            : distribution.logDensity(value.entries()));
  }

  /** Returns its number of rows, counting a single value as one. */
  int count() {
    return value.isByRow() ? value.rows() : 1;
  }

  Vertex total(Graph graph) {
    return value.isByRow() ? graph.sum(logDensity, value.rows()) : logDensity;
  }
}
