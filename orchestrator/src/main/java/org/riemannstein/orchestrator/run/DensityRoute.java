package org.riemannstein.orchestrator.run;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.core.emulation.Oracle;
import org.riemannstein.orchestrator.job.Job;

/** How a run reaches its job's density: through an emulator, or at every point. */
final class DensityRoute implements AutoCloseable {
  /** A simulator's calls where the job states no budget: enough for digits in a few dimensions. */
  private static final int DEFAULT_BUDGET = 300;

  /** With more calls than this, a simulator can be asked at every point. */
  private static final int LARGEST_EMULATED_BUDGET = 20_000;

  /**
   * About what automatic points, and the valleys between modes, need of a density with a gradient.
   */
  private static final int DIRECT_CALLS = 20_000;

  /** The same where differences stand in for the gradient. */
  private static final int DIRECT_CALLS_WITHOUT_GRADIENT = 90_000;

  private final Job job;
  private final boolean emulated;
  private final Calls calls;
  private final Optional<Density> direct;

  DensityRoute(Job job, Optional<Path> journal) {
    this.job = job;
    if (journal.isPresent() && job.density().isEmpty()) {
      throw new InvalidInputException(
          "--journal keeps the calls of a density, and the job has no 'density'; leave it out");
    }
    emulated =
        job.manifold().dimension() <= Job.MOST_EMULATED_DIMENSIONS
            && (journal.isPresent() || !job.evaluations().isEmpty() || hasSmallBudget());
    long byDefault = job.density().isPresent() ? DEFAULT_BUDGET : 0;
    // Without an emulator, the model that stands before the density holds it to the budget.
    calls =
        new Calls(job, journal, emulated ? job.goal().budget().orElse(byDefault) : Long.MAX_VALUE);
    direct = emulated ? job.density() : job.density().map(own -> direct(own, journal.isPresent()));
  }

  private boolean isCostly() {
    return job.simulator().filter(own -> !(own instanceof CallerFunction)).isPresent();
  }

  private boolean hasGradient() {
    return job.simulator()
        .map(Simulator::hasGradient)
        .or(() -> job.density().map(own -> own.has(DifferentiableDensity.class)))
        .orElse(false);
  }

  private boolean hasSmallBudget() {
    OptionalLong budget = job.goal().budget();
    if (isCostly()) {
      return budget.orElse(DEFAULT_BUDGET) <= LARGEST_EMULATED_BUDGET;
    }
    return job.density().isPresent()
        && job.goal().hasAutomaticPoints()
        && budget.orElse(Long.MAX_VALUE)
            < (hasGradient() ? DIRECT_CALLS : DIRECT_CALLS_WITHOUT_GRADIENT);
  }

  private Density direct(Density density, boolean hasJournal) {
    if (isCostly()) {
      checkAffordable();
    }
    Density called = new CalledDensity(calls, hasGradient());
    // Probes would be repeated each time that a journal is taken up again.
    if (hasJournal || isCostly()) {
      return called;
    }
    if (density instanceof CallerFunction function) {
      return new CallerDensity(called, function::values, 0).checked(job.manifold());
    }
    return density instanceof CallerDensity own ? own.checked(job.manifold()) : density;
  }

  private void checkAffordable() {
    int dimension = job.manifold().dimension();
    boolean tooLarge = dimension > Job.MOST_EMULATED_DIMENSIONS;
    String cause =
        tooLarge
            ? "in more than " + Job.MOST_EMULATED_DIMENSIONS + " dimensions"
            : "with a budget above " + LARGEST_EMULATED_BUDGET;
    if (!job.outputs().isEmpty()) {
      throw new InvalidInputException(
          "the density's 'outputs' need an emulator, and there is none "
              + cause
              + "; "
              + (tooLarge ? "" : "lower 'budget', or ")
              + "remove them and give each as an integrand of type program");
    }
    // A central difference takes two calls along each axis. A stated estimator may need no scores.
    long each = hasGradient() || job.method().estimator().isPresent() ? 1 : 1 + 2L * dimension;
    long least = each * job.goal().count();
    if (least > 0 && job.goal().budget().orElse(0) < least) {
      throw new InvalidInputException(
          "the simulator is called at every point "
              + cause
              + ", so "
              + job.goal().count()
              + " points take at least "
              + least
              + " calls, and placing them takes more; state a"
              + " 'budget' well above that, or lower points.count"
              + (hasGradient() ? "" : ", or give the gradient"));
    }
  }

  Optional<Oracle> oracle() {
    return emulated ? Optional.of(calls) : Optional.empty();
  }

  Optional<Density> density() {
    return direct;
  }

  /** Returns the job's density, unless it is one that stops with the run. */
  Optional<Density> lasting() {
    return isCostly() ? Optional.empty() : job.density();
  }

  Optional<Warning> warning() {
    return calls.warning();
  }

  @Override
  public void close() {
    calls.close();
  }
}
