package org.riemannstein.core.emulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.result.Digits;
import org.riemannstein.core.cubature.Integrator;
import org.riemannstein.core.cubature.Observable;
import org.riemannstein.core.geometry.ScaleGroups;
import org.riemannstein.core.runtime.Engine;

/** The model of a costly density, on which the rest of a run works as on a formula. */
public final class Emulator implements Model, CheapDensity {
  /** The first calls, for each dimension, go to random places. */
  private static final int FIRST_CALLS = 6;

  /**
   * A batch adds about this share of the calls so far, in fours so that up to four workers give the
   * same points.
   */
  private static final double GROWTH = 0.125;

  /** Draws over which the model's error is averaged. */
  private static final int DRAWS = 3000;

  /** The walkers' margin is rough, so a tolerance must be met with this to spare. */
  private static final double SPARE = 1.5;

  /** However poor the model, its means are found to this share of their spread. */
  private static final double COARSEST = 1e-3;

  /** What is asked of the model while it is made. */
  public record Aim(List<Observable> formulas, OptionalDouble tolerance, long seed) {}

  private final Manifold manifold;
  private final Surrogate surrogate;
  private final Gaps gaps;
  private final Scouts scouts;
  private final int known;
  private final long calls;
  private final Map<Integer, Kriging> outputs = new ConcurrentHashMap<>();

  private Emulator(
      Manifold manifold, Surrogate surrogate, Gaps gaps, Scouts scouts, int known, long calls) {
    this.manifold = manifold;
    this.surrogate = surrogate;
    this.gaps = gaps;
    this.scouts = scouts;
    this.known = known;
    this.calls = calls;
  }

  /** Spends an oracle's calls, a batch at a time, until they end or a tolerance is met. */
  public static Emulator of(Manifold manifold, Oracle oracle, Aim aim, Engine engine) {
    List<Evaluation> evaluations = new ArrayList<>(oracle.known());
    // A run that goes on from a journal must not draw its first places again.
    RandomGenerator random = new SplittableRandom(aim.seed() * 1_000_003 + evaluations.size());
    double budget = evaluations.size() + oracle.callsLeft();
    start(manifold, oracle, evaluations, random);
    Scouts scouts = new Scouts(manifold, random);
    for (Settings settings = Settings.FIRST; ; ) {
      Surrogate model = new Surrogate(manifold, evaluations, settings, engine);
      settings = model.settings();
      Gaps gaps = new Gaps(model, evaluations);
      scouts.walk(model, gaps);
      int room = Math.min(oracle.callsLeft(), Surrogate.MOST_OBSERVATIONS - (int) oracle.calls());
      double margin =
          room <= 0
              ? 0
              : present(
                  new ModelError(manifold, model, gaps, scouts.draws(model), evaluations.size()),
                  aim);
      if (room <= 0 || SPARE * margin < aim.tolerance().orElse(0)) {
        return new Emulator(manifold, model, gaps, scouts, evaluations.size(), oracle.calls());
      }
      engine
          .workers()
          .report(
              evaluations.size() + " calls, margin " + Digits.margin(margin),
              evaluations.size() / budget);
      int size = Math.min(room, inWholeTurns((int) (GROWTH * evaluations.size()), oracle));
      evaluations.addAll(oracle.evaluate(scouts.choose(model, gaps, size, engine)));
    }
  }

  private static int inWholeTurns(int calls, Oracle oracle) {
    int turn = 4 % oracle.workers() == 0 ? 4 : oracle.workers();
    return turn * Math.max(1, Math.round(calls / (float) turn));
  }

  private static double present(ModelError error, Aim aim) {
    return aim.formulas().stream().mapToDouble(error::of).max().orElseGet(error::relative);
  }

  /** Calls at random places, ever nearer and further, until enough have a finite value. */
  private static void start(
      Manifold manifold, Oracle oracle, List<Evaluation> evaluations, RandomGenerator random) {
    int least = manifold.dimension() + 3;
    LongSupplier finite =
        () -> evaluations.stream().filter(own -> Double.isFinite(own.logDensity())).count();
    int[] unbounded = ScaleGroups.unboundedAxes(manifold);
    for (int round = 0;
        oracle.callsLeft() > 0
            && (finite.getAsLong() < least
                || evaluations.size() < FIRST_CALLS * manifold.dimension());
        round++) {
      double reach = 0.7 * Math.pow(3, round % 2 == 0 ? round % 16 / 2 : -(round % 4 + 1) / 2);
      evaluations.addAll(
          oracle.evaluate(
              Stream.generate(
                      () -> {
                        double[] point = manifold.startingPoint(random);
                        Arrays.stream(unbounded).forEach(axis -> point[axis] *= reach);
                        return point;
                      })
                  .filter(manifold::contains)
                  .limit(
                      Math.min(
                          oracle.callsLeft(),
                          inWholeTurns(FIRST_CALLS * manifold.dimension() + 2, oracle)))
                  .toList()));
    }
    if (finite.getAsLong() < least) {
      throw new InvalidInputException(
          "only "
              + finite.getAsLong()
              + " of "
              + evaluations.size()
              + " evaluations of the density have a finite log, and a model needs "
              + least
              + "; raise 'budget', check the model, or give 'evaluations' that lie where the mass"
              + " is");
    }
  }

  /** Returns the model's own error, averaged over an integrator's draws if there is one. */
  public ModelError error(Optional<Integrator> integrator) {
    return new ModelError(
        manifold,
        surrogate,
        gaps,
        integrator
            .map(rule -> rule.draws(DRAWS, new SplittableRandom(0)))
            .orElseGet(() -> scouts.draws(surrogate)),
        known);
  }

  /**
   * Returns a share of a mean's spread that is well below the model's own error, so that no
   * integrator need go finer.
   */
  public double resolution() {
    return Math.min(COARSEST, error(Optional.empty()).relative() / 30);
  }

  /** Returns the model of one of the outputs, as a function of the manifold's coordinates. */
  public ToDoubleFunction<double[]> output(int index) {
    Kriging model = outputs.computeIfAbsent(index, surrogate::output);
    Coordinates coordinates = manifold.coordinates();
    return place -> model.value(surrogate.axes().place(coordinates.toPoint(place)));
  }

  /**
   * Returns what an output's own error may do to the mean of a function, which is given a place and
   * an amount to add to that output.
   */
  public double outputError(
      int index, ModelError error, ToDoubleBiFunction<double[], Double> function) {
    List<double[]> draws = error.draws();
    double[][] shifts =
        outputs
            .computeIfAbsent(index, surrogate::output)
            .shifts(draws.stream().map(surrogate.axes()::place).toList());
    return IntStream.range(0, draws.size())
        .mapToDouble(
            i -> {
              double[] place = manifold.coordinates().fromPoint(draws.get(i));
              double doubt = Vectors.norm(shifts[i]);
              return Math.abs(
                      function.applyAsDouble(place, doubt) - function.applyAsDouble(place, -doubt))
                  / 2;
            })
        .filter(Double::isFinite)
        .average()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public double logDensity(double[] point) {
    return gaps.isDead(point) ? Double.NEGATIVE_INFINITY : surrogate.logDensity(point);
  }

  @Override
  public double[] logDensities(List<double[]> points) {
    return sweep(points);
  }

  @Override
  public double[] score(double[] point) {
    return surrogate.score(point);
  }

  @Override
  public double cost() {
    return 200 + surrogate.kriging().sites().size() * (6.0 + manifold.ambientDimension() / 2.0);
  }

  /** Returns the calls of the true density. */
  @Override
  public long evaluations() {
    return calls;
  }
}
