package org.riemannstein.core.method;

import com.google.common.math.Stats;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Observables;

/**
 * The Stein fit as a method: it sharpens the means of a sample's points, and leaves the rest to
 * their plain average.
 */
public final class SteinMethod implements Integrator {
  /** The word for a result's {@code method}. */
  public static final String NAME = "stein";

  private final SampledRequest request;
  private final Optional<Integrator> plain;
  private final Function<List<double[]>, List<Figure>> fitter;
  private List<Integral> integrals = List.of();

  private SteinMethod(
      SampledRequest request,
      Optional<Integrator> plain,
      Function<List<double[]>, List<Figure>> fitter) {
    this.request = request;
    this.plain = plain;
    this.fitter = fitter;
  }

  /**
   * Starts it.
   *
   * @param plain the method that takes the points as draws, unless they are none
   * @param fitter gives the means of functions from their values at the distinct points
   */
  public static RunningMethod start(
      SampledRequest request,
      Optional<RunningMethod> plain,
      Function<List<double[]>, List<Figure>> fitter) {
    return new RunningMethod(
        NAME, new SteinMethod(request, plain.map(RunningMethod::integrator), fitter), request);
  }

  @Override
  public void track(List<Observable> functions) {
    List<double[]> values = functions.stream().map(request::atDistinctPoints).toList();
    List<Figure> means = values.isEmpty() ? List.of() : fitter.apply(values);
    plain.ifPresent(average -> average.track(values.stream().map(Observables::known).toList()));
    integrals =
        IntStream.range(0, values.size())
            .mapToObj(
                j ->
                    new Integral(
                        means.get(j).value(),
                        means.get(j).margin(),
                        plain
                            .map(average -> average.integrals().get(j).spread())
                            .orElseGet(() -> Stats.of(values.get(j)).populationStandardDeviation()),
                        plain.filter(average -> average.integrals().get(j).diverges()).isPresent()))
            .toList();
  }

  @Override
  public List<Integral> integrals() {
    return integrals;
  }

  @Override
  public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
    asDraws().forEachBlock(consumer);
  }

  @Override
  public Optional<List<Figure>> quantiles(List<Observable> functions, double[] probabilities) {
    return asDraws().quantiles(functions, probabilities);
  }

  @Override
  public Optional<List<double[]>> draws(int count, RandomGenerator random) {
    return asDraws().draws(count, random);
  }

  @Override
  public double effectiveSize() {
    return asDraws().effectiveSize();
  }

  @Override
  public List<double[]> traces(Observable function) {
    return plain.map(own -> own.traces(function)).orElse(List.of());
  }

  private Integrator asDraws() {
    return plain.orElseThrow(
        () ->
            new InvalidInputException(
                "the run's points are not draws, and no other method ran; give the job a budget of"
                    + " 20000 or more, or use points: hmc"));
  }
}
