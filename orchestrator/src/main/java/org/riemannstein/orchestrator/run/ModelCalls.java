package org.riemannstein.orchestrator.run;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.density.Simulator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.density.CountingModel;
import org.riemannstein.jobs.Job;

/**
 * What an emulator asks. Every value goes through the run's model, so a host's wrapper is obeyed.
 */
final class ModelCalls implements EmulationRequest {
  private static final double[] NONE = {};

  private final Job job;
  private final Optional<Model> model;
  private final CalledDensity called;
  private final Backend backend;
  private final List<RadialKernel> kernels;
  private final List<Evaluation> known;
  private final long allowed;
  private long calls;

  /**
   * Takes the model of a job that has a density.
   *
   * @param called the density behind the model, which answers at the stored places with no call
   * @param allowed how many calls may be made
   */
  ModelCalls(
      Job job,
      Optional<Model> model,
      CalledDensity called,
      List<Evaluation> stored,
      long allowed,
      Backend backend,
      List<RadialKernel> kernels) {
    this.job = job;
    this.model = model;
    this.called = called;
    this.allowed = model.isPresent() ? allowed : 0;
    this.backend = backend;
    this.kernels = kernels;
    known = model.isPresent() ? asTheModelHas(stored) : stored;
  }

  /**
   * A table may hold several values for one place, and keeps them unless a wrapper changes that
   * place.
   */
  private List<Evaluation> asTheModelHas(List<Evaluation> stored) {
    List<double[]> points = stored.stream().map(Evaluation::point).toList();
    double[] raw = called.logDensities(points);
    List<Evaluation> seen = ask(points);
    return IntStream.range(0, raw.length)
        .mapToObj(
            i ->
                Double.compare(raw[i], seen.get(i).logDensity()) == 0 ? stored.get(i) : seen.get(i))
        .toList();
  }

  @Override
  public Manifold manifold() {
    return job.manifold();
  }

  @Override
  public List<Observable> formulas() {
    return job.integrands().values().stream()
        .flatMap(integrand -> new IntegrandValues("", integrand, false).formula().stream())
        .toList();
  }

  @Override
  public OptionalDouble tolerance() {
    return job.goal().tolerance();
  }

  @Override
  public long seed() {
    return job.seed();
  }

  @Override
  public Backend backend() {
    return backend;
  }

  @Override
  public List<RadialKernel> kernels() {
    return kernels;
  }

  @Override
  public List<Evaluation> known() {
    return known;
  }

  @Override
  public int callsLeft() {
    return Ints.saturatedCast(allowed - calls);
  }

  @Override
  public long calls() {
    return calls;
  }

  @Override
  public int workers() {
    return job.simulator().map(Simulator::workers).orElse(1);
  }

  @Override
  public List<Evaluation> evaluate(List<double[]> points) {
    calls += points.size();
    return ask(points);
  }

  private List<Evaluation> ask(List<double[]> points) {
    Model own = model.orElseThrow();
    double[] logs = own.logDensities(points);
    // Differences would spend the calls that the emulator is there to save.
    boolean hasGradient =
        own.as(CountingModel.class)
            .map(CountingModel::hasGradient)
            .orElseGet(() -> called.has(DifferentiableDensity.class));
    return IntStream.range(0, logs.length)
        .mapToObj(
            i -> {
              double[] point = points.get(i);
              double[] score = hasGradient && Double.isFinite(logs[i]) ? own.score(point) : NONE;
              return new Evaluation(
                  point,
                  logs[i],
                  Vectors.isFinite(score) ? score : NONE,
                  called.recentAt(point).map(Evaluation::outputs).orElse(NONE));
            })
        .toList();
  }

  @Override
  public Optional<DifferentiableDensity> prior() {
    return job.prior();
  }

  @Override
  public OptionalInt noiseOutput() {
    return job.simulator().map(Simulator::noiseOutput).orElse(OptionalInt.empty());
  }
}
