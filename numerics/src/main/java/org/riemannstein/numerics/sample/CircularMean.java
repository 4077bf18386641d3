package org.riemannstein.numerics.sample;

import org.riemannstein.api.result.Figure;

/** The direction of an angle's mean resultant. */
public final class CircularMean {
  private CircularMean() {}

  /**
   * Returns it from the means of the cosine and the sine: about 0 if the angle {@code isSigned},
   * and otherwise from 0 to the period.
   */
  public static Figure of(Figure cos, Figure sin, double period, boolean isSigned) {
    double length = Math.hypot(cos.value(), sin.value());
    double across =
        (Math.abs(sin.value()) * cos.margin() + Math.abs(cos.value()) * sin.margin()) / length;
    double along = length - Math.hypot(cos.margin(), sin.margin());
    double turns = Math.atan2(sin.value(), cos.value()) / (2 * Math.PI);
    return new Figure(
        period * (turns < 0 && !isSigned ? turns + 1 : turns),
        period * (along > 0 ? Math.atan2(across, along) / (2 * Math.PI) : 0.5));
  }
}
