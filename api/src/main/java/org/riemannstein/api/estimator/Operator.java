package org.riemannstein.api.estimator;

import org.riemannstein.api.InvalidInputException;

/**
 * A Stein operator. With q = p^tempering and δ = q/p, it is div(pδ grad h) / p for order 2, and
 * div(pδ h) / p on tangent fields h for order 1. Either has mean zero under p.
 *
 * @param order 1 or 2
 * @param tempering from 0 to 1. At 1 the operator uses scores alone. Below 1 it uses the values of
 *     p, and so sees the relative mass of distant modes; at 0 it needs no score.
 */
public record Operator(int order, double tempering) {
  /** Δh + grad log p · grad h. */
  public static final Operator SECOND_ORDER = new Operator(2, 1);

  /** div h + grad log p · h. */
  public static final Operator FIRST_ORDER = new Operator(1, 1);

  /** Checks the ranges. */
  public Operator {
    if (order < 1 || order > 2 || !(tempering >= 0 && tempering <= 1)) {
      throw new InvalidInputException("an operator has order 1 or 2, and tempering from 0 to 1");
    }
  }
}
