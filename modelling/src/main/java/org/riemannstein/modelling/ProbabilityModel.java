package org.riemannstein.modelling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.expressions.Expression;
import org.riemannstein.expressions.Functions;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.laws.Distribution;
import org.riemannstein.expressions.syntax.Parser;
import org.riemannstein.modelling.data.DataArray;
import org.riemannstein.modelling.data.ModelData;

/** A model with its data, as an ordinary manifold and density. It is safe for many threads. */
public final class ProbabilityModel {
  /**
   * A parameter or an observed name, as one statement declares it.
   *
   * @param name its name
   * @param isObserved whether the data give it
   * @param space where each of its elements lies
   * @param count how many elements the statement has
   * @param dimension the dimension of one
   * @param law the name of its law
   */
  public record Variable(
      String name, boolean isObserved, String space, int count, int dimension, String law) {}

  private final ModelGraph model;
  private final ModelData data;
  private final Space space;
  private final AncestralSampler sampler;
  private final Density density;

  private ProbabilityModel(ModelGraph model, ModelData data, Functions functions) {
    this.model = model;
    this.data = data;
    sampler = new AncestralSampler(model);
    Map<String, Manifold> factors = new LinkedHashMap<>();
    model.elements().forEach(element -> factors.put(element.name(), element.space()));
    space = new Space(factors, model, functions);
    density = new ModelDensity(model, space, sampler);
  }

  /**
   * Reads a model.
   *
   * @throws InvalidInputException with each mistake's line, column, word and cure
   */
  public static ProbabilityModel compile(
      String text, ModelData data, List<LawPlugin> laws, Functions functions) {
    return new ProbabilityModel(ModelReader.read(text, data, laws, functions), data, functions);
  }

  /** Returns the product of its parameters' spaces, in the order written. */
  public Manifold manifold() {
    return space;
  }

  /** Returns the prior times the likelihood. */
  public Density density() {
    return density;
  }

  /** Returns the derived values that are single numbers. */
  public Map<String, Expression> derived() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            Maps.filterValues(model.derived(), value -> value.isNumber() && !value.isKnown()),
            value -> space.expression(value.number())));
  }

  /** Returns the entries of each derived value that is a unit vector in space. */
  public Map<String, List<Expression>> directions() {
    Map<String, List<Expression>> found = new LinkedHashMap<>();
    RandomGenerator random = new SplittableRandom(0);
    model
        .derived()
        .forEach(
            (name, value) -> {
              if (!value.isByRow() && value.shape().equals(List.of(3)) && !value.isKnown()) {
                List<Expression> entries = value.entries().stream().map(space::expression).toList();
                List<double[]> places =
                    Stream.generate(
                            () -> space.coordinates().fromPoint(space.startingPoint(random)))
                        .limit(3)
                        .toList();
                double[] squares =
                    entries.stream()
                        .map(entry -> entry.observable().at(places))
                        .map(own -> Vectors.times(own, own))
                        .reduce(new double[3], (a, b) -> Vectors.plus(a, 1, b));
                if (Arrays.stream(squares).allMatch(square -> Math.abs(square - 1) < 1e-9)) {
                  found.put(name, entries);
                }
              }
            });
    return found;
  }

  /** Returns one of the manifold's coordinates as a formula. */
  public Expression coordinate(int index) {
    return Expression.of(Graph.asWritten().input(index), space.coordinates());
  }

  /**
   * Returns the rows of each statement that observes data, by its name. A name that is observed
   * again gains a prime.
   */
  public Map<String, List<double[]>> observed() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            observations(),
            own -> {
              List<double[]> entries =
                  own.value().entries().stream()
                      .map(entry -> Observations.byRow(entry, own.count()))
                      .toList();
              return IntStream.range(0, own.count())
                  .mapToObj(row -> entries.stream().mapToDouble(entry -> entry[row]).toArray())
                  .toList();
            }));
  }

  private Map<String, Declaration> observations() {
    Map<String, Declaration> named = new LinkedHashMap<>();
    for (Declaration own : model.observations()) {
      String name = own.name().text();
      while (named.putIfAbsent(name, own) != null) {
        name += "'";
      }
    }
    return named;
  }

  /** Returns the log density of one of those rows. */
  public Expression logDensity(String statement, int row) {
    Vertex all = requireNonNull(observations().get(statement)).logDensity();
    synchronized (model.graph()) {
      return space.expression(Substitution.atRow(model.graph(), List.of(all), row).get(0));
    }
  }

  /** Returns its parameters, and then what it observes. */
  public List<Variable> variables() {
    return Stream.concat(
            model.priors().stream().map(prior -> variable(prior, false)),
            model.observations().stream().map(own -> variable(own, true)))
        .toList();
  }

  private static Variable variable(Declaration declaration, boolean isObserved) {
    Distribution.Support support = declaration.distribution().support();
    String space =
        support
            .space()
            .map(Object::toString)
            .orElseGet(() -> support.isDiscrete() ? "counts" : numbers(support));
    return new Variable(
        declaration.name().text(),
        isObserved,
        space,
        declaration.count(),
        support.space().map(Manifold::dimension).orElse(1),
        declaration.law().text());
  }

  /** A fixed bound such as -inf is a formula in the graph as written, so it is evaluated. */
  private static String numbers(Distribution.Support support) {
    if (Stream.of(support.lower(), support.upper())
        .anyMatch(bound -> bound.variesByPoint() || bound.variesByRow())) {
      return "interval";
    }
    return new NumberLine(
            Observations.byRow(support.lower(), 1)[0], Observations.byRow(support.upper(), 1)[0])
        .toString();
  }

  /**
   * Returns a draw from the priors of each parameter's element, such as theta[1], and then of each
   * observed name.
   */
  public Map<String, DataArray> simulate(RandomGenerator random) {
    return sampler.simulate(data, random);
  }

  /** A product whose formulas know the model's names. */
  private static final class Space extends ProductSpace implements Expression.Naming {
    private final ModelGraph model;
    private final Functions functions;

    Space(Map<String, Manifold> factors, ModelGraph model, Functions functions) {
      super(factors);
      this.model = model;
      this.functions = functions;
    }

    Expression expression(Vertex number) {
      synchronized (model.graph()) {
        return Expression.of(model.ofCoordinates(List.of(number)).get(0), coordinates());
      }
    }

    @Override
    public Expression parseIntegrand(String text) {
      synchronized (model.graph()) {
        return expression(
            Expression.number(
                Parser.formula(text), model.scope().layout(), model.scope(), functions));
      }
    }

    @Override
    public String toString() {
      return model.priors().stream()
          .map(prior -> variable(prior, false))
          .map(own -> own.space() + (own.count() > 1 ? "^" + own.count() : ""))
          .collect(Collectors.joining(" × "));
    }
  }
}
