package org.riemannstein.api.result;

/** A test of whether the points come from the density. */
public interface GoodnessOfFit extends Discrepancy {
  /** Returns the chance, if they do, of a discrepancy this large; at least 0.001. */
  double pValue();
}
