package org.riemannstein.orchestrator.job;

import java.util.Map;
import java.util.Optional;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.core.selection.Method;

/**
 * A job with no mistakes, ready to run.
 *
 * @param manifold the space
 * @param density the target, unless the points bring scores
 * @param sampler the source of points
 * @param goal how many points to ask for
 * @param method the kernel and estimator
 * @param choices what replaces them for single integrands
 * @param integrands the functions by name
 * @param seed the seed of all randomness
 * @param study what the study command measures
 * @param record what the result reports of the job
 */
public record Job(
    Manifold manifold,
    Optional<Density> density,
    Sampler sampler,
    Goal goal,
    Method method,
    Map<String, Choice> choices,
    Map<String, Integrand> integrands,
    long seed,
    Optional<StudyPlan> study,
    JobRecord record) {
  /**
   * Returns whether the job leaves an integrand's points and method open, so that its value may be
   * the second method's.
   */
  public boolean isAutomatic(String integrand) {
    return goal.hasAutomaticPoints() && isMethodOpen(integrand);
  }

  /** Returns whether the job leaves an integrand's kernel and estimator open. */
  public boolean isMethodOpen(String integrand) {
    return method.isAuto()
        && Optional.ofNullable(choices.get(integrand)).map(Choice::allowsSecond).orElse(true);
  }
}
