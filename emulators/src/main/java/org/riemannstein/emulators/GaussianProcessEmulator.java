package org.riemannstein.emulators;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Digits;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.regression.PosteriorMean;

/** A Gaussian process for log p, whose calls are placed where they teach it most. */
record GaussianProcessEmulator(
    Manifold manifold,
    Surrogate surrogate,
    FailedEvaluations failures,
    Acquisition acquisition,
    int known,
    long calls)
    implements Emulator {
  /** The first calls, for each dimension, go to random places. */
  private static final int FIRST_CALLS = 6;

  /**
   * A batch adds about this share of the calls so far, in fours so that up to four workers give the
   * same points.
   */
  private static final double GROWTH = 0.125;

  /** The particles' margin is rough, so a tolerance must be met with this to spare. */
  private static final double SPARE = 1.5;

  private static final double GOOD = 1e-3;

  /** Spends a request's calls, a batch at a time, until they end or a tolerance is met. */
  static Emulator of(EmulationRequest request) {
    Manifold manifold = request.manifold();
    Backend backend = request.backend();
    // The Stein operator needs a model whose score is itself differentiable.
    List<RadialKernel> kernels =
        request.kernels().stream().filter(kernel -> kernel.differentiability() >= 2).toList();
    if (kernels.isEmpty()) {
      throw new InvalidInputException(
          "no installed kernel offers itself to the emulator; add the kernels module");
    }
    List<Evaluation> evaluations = new ArrayList<>(request.known());
    // A run that goes on from a journal must not draw its first places again.
    RandomGenerator random = new SplittableRandom(request.seed() * 1_000_003 + evaluations.size());
    double budget = evaluations.size() + request.callsLeft();
    start(manifold, request, evaluations, random);
    Acquisition acquisition = new Acquisition(manifold, () -> anywhere(request, random), random);
    for (Hyperparameters hyperparameters = Hyperparameters.FIRST; ; ) {
      Surrogate model = new Surrogate(request, kernels, evaluations, hyperparameters);
      hyperparameters = model.hyperparameters();
      FailedEvaluations failures = new FailedEvaluations(model, evaluations, request);
      acquisition.move(model, failures);
      int room = Math.min(request.callsLeft(), Surrogate.MOST_OBSERVATIONS - (int) request.calls());
      List<double[]> draws = room <= 0 ? List.of() : acquisition.draws(model);
      int known = evaluations.size();
      Supplier<LeaveOneOutError> error =
          Suppliers.memoize(() -> new LeaveOneOutError(manifold, model, failures, draws, known));
      double margin = room <= 0 ? 0 : present(error.get(), request);
      // Past the usual number, calls cost too much of our own time to spend on a model that is
      // good.

      if (room <= 0
          || SPARE * margin < request.tolerance().orElse(0)
          || (request.calls() >= Surrogate.USUAL_OBSERVATIONS && error.get().relative() < GOOD)) {
        return new GaussianProcessEmulator(
            manifold, model, failures, acquisition, known, request.calls());
      }
      backend.workers().report(known + " calls, margin " + Digits.margin(margin), known / budget);
      int size = Math.min(room, inWholeTurns((int) (GROWTH * known), request));
      List<double[]> batch = new ArrayList<>(acquisition.onEdge(model, failures, size * 2 / 3));
      batch.addAll(acquisition.choose(model, failures, size - batch.size(), backend));
      evaluations.addAll(request.evaluate(batch));
    }
  }

  /** Draws from any prior, which knows the units, and otherwise from near the origin. */
  private static double[] anywhere(EmulationRequest request, RandomGenerator random) {
    return request
        .prior()
        .flatMap(prior -> prior.as(Hierarchy.class))
        .map(prior -> prior.drawPrior(random))
        .filter(Vectors::isFinite)
        .orElseGet(() -> request.manifold().startingPoint(random));
  }

  private static int inWholeTurns(int calls, EmulationRequest request) {
    int turn = 4 % request.workers() == 0 ? 4 : request.workers();
    return turn * Math.max(1, Math.round(calls / (float) turn));
  }

  private static double present(LeaveOneOutError error, EmulationRequest request) {
    return request.formulas().stream()
        .mapToDouble(formula -> error.of(formula, 0))
        .max()
        .orElseGet(error::relative);
  }

  /** Calls at random places, ever nearer and further, until enough have a finite value. */
  private static void start(
      Manifold manifold,
      EmulationRequest request,
      List<Evaluation> evaluations,
      RandomGenerator random) {
    int least = manifold.dimension() + 3;
    LongSupplier finite =
        () -> evaluations.stream().filter(own -> Double.isFinite(own.logDensity())).count();
    int[] unbounded =
        request.prior().isPresent() ? new int[0] : ScaleGroups.unboundedAxes(manifold);
    for (int round = 0;
        request.callsLeft() > 0
            && (finite.getAsLong() < least
                || evaluations.size() < FIRST_CALLS * manifold.dimension());
        round++) {
      double reach = 0.7 * Math.pow(3, round % 2 == 0 ? round % 16 / 2 : -(round % 4 + 1) / 2);
      int count = inWholeTurns(FIRST_CALLS * manifold.dimension() + 2, request);
      List<double[]> points = new ArrayList<>();
      while (points.size() < Math.min(request.callsLeft(), count)) {
        double[] point = anywhere(request, random);
        Arrays.stream(unbounded).forEach(axis -> point[axis] *= reach);
        if (manifold.contains(point)) {
          points.add(point);
        }
      }
      evaluations.addAll(request.evaluate(points));
    }
    if (finite.getAsLong() < least) {
      throw new InvalidInputException(
          String.format(
              "only %s of %s evaluations of the density have a finite log, and a model needs %s;"
                  + " raise 'budget', check the model, or give 'evaluations' that lie where the"
                  + " mass is",
              finite.getAsLong(), evaluations.size(), least));
    }
  }

  @Override
  public ModelError error(Supplier<List<double[]>> draws) {
    List<double[]> given = draws.get();
    List<double[]> places = given.isEmpty() ? acquisition.draws(surrogate) : given;
    return new LeaveOneOutError(manifold, surrogate, failures, places, known);
  }

  @Override
  public ToDoubleFunction<double[]> output(int index) {
    PosteriorMean model = surrogate.output(index);
    Coordinates coordinates = manifold.coordinates();
    return place -> model.value(surrogate.axes().place(coordinates.toPoint(place)));
  }

  @Override
  public double logDensity(double[] point) {
    return failures.isExcluded(point) ? Double.NEGATIVE_INFINITY : surrogate.logDensity(point);
  }

  @Override
  public double[] score(double[] point) {
    return surrogate.score(point);
  }

  @Override
  public double cost() {
    return 200
        + surrogate.regression().covariance().size() * (6.0 + manifold.ambientDimension() / 2.0);
  }

  /** Returns the calls of the true density. */
  @Override
  public long evaluations() {
    return calls;
  }
}
