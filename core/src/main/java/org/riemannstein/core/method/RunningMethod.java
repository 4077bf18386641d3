package org.riemannstein.core.method;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.numerics.sample.Resampling;

/** A method that has started, with what it has spent. One may serve all the rounds of a run. */
public final class RunningMethod {
  private final String name;
  private final Integrator integrator;
  private final SampledRequest request;
  private List<Observable> tracked = List.of();
  private boolean isShortOfGoal;

  RunningMethod(String name, Integrator integrator, SampledRequest request) {
    this.name = name;
    this.integrator = integrator;
    this.request = request;
  }

  /** Starts the first of some plugins that can. */
  public static Optional<RunningMethod> start(List<MethodPlugin> plugins, SampledRequest request) {
    for (MethodPlugin plugin : plugins) {
      Optional<Integrator> started = plugin.start(request);
      if (started.isPresent()) {
        return Optional.of(new RunningMethod(plugin.name(), started.get(), request));
      }
    }
    return Optional.empty();
  }

  /** Returns the word for a result's {@code method}. */
  public String name() {
    return name;
  }

  /** Returns how many places it has asked for. */
  public long spent() {
    return request.spent();
  }

  /** Returns the method itself. */
  public Integrator integrator() {
    return integrator;
  }

  SampledRequest request() {
    return request;
  }

  /** Returns the means of some functions as they now stand. */
  List<Integral> integrals(List<Observable> functions) {
    if (!functions.equals(tracked)) {
      integrator.track(functions);
      tracked = functions;
    }
    return integrator.integrals();
  }

  /** Refines the means of some functions while any is urgent, within so many more evaluations. */
  List<Integral> refined(
      List<Observable> functions, Function<List<Integral>, double[]> urgency, long evaluations) {
    long end = spent() + evaluations;
    double[] claims;
    do {
      request.report();
      claims = urgency.apply(integrals(functions));
    } while (Doubles.max(claims) > 0
        && !request.isOver()
        && integrator.refine(claims, end - spent()));
    for (int j = 0; j < functions.size(); j++) {
      isShortOfGoal |=
          claims[j] > 0
              && !functions.get(j).isAuxiliary()
              && !integrator.integrals().get(j).diverges();
    }
    return integrator.integrals();
  }

  /** Returns whether some mean still wanted refining when its refinement ended. */
  public boolean isShortOfGoal() {
    return isShortOfGoal;
  }

  /** Returns equally weighted ambient points. The same count and seed give the same points. */
  public List<double[]> draws(int count, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    return integrator.draws(count, random).orElseGet(() -> resampled(count, random));
  }

  private List<double[]> resampled(int count, RandomGenerator random) {
    List<double[]> points = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    integrator.forEachBlock(
        (block, own) -> {
          points.addAll(block);
          weights.add(own);
        });
    int[] picks =
        Resampling.systematic(Doubles.concat(weights.toArray(double[][]::new)), count, random);
    return Resampling.shuffled(Arrays.stream(picks).mapToObj(points::get).toList(), random);
  }

  /** Returns whether it evaluates the density, and so can take a function anywhere. */
  public boolean usesDensity() {
    return leads() || !request.peaks().isEmpty();
  }

  /** Returns whether it started before there were any points. */
  public boolean leads() {
    return request.lead().isPresent();
  }

  /** Returns how many evaluations its budget still allows. */
  public long left() {
    return request.evaluations();
  }
}
