package org.riemannstein.modelling;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.graph.Gradient;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;

/**
 * A model's density with its likelihood tempered and its effects standardised. After the point, its
 * inputs are the power, each w and each η.
 */
final class ModelHierarchy implements Hierarchy {
  /** A prior that depends on more axes, as through a regression, has only so many listed. */
  private static final int MOST_PARENTS = 6;

  /** So many factors of the Jacobian share one log. */
  private static final int UNDER_ONE_LOG = 4;

  private final ModelGraph model;
  private final Manifold space;
  private final AmbientInputs inputs;
  private final AncestralSampler sampler;

  /** For each element, its effects' locations and then their scales; none if it has no effects. */
  private final List<List<Vertex>> locationScales = new ArrayList<>();

  private final int[] effects;
  private final int[][] parents;
  private final Supplier<Gradient> compiled;

  ModelHierarchy(ModelGraph model, Manifold space, AmbientInputs inputs, AncestralSampler sampler) {
    this.model = model;
    this.space = space;
    this.inputs = inputs;
    this.sampler = sampler;
    Map<Declaration, List<Vertex>> byStatement = new IdentityHashMap<>();
    IntStream.Builder axes = IntStream.builder();
    for (int k = 0; k < model.elements().size(); k++) {
      Element element = model.elements().get(k);
      List<Vertex> own =
          element.own(
              model.graph(),
              byStatement.computeIfAbsent(
                  element.declaration(), prior -> prior.distribution().locationScale()));
      boolean isEffect =
          inputs.isSymbolicAndFlat(k)
              && own.size() == 2 * inputs.factor(k).size()
              && own.stream().anyMatch(Vertex::variesByPoint);
      locationScales.add(isEffect ? own : List.of());
      axesOf(k).filter(axis -> isEffect).forEach(axes);
    }
    effects = axes.build().toArray();
    parents = model.parents();
    compiled = model.graph().lazily(this::compile);
  }

  private IntStream axesOf(int element) {
    return IntStream.range(
        inputs.factor(element).offset(),
        inputs.factor(element).offset() + inputs.factor(element).size());
  }

  private Gradient compile() {
    Graph graph = model.graph();
    Vertex[] coordinates = new Vertex[model.scope().inputCount()];
    Vertex[] further = new Vertex[3 * effects.length];
    List<Vertex> terms = new ArrayList<>();
    List<Vertex> dampings = new ArrayList<>();
    for (int k : sampler.order()) {
      List<Vertex> point = new ArrayList<>(axesOf(k).mapToObj(graph::input).toList());
      List<Vertex> prior =
          Substitution.ofInputs(graph, locationScales.get(k), input -> coordinates[input]);
      for (int entry = 0; entry < prior.size() / 2; entry++) {
        int effect = Arrays.binarySearch(effects, inputs.factor(k).offset() + entry);
        Vertex scale = prior.get(point.size() + entry);
        Vertex variance = graph.multiply(scale, scale);
        Vertex damping =
            graph.add(
                graph.constant(1),
                graph.multiply(graph.input(inputs.size() + 1 + effect), variance));
        Vertex root = graph.divide(graph.constant(1), graph.apply(Op.SQRT, damping));
        Vertex pulled =
            graph.add(
                prior.get(entry),
                graph.multiply(graph.input(inputs.size() + 1 + effects.length + effect), variance));
        point.set(
            entry,
            graph.multiply(
                root,
                graph.add(graph.multiply(root, pulled), graph.multiply(scale, point.get(entry)))));
        terms.add(graph.apply(Op.LOG, scale));
        dampings.add(damping);
        further[effect] = point.get(entry);
        further[effects.length + effect] = prior.get(entry);
        further[2 * effects.length + effect] = scale;
      }
      Iterator<Vertex> own = inputs.coordinates(graph, k, point, terms).iterator();
      model
          .elements()
          .get(k)
          .inputs()
          .forEach(input -> coordinates[(int) input.number()] = own.next());
    }
    for (List<Vertex> some : Lists.partition(dampings, UNDER_ONE_LOG)) {
      terms.add(
          graph.multiply(
              graph.constant(-0.5),
              graph.apply(Op.LOG, some.stream().reduce(graph::multiply).orElseThrow())));
    }
    List<Vertex> parts =
        Substitution.ofInputs(
            graph, List.of(model.logPrior(), model.logLikelihood()), input -> coordinates[input]);
    terms.add(graph.add(parts.get(0), graph.multiply(graph.input(inputs.size()), parts.get(1))));
    return ModelDensity.compile(
        graph, terms.stream().reduce(graph::add).orElseThrow(), List.of(further), inputs.size());
  }

  @Override
  public int[] effects() {
    return effects.clone();
  }

  @Override
  public int[] parameters() {
    List<String> names = model.priors().stream().map(prior -> prior.name().text()).toList();
    return IntStream.range(0, parents.length)
        .flatMap(
            k ->
                axesOf(k)
                    .map(
                        axis -> names.indexOf(model.elements().get(k).declaration().name().text())))
        .toArray();
  }

  /** Of a parent of the same size, each axis takes its own counterpart. */
  @Override
  public int[][] parents() {
    List<int[]> byAxis = new ArrayList<>();
    for (int k = 0; k < parents.length; k++) {
      Factor own = inputs.factor(k);
      for (int entry = 0; entry < own.size(); entry++) {
        int counterpart = entry;
        byAxis.add(
            Arrays.stream(parents[k])
                .mapToObj(inputs::factor)
                .filter(parent -> parent.size() == 1 || parent.size() == own.size())
                .mapToInt(parent -> parent.offset() + (parent.size() == 1 ? 0 : counterpart))
                .limit(MOST_PARENTS)
                .toArray());
      }
    }
    return byAxis.toArray(int[][]::new);
  }

  @Override
  public double[] drawPrior(RandomGenerator random) {
    return space.coordinates().toPoint(sampler.draw(random));
  }

  @Override
  public Standardized standardized() {
    Gradient.Workspace workspace = compiled.get().new Workspace();
    double[] place = new double[inputs.size() + 1 + 2 * effects.length];
    double[] derivatives = new double[inputs.size()];
    place[inputs.size()] = 1;
    return new Standardized() {
      @Override
      public void configure(double power, double[] precisions, double[] shifts) {
        System.arraycopy(
            Doubles.concat(new double[] {power}, precisions, shifts),
            0,
            place,
            inputs.size(),
            1 + 2 * effects.length);
      }

      @Override
      public double evaluate(double[] point, double[] score) {
        double value = inputs.fill(point, place) + workspace.evaluate(place, derivatives);
        inputs.score(point, derivatives, score);
        return ModelDensity.orNothing(value);
      }

      @Override
      public double[] effects() {
        return workspace.further();
      }
    };
  }
}
