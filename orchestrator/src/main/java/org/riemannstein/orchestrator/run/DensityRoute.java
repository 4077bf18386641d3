package org.riemannstein.orchestrator.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.jobs.Job;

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
  private final Optional<EmulatorPlugin> emulator;
  private final Calls calls;
  private final CalledDensity called;
  private final Optional<Density> density;

  DensityRoute(Job job, Optional<Path> journal) {
    this.job = job;
    if (journal.isPresent() && job.density().isEmpty()) {
      throw new InvalidInputException(
          "--journal keeps the calls of a density, and the job has no 'density'; leave it out");
    }
    emulator =
        job.methods()
            .emulator(job.manifold())
            .filter(any -> journal.isPresent() || !job.evaluations().isEmpty() || hasSmallBudget());
    calls = new Calls(job, journal);
    called = new CalledDensity(calls, hasGradient());
    density =
        job.density().map(own -> emulator.isPresent() ? called : direct(own, journal.isPresent()));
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

  private Density direct(Density own, boolean hasJournal) {
    if (isCostly()) {
      checkAffordable();
    }

    // Probes would be repeated each time that a journal is taken up again.
    if (hasJournal || isCostly()) {
      return called;
    }
    if (own instanceof CallerFunction function) {
      return new CallerDensity(called, function::values, 0).checked(job.manifold());
    }
    return own instanceof CallerDensity given ? given.checked(job.manifold()) : own;
  }

  private void checkAffordable() {
    int dimension = job.manifold().dimension();
    boolean tooLarge = dimension > job.methods().maxEmulatedDimension();
    String cause =
        tooLarge
            ? "in more than " + job.methods().maxEmulatedDimension() + " dimensions"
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

  boolean isEmulated() {
    return emulator.isPresent();
  }

  /** Returns at how many places the model may be evaluated. Stored ones pass through it too. */
  long callLimit() {
    return isEmulated()
        ? calls.known().size() + callsLeft()
        : job.goal().budget().orElse(Long.MAX_VALUE);
  }

  private long callsLeft() {
    return Math.max(0, job.goal().budget().orElse(DEFAULT_BUDGET) - calls.earlierCalls());
  }

  /** Returns what an emulator asks of the true density's model, where it {@link #isEmulated}. */
  EmulationRequest request(Optional<Model> model, Backend backend, List<RadialKernel> kernels) {
    return new ModelCalls(job, model, called, calls.known(), callsLeft(), backend, kernels);
  }

  Optional<Density> density() {
    return density;
  }

  /** Returns the job's density, unless it is one that stops with the run. */
  Optional<Density> lasting() {
    return isCostly() || job.prior().isPresent() ? Optional.empty() : job.density();
  }

  Optional<Warning> warning() {
    return calls.warning();
  }

  @Override
  public void close() {
    calls.close();
  }
}
