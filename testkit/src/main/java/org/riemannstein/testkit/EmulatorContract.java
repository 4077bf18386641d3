package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Emulator;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.plugin.EmulatorPlugin;
import org.riemannstein.api.plugin.KernelPlugin;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.Backends;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Logs;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.Resampling;

/**
 * The tests of an {@link EmulatorPlugin}, on a skewed density on the sphere whose means a lattice
 * rule gives.
 */
public abstract class EmulatorContract {
  private static final int BUDGET = 64;
  private static final int NODES = 4000;
  private static final int DRAWS = 400;
  private static final int SEEDS = 4;
  private static final Manifold SPHERE = new RoundSphere();

  /** For subclasses. */
  protected EmulatorContract() {}

  /**
   * Returns the plugin to test. It is offered the kernels of the kernel plugins that are installed.
   */
  protected abstract EmulatorPlugin emulator();

  /**
   * It asks only for points of the manifold, keeps to the budget, and says how many calls it made.
   */
  @Test
  public void keepsToItsBudget() {
    CountedRequest request = new CountedRequest(0);
    Emulator emulator = emulator().emulate(request);
    assertThat(emulator.evaluations())
        .as("the evaluations that it reports")
        .isEqualTo(request.calls());
  }

  /** The same seed gives the same model. */
  @Test
  public void repeatsFromItsSeed() {
    List<double[]> points = Probe.points(SPHERE, 5);
    assertThat(emulator().emulate(new CountedRequest(0)).logDensities(points))
        .as("log p of a second model")
        .containsExactly(emulator().emulate(new CountedRequest(0)).logDensities(points));
  }

  /** The score is the gradient of the model's own log density. */
  @Test
  public void itsScoreMatchesFiniteDifferences() {
    Emulator emulator = emulator().emulate(new CountedRequest(0));
    for (double[] point : Probe.points(SPHERE, 5)) {
      Probe.assertGradient(SPHERE, emulator::logDensity, point, emulator.score(point), "the score");
    }
  }

  /**
   * The error that it reports covers how far its means are from the density's, but for one in
   * twelve.
   */
  @Test
  public void itsErrorCoversTheTrueOne() {
    List<double[]> nodes = Tabulate.list(NODES, EmulatorContract::latticePoint);
    double[] exact = weights(nodes.stream().mapToDouble(EmulatorContract::logDensity).toArray());
    List<Double> ratios = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Emulator emulator = emulator().emulate(new CountedRequest(seed));
      double[] emulated = weights(emulator.logDensities(nodes));
      int[] draws = Resampling.systematic(emulated, DRAWS, Probe.random());
      ModelError error = emulator.error(() -> Arrays.stream(draws).mapToObj(nodes::get).toList());
      for (int axis = 0; axis < 3; axis++) {
        Observable coordinate = Observables.coordinate(axis);
        double[] values = coordinate.at(nodes);
        double margin =
            error.of(
                coordinate, Stats.of(Indices.pick(values, draws)).populationStandardDeviation());
        assertThat(margin).as("the margin after %d calls", BUDGET).isFinite();
        ratios.add(Math.abs(Vectors.dot(emulated, values) - Vectors.dot(exact, values)) / margin);
      }
    }
    assertThat(ratios.stream().filter(ratio -> !(ratio <= 1)))
        .as("the errors that pass their margins, as multiples of them")
        .hasSizeLessThanOrEqualTo(1);
  }

  /** No polynomial, so that no model is exact. */
  private static double logDensity(double[] x) {
    return 3 * x[2] + Math.sin(3 * x[0] + x[1]) - Math.exp(x[1]);
  }

  private static double[] latticePoint(int index) {
    double height = 1 - (2.0 * index + 1) / NODES;
    double radius = Math.sqrt(1 - height * height);
    double angle = Math.PI * (3 - Math.sqrt(5)) * index;
    return new double[] {radius * Math.cos(angle), radius * Math.sin(angle), height};
  }

  private static double[] weights(double[] logs) {
    double total = Logs.sum(logs);
    return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
  }

  private record RoundSphere() implements UnitSphere, UniformDraws {
    @Override
    public double[] drawUniform(RandomGenerator random) {
      return Vectors.unit(Vectors.gaussian(3, random));
    }

    @Override
    public int dimension() {
      return 2;
    }
  }

  private static final class CountedRequest implements EmulationRequest {
    private final long seed;
    private int calls;

    CountedRequest(long seed) {
      this.seed = seed;
    }

    @Override
    public Manifold manifold() {
      return SPHERE;
    }

    @Override
    public List<Observable> formulas() {
      return List.of();
    }

    @Override
    public OptionalDouble tolerance() {
      return OptionalDouble.empty();
    }

    @Override
    public long seed() {
      return seed;
    }

    @Override
    public Backend backend() {
      return new Backends(List.of()).engine(1, SharedWorkers.alone());
    }

    @Override
    public List<RadialKernel> kernels() {
      List<RadialKernel> kernels = new ArrayList<>();
      for (KernelPlugin plugin : GivenArguments.of().installed(KernelPlugin.class)) {
        for (Spec spec :
            plugin.supports(SPHERE) ? plugin.regressionCandidates() : List.<Spec>of()) {
          Kernel kernel = plugin.create(new GivenArguments(spec.toMap()), SPHERE);
          kernel.as(RadialKernel.class).ifPresent(kernels::add);
        }
      }
      kernels.sort(Comparator.comparingInt(RadialKernel::differentiability).reversed());
      return kernels;
    }

    @Override
    public List<Evaluation> known() {
      return List.of();
    }

    @Override
    public int callsLeft() {
      return BUDGET - calls;
    }

    @Override
    public long calls() {
      return calls;
    }

    @Override
    public int workers() {
      return 1;
    }

    @Override
    public List<Evaluation> evaluate(List<double[]> points) {
      assertThat(points.size())
          .as("a batch, against the calls that are left")
          .isLessThanOrEqualTo(callsLeft());
      points.forEach(point -> Probe.assertOn(SPHERE, point, "a call"));
      calls += points.size();
      return points.stream()
          .map(point -> new Evaluation(point, logDensity(point), new double[0], new double[0]))
          .toList();
    }
  }
}
