package org.riemannstein.api.result;

/** How far the points, with equal weights, are from the density. */
public interface Discrepancy extends Outcome {
  /** Returns the kernel Stein discrepancy √(1ᵀK1) / n. */
  double ksd();
}
