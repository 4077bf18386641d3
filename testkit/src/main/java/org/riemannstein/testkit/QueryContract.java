package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.plugin.QueryPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.query.QueryAnswer;
import org.riemannstein.api.query.QueryRequest;
import org.riemannstein.api.result.Figure;
import org.riemannstein.core.method.Budget;
import org.riemannstein.core.method.ReconciledMeasure;
import org.riemannstein.core.method.RunningMethod;
import org.riemannstein.core.method.SampledRequest;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Observables;
import org.riemannstein.numerics.sample.Sample;

/**
 * The tests of a {@link QueryPlugin}. It is asked about draws, so {@code
 * org.riemannstein:integrators} must be on the tests' class path.
 */
public abstract class QueryContract {
  private static final int DRAWS = 2000;
  private static final int REPEATS = 20;

  /** A margin that holds 95% of the time misses more often than this once in 400 runs. */
  private static final int MOST_MISSES = 4;

  /** For subclasses. */
  protected QueryContract() {}

  /** Returns the plugin to test. */
  protected abstract QueryPlugin plugin();

  /** Returns a manifold that it supports. Each of its coordinates is a quantity. */
  protected abstract Manifold manifold();

  /** Returns an ambient point, drawn from some posterior. */
  protected abstract double[] draw(RandomGenerator random);

  /**
   * Picks figures from an answer at the level 0.95, each with its true value under that posterior.
   */
  protected abstract Map<Figure, Double> truths(QueryAnswer answer);

  /** The margins are finite, and cover the truth as often as they should. */
  @Test
  public void marginsCoverTheTruth() {
    Multiset<Integer> misses = HashMultiset.create();
    for (int seed = 0; seed < REPEATS; seed++) {
      List<Map.Entry<Figure, Double>> figures = List.copyOf(ask(seed).entrySet());
      assertThat(figures)
          .as("the figures")
          .isNotEmpty()
          .allMatch(own -> Double.isFinite(own.getKey().margin()), "have a margin");
      for (int k = 0; k < figures.size(); k++) {
        Figure figure = figures.get(k).getKey();
        misses.add(
            k, Math.abs(figure.value() - figures.get(k).getValue()) <= figure.margin() ? 0 : 1);
      }
    }
    assertThat(misses.entrySet())
        .as("how often in %d each figure's margin missed", REPEATS)
        .allMatch(figure -> figure.getCount() <= MOST_MISSES);
  }

  /** The same posterior gives the same digits. */
  @Test
  public void repeatsItself() {
    assertThat(ask(0)).isEqualTo(ask(0));
  }

  private Map<Figure, Double> ask(long seed) {
    assertThat(plugin().supports(manifold())).as("supports its manifold").isTrue();
    RandomGenerator random = new SplittableRandom(seed);
    Points draws = Points.generate(Points.Origin.INDEPENDENT, DRAWS, i -> draw(random));
    Sample sample = Sample.of(manifold(), null, draws, false, SharedWorkers.alone());
    List<MethodPlugin> methods =
        GivenArguments.of().installed(MethodPlugin.class).stream()
            .filter(method -> !method.needsDensity())
            .toList();
    SampledRequest request =
        new SampledRequest(sample, true, List.of(), Budget.NONE, SharedWorkers.alone(), seed);
    RunningMethod average = RunningMethod.start(methods, request).orElseThrow();
    List<String> names = manifold().coordinates().names();
    Measure measure =
        new ReconciledMeasure(
            average, Optional.empty(), ModelError.NONE, function -> false, warning -> {});
    Map<String, Observable> quantities =
        Maps.toMap(names, name -> Observables.coordinate(names.indexOf(name)));
    return truths(plugin().answer(new OfDraws(manifold(), 0.95, measure, quantities)));
  }

  private record OfDraws(
      Manifold manifold, double level, Measure measure, Map<String, Observable> quantities)
      implements QueryRequest {}
}
