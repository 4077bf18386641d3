package org.riemannstein.pipeline;

import java.util.List;
import java.util.Map;
import org.riemannstein.api.Capable;
import org.riemannstein.api.Warning;
import org.riemannstein.api.estimator.Fit;

/**
 * Each integrand's fit, and the reasons to doubt them. Immutable. The framework implements this.
 */
public interface Answers extends Capable {
  /** Returns the fits by name, in the job's order. */
  Map<String, Fit> fits();

  /** Returns the warnings so far. */
  List<Warning> warnings();

  /** Returns a copy in which one integrand has another fit. */
  Answers withFit(String integrand, Fit fit);

  /** Returns a copy with one more warning. */
  Answers withWarning(Warning warning);
}
