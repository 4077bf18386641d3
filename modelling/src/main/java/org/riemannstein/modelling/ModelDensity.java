package org.riemannstein.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.density.CheapDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.FusedScore;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.expressions.DensityProgram;
import org.riemannstein.expressions.graph.Gradient;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.numerics.simd.Simd;

/**
 * A model's prior times its likelihood. Both are normalised, so its integral is the marginal
 * likelihood.
 */
final class ModelDensity implements DifferentiableDensity, CheapDensity, FusedScore {
  /** A sum of so many operations is quicker written out than as a loop over blocks. */
  private static final int MOST_UNROLLED = 1200;

  private final AmbientInputs inputs;
  private final Supplier<DensityProgram> program;
  private final Supplier<Gradient> compiled;
  private final Supplier<Hierarchy> hierarchy;

  ModelDensity(ModelGraph model, ProductSpace space, AncestralSampler sampler) {
    inputs = new AmbientInputs(space);
    Graph graph = model.graph();
    hierarchy = graph.lazily(() -> new ModelHierarchy(model, space, inputs, sampler));
    Supplier<Vertex> root =
        graph.lazily(
            () -> {
              Vertex[] coordinates = new Vertex[model.scope().inputCount()];
              List<Vertex> terms = new ArrayList<>();
              for (int k = 0; k < model.elements().size(); k++) {
                Factor factor = inputs.factor(k);
                Iterator<Vertex> own =
                    inputs
                        .coordinates(
                            graph,
                            k,
                            IntStream.range(factor.offset(), factor.offset() + factor.size())
                                .mapToObj(graph::input)
                                .toList(),
                            terms)
                        .iterator();
                model
                    .elements()
                    .get(k)
                    .inputs()
                    .forEach(input -> coordinates[(int) input.number()] = own.next());
              }
              terms.addAll(
                  Substitution.ofInputs(
                      graph,
                      List.of(model.logPrior(), model.logLikelihood()),
                      input -> coordinates[input]));
              return terms.stream().reduce(graph::add).orElseThrow();
            });
    program = graph.lazily(() -> new DensityProgram(root.get(), Simd.plain()));
    compiled = graph.lazily(() -> compile(graph, root.get(), List.of(), inputs.size()));
  }

  /** Compiles a formula as it was written, with its derivatives in the first so many inputs. */
  static Gradient compile(Graph written, Vertex root, List<Vertex> further, int inputs) {
    Graph graph = Graph.folding();
    List<Vertex> lowered =
        Lowering.into(
            graph,
            Stream.concat(
                    Stream.of(Substitution.unrolled(written, root, MOST_UNROLLED)),
                    further.stream())
                .toList());
    return new Gradient(
        graph, lowered.get(0), lowered.subList(1, lowered.size()), inputs, Simd.best(), true);
  }

  @Override
  public Evaluator evaluator() {
    Gradient.Workspace workspace = compiled.get().new Workspace();
    double[] place = new double[inputs.size()];
    double[] derivatives = new double[place.length];
    return (point, score) -> {
      double value = inputs.fill(point, place) + workspace.evaluate(place, derivatives);
      inputs.score(point, derivatives, score);
      return orNothing(value);
    };
  }

  /**
   * A law has no density where its arguments are out of range, as under a scale that is negative.
   */
  static double orNothing(double logDensity) {
    return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
  }

  @Override
  public double logDensity(double[] point) {
    double[] place = new double[inputs.size()];
    return orNothing(inputs.fill(point, place) + program.get().value(place));
  }

  /** A run asks for few scores outside its sampler, and they do not repay compiling. */
  @Override
  public double[] score(double[] point) {
    double[] place = new double[inputs.size()];
    inputs.fill(point, place);
    double[] score = new double[point.length];
    inputs.score(point, program.get().gradient(place), score);
    return score;
  }

  @Override
  public <T> Optional<T> as(Class<T> ability) {
    return ability == Hierarchy.class
        ? Optional.of(ability.cast(hierarchy.get()))
        : DifferentiableDensity.super.as(ability);
  }

  @Override
  public double cost() {
    return program.get().blocks().cost();
  }

  @Override
  public double[] sweep(List<double[]> points) {
    double[][] places = new double[points.size()][inputs.size()];
    double[] logs = new double[places.length];
    Arrays.setAll(logs, i -> inputs.fill(points.get(i), places[i]));
    double[] values = program.get().blocks().values(Arrays.asList(places));
    Arrays.setAll(logs, i -> orNothing(logs[i] + values[i]));
    return logs;
  }
}
