package org.riemannstein.orchestrator.run;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.method.SampledIntegrand;
import org.riemannstein.jobs.Integrand;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/** Evaluates one integrand, on the calling thread, once for each distinct point. */
public final class IntegrandValues {
  /** So many integrands repay a second copy of the points. */
  private static final int MANY = 20;

  /** The work of evaluating the model of one output. */
  private static final double OUTPUT_COST = 3000;

  private final String name;
  private final Integrand integrand;
  private final Map<List<Double>, Double> known = new HashMap<>();
  private final boolean remembers;
  private final List<ToDoubleFunction<double[]>> outputs;
  private final Optional<Observable> formula;
  private int evaluations;

  /** It {@code remembers} values where a later sample may share points with this one. */
  public IntegrandValues(String name, Integrand integrand, boolean remembers) {
    this(name, integrand, remembers, List.of());
  }

  /**
   * Takes a model of each of a simulator's outputs that it reads, and so is a formula of the point.
   */
  public IntegrandValues(
      String name,
      Integrand integrand,
      boolean remembers,
      List<ToDoubleFunction<double[]>> outputs) {
    this.outputs = outputs;
    this.name = name;
    this.integrand = integrand;
    this.remembers = remembers || integrand instanceof Integrand.Batch;
    formula =
        !outputs.isEmpty()
            ? Optional.of(new OfOutputs(0))
            : integrand instanceof Integrand.Written written && !isByRow()
                ? Optional.of(written.expression().observable())
                : Optional.empty();
  }

  public String name() {
    return name;
  }

  /**
   * Returns the value at a place that is not one of the points, or NaN where only rows have values.
   */
  public double at(double[] place) {
    return isByRow() ? Double.NaN : lookUp(place, 0, Map.of(), true);
  }

  /** Describes it for a review, given its values at the points. */
  public SampledIntegrand sampled(double[] values, Job job) {
    return new SampledIntegrand(
        name,
        values,
        formula,
        !isByRow(),
        isConstant(),
        job.isAutomatic(name),
        job.isMethodOpen(name),
        job.methods().stated().isPresent());
  }

  /** Returns whether it is known to be the same everywhere. */
  public boolean isConstant() {
    return integrand instanceof Integrand.Written written
        && integrand.columns().isEmpty()
        && written.expression().isConstant();
  }

  public boolean isByRow() {
    return integrand instanceof Integrand.Known
        || (outputs.isEmpty() && !integrand.columns().isEmpty());
  }

  /** Returns its value at a place, were one of its outputs greater by so much. */
  private double withOutputShifted(double[] place, int output, double shift) {
    double[] cells = outputs.stream().mapToDouble(model -> model.applyAsDouble(place)).toArray();
    cells[output] += shift;
    return ((Integrand.Written) integrand).expression().evaluate(place, cells);
  }

  public int evaluations() {
    return evaluations;
  }

  /**
   * Returns a value for each distinct point. Where rows bring their own values, repeats are
   * averaged.
   */
  public double[] at(Sample sample, Map<String, double[]> columns, SharedWorkers workers) {
    return at(sample, placesOf(sample, 1), columns, workers);
  }

  /**
   * Returns the distinct points in the manifold's coordinates, which are kept if many integrands
   * will read them.
   */
  public static IntFunction<double[]> placesOf(Sample sample, int integrands) {
    Coordinates coordinates = sample.manifold().coordinates();
    IntFunction<double[]> place = point -> coordinates.fromPoint(sample.point(point));
    return integrands < MANY
        ? place
        : IntStream.range(0, sample.size()).mapToObj(place).toList()::get;
  }

  /** Does the same at places that several integrands share. */
  public double[] at(
      Sample sample,
      IntFunction<double[]> places,
      Map<String, double[]> columns,
      SharedWorkers workers) {
    if (integrand instanceof Integrand.Known given
        && given.values().length != sample.points().count()) {
      throw new InvalidInputException(
          "the integrand '"
              + name
              + "' has "
              + given.values().length
              + " values for "
              + sample.points().count()
              + " points; give one for each");
    }
    if (integrand instanceof Integrand.Batch batch) {
      fetch(batch, IntStream.range(0, sample.size()).mapToObj(places));
    }
    boolean byRow = isByRow();
    double[] values = new double[sample.size()];
    int[] seen = new int[sample.size()];
    int[] sequence = sample.sequence();
    for (int row = 0; row < sequence.length; row++) {
      int point = sequence[row];
      if (row % 64 == 0) {
        workers.report("evaluating " + name, row / (double) sequence.length);
      }
      if (seen[point] == 0 || byRow) {
        workers.checkInterrupted();
        double value = lookUp(places.apply(point), row, columns, seen[point] == 0);
        if (!Double.isFinite(value)) {
          throw new InvalidInputException(
              "the integrand '"
                  + name
                  + "' is "
                  + value
                  + " at "
                  + Sample.describe(sample.manifold(), sample.points(), row)
                  + "; it must be finite at every point, so look for a division by zero or a log or"
                  + " root of a negative number");
        }
        values[point] += (value - values[point]) / ++seen[point];
      }
    }
    return values;
  }

  /** Evaluates in one batch the places that are new. */
  private void fetch(Integrand.Batch batch, Stream<double[]> places) {
    List<List<Double>> fresh =
        places.map(Doubles::asList).distinct().filter(place -> !known.containsKey(place)).toList();
    if (!fresh.isEmpty()) {
      double[] values = apply(batch, fresh.stream().map(Doubles::toArray).toArray(double[][]::new));
      evaluations += values.length;
      IntStream.range(0, values.length).forEach(i -> known.put(fresh.get(i), values[i]));
    }
  }

  private double[] apply(Integrand.Batch batch, double[][] places) {
    double[] values = batch.function().apply(places);
    if (values.length != places.length) {
      throw new InvalidInputException(
          "the integrand '"
              + name
              + "' gave "
              + values.length
              + " values for a batch of "
              + places.length
              + " points; give one for each");
    }
    return values;
  }

  private double lookUp(double[] place, int row, Map<String, double[]> columns, boolean isNew) {
    Supplier<Double> fresh =
        () -> {
          evaluations += isNew ? 1 : 0;
          return evaluate(place, row, columns);
        };
    return remembers
        ? known.computeIfAbsent(Doubles.asList(place), key -> fresh.get())
        : fresh.get();
  }

  private double evaluate(double[] place, int row, Map<String, double[]> columns) {
    if (!outputs.isEmpty()) {
      return withOutputShifted(place, 0, 0);
    }
    if (integrand instanceof Integrand.Written written) {
      double[] cells = new double[written.expression().usedColumns().size()];
      int k = 0;
      for (String column : written.expression().usedColumns()) {
        cells[k++] = requireNonNull(columns.get(column))[row];
      }
      return written.expression().evaluate(place, cells);
    }
    if (integrand instanceof Integrand.Batch batch) {
      return apply(batch, new double[][] {place.clone()})[0];
    }
    return integrand instanceof Integrand.Lambda lambda
        ? lambda.function().applyAsDouble(place.clone())
        : ((Integrand.Known) integrand).values()[row];
  }

  /** Returns the plain mean, where the points stand for the density. */
  public static OptionalDouble average(Sample sample, double[] values) {
    boolean flat =
        sample.density().isPresent()
            && IntStream.range(0, sample.size())
                .allMatch(i -> sample.logDensity(i) == sample.frame().peak());
    return sample.points().origin() == Points.Origin.DESIGN && !flat
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Chains.of(sample.points()).mean(Indices.pick(values, sample.sequence())));
  }

  /** Returns the same function for any place, if it is a formula of the point alone. */
  public Optional<Observable> formula() {
    return formula;
  }

  /**
   * Returns that formula with the error of the models of its outputs, which are among those named.
   */
  public Optional<Observable> formula(ModelError error, List<String> allOutputs) {
    if (outputs.isEmpty()) {
      return formula;
    }
    List<String> used = List.copyOf(integrand.columns());
    return Optional.of(
        new OfOutputs(
            IntStream.range(0, used.size())
                .mapToDouble(
                    k ->
                        error.ofOutput(
                            allOutputs.indexOf(used.get(k)),
                            (place, shift) -> withOutputShifted(place, k, shift)))
                .sum()));
  }

  private final class OfOutputs implements Observable {
    private final double error;

    OfOutputs(double error) {
      this.error = error;
    }

    @Override
    public double[] at(List<double[]> places) {
      return places.stream().mapToDouble(place -> withOutputShifted(place, 0, 0)).toArray();
    }

    @Override
    public double cost() {
      return OUTPUT_COST * outputs.size();
    }

    @Override
    public double error() {
      return error;
    }
  }
}
