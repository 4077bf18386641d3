package org.riemannstein.api.density;

import java.util.List;

/**
 * The ability of a density that a run may evaluate millions of times, and from many threads at
 * once.
 */
public interface CheapDensity extends Density {
  /**
   * Returns roughly the work of one evaluation, where a product counts 1 and a sine 25. It sets the
   * default budget, so it must not come from a clock.
   */
  default double cost() {
    return 200;
  }

  /** Returns {@link #logDensity}, up to rounding, at each of some hundreds of ambient points. */
  default double[] sweep(List<double[]> points) {
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = logDensity(points.get(i));
    }
    return values;
  }
}
