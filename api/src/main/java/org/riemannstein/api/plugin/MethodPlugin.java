package org.riemannstein.api.plugin;

import java.util.List;
import java.util.Optional;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;

/**
 * Provides a choice for a job's {@code method}: a way to find means that stands beside the Stein
 * fit.
 */
public abstract class MethodPlugin extends Plugin {
  /** Declares the plugin. Its name is the {@code method} of the results that it gives. */
  protected MethodPlugin(String name, String summary) {
    super(name, summary, List.of());
  }

  /** Returns whether it works on a manifold, whose dimension it should bound; by default on all. */
  public boolean supports(Manifold manifold) {
    return true;
  }

  /** Returns what the author of a manifold that it does not support could add so that it does. */
  public Optional<String> advice(Manifold manifold) {
    return Optional.empty();
  }

  /** Returns whether it evaluates the density. If not, it works on the run's own points. */
  public boolean needsDensity() {
    return true;
  }

  /**
   * Returns its place in the automatic choice, which takes the highest that starts. The built-in
   * ones are above 0.
   */
  public int priority() {
    return 0;
  }

  /**
   * Returns whether it needs no points and no survey. Such a method leads: it starts first, and its
   * draws become the run's automatic points.
   */
  public boolean leads() {
    return false;
  }

  /**
   * Returns whether a method that leads beats the others on a density, so that it should run where
   * a job names none.
   */
  public boolean wins(Manifold manifold, Density density) {
    return false;
  }

  /**
   * Returns whether it leads on a manifold whatever the job says, since no search for modes works
   * there.
   */
  public boolean isRequiredOn(Manifold manifold) {
    return false;
  }

  /** Starts it, unless it can do nothing with the request. */
  public abstract Optional<Integrator> start(MethodRequest request);
}
