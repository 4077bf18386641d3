package org.riemannstein.api.points;

import java.util.List;
import java.util.Set;

/**
 * Points that the user already has, so that their number is fixed and they may bring scores and
 * further columns.
 */
public interface SuppliedPoints extends Sampler {
  /** Returns the names of the columns that an integrand may use. */
  List<String> columnNames();

  /** Returns whether the points bring their scores. */
  boolean hasScores();

  /** Reads the points, with the named columns at the same rows. */
  PointRows load(Set<String> extraColumns);

  @Override
  default Points sample(SamplingRequest request) {
    return load(Set.of()).points();
  }
}
