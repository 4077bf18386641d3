package org.riemannstein.expressions.graph;

/** The number factor · exp(exponent), which may lie far outside the range of a double. */
public record Scaled(Vertex factor, Vertex exponent) {
  boolean isPlain() {
    return exponent.is(0);
  }

  boolean isSurelyPositive() {
    return factor.isConstant() && factor.number > 0;
  }
}
