package org.riemannstein.api.result;

/**
 * A computed number, and how far to trust it.
 *
 * @param value the number
 * @param margin the half-width of a 95% interval round it, or ∞ where none is sound
 */
public record Figure(double value, double margin) {
  @Override
  public String toString() {
    return Digits.value(value, margin) + " +/- " + Digits.margin(margin);
  }
}
