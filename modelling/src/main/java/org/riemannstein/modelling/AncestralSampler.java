package org.riemannstein.modelling;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Tape;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.modelling.data.DataArray;
import org.riemannstein.modelling.data.ModelData;
import org.riemannstein.numerics.simd.Simd;

/**
 * Draws a model's parameters from their priors, each after its parents, and then its data. Several
 * threads may call it at once.
 */
final class AncestralSampler {
  private final ModelGraph model;
  private final int[] order;

  private final Supplier<List<Tape>> arguments;

  AncestralSampler(ModelGraph model) {
    this.model = model;
    order = model.ancestralOrder();

    arguments =
        model
            .graph()
            .lazily(
                () ->
                    model.elements().stream()
                        .map(
                            element -> {
                              Graph graph = Graph.folding();
                              return new Tape(
                                  graph,
                                  Lowering.into(
                                      graph,
                                      element.own(
                                          model.graph(),
                                          element.declaration().distribution().arguments())),
                                  Simd.plain());
                            })
                        .toList());
  }

  int[] order() {
    return order;
  }

  /** Returns the graph's inputs at one draw. */
  private double[] drawInputs(RandomGenerator random) {
    double[] inputs = new double[model.scope().inputCount()];
    for (int k : order) {
      Element element = model.elements().get(k);
      double[] drawn =
          element
              .declaration()
              .distribution()
              .draw(finite(arguments.get().get(k).evaluate(inputs), element.declaration()), random);
      IntStream.range(0, drawn.length)
          .forEach(entry -> inputs[(int) element.inputs().get(entry).number()] = drawn[entry]);
    }
    return inputs;
  }

  private static double[] finite(double[] arguments, Declaration declaration) {
    if (Arrays.stream(arguments).anyMatch(Double::isNaN)) {
      throw declaration
          .law()
          .refusal(
              "has an argument that is not a number at a draw from the priors; narrow the priors,"
                  + " or look for a log or root of a negative number");
    }
    return arguments;
  }

  /** Returns one draw in the manifold's coordinates. */
  double[] draw(RandomGenerator random) {
    double[] inputs = drawInputs(random);
    return model.elements().stream()
        .flatMap(element -> element.inputs().stream())
        .mapToDouble(input -> inputs[(int) input.number()])
        .toArray();
  }

  /** Returns one draw of each parameter's elements and of each observed name. */
  Map<String, DataArray> simulate(ModelData data, RandomGenerator random) {
    double[] inputs = drawInputs(random);
    Map<String, DataArray> drawn = new LinkedHashMap<>();
    for (Element element : model.elements()) {
      double[] own =
          element.inputs().stream().mapToDouble(input -> inputs[(int) input.number()]).toArray();
      drawn.put(element.name(), array(element.declaration().distribution().support().shape(), own));
    }
    for (Declaration observation : model.observations()) {
      DataArray given = data.get(observation.name().text());
      double[] entries = observe(observation, inputs, random);
      List<Integer> extent =
          given.rows() == Tensor.SINGLE
              ? List.of()
              : Stream.concat(Stream.of(given.rows()), given.shape().stream()).toList();
      Tensor whole = model.scope().find(observation.name()).orElseThrow();
      if (entries.length != extent.stream().reduce(1, (a, b) -> a * b) || isUsedByALaw(whole)) {
        throw observation
            .name()
            .refusal(
                "is observed in parts, or is an argument of a law too, so it cannot be simulated;"
                    + " observe a whole column that no law uses");
      }
      drawn.put(observation.name().text(), array(extent, entries));
    }
    return drawn;
  }

  private boolean isUsedByALaw(Tensor observed) {
    List<Vertex> all =
        Stream.concat(model.priors().stream(), model.observations().stream())
            .flatMap(own -> own.distribution().arguments().stream())
            .toList();
    return observed.isByRow()
        && !Collections.disjoint(Vertex.inOrder(all, vertex -> true), observed.entries());
  }

  /** With the parameters fixed, each argument is a column of numbers. */
  private double[] observe(Declaration observation, double[] inputs, RandomGenerator random) {
    List<double[]> columns;
    synchronized (model.graph()) {
      columns =
          Substitution.ofInputs(
                  model.graph(),
                  observation.distribution().arguments(),
                  input -> model.graph().constant(inputs[input]))
              .stream()
              .map(own -> Observations.byRow(own, observation.count()))
              .toList();
    }
    return IntStream.range(0, observation.count())
        .mapToObj(
            row ->
                observation
                    .distribution()
                    .draw(
                        finite(
                            columns.stream().mapToDouble(column -> column[row]).toArray(),
                            observation),
                        random))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static DataArray array(List<Integer> extent, double[] entries) {
    int rows = extent.isEmpty() ? 1 : extent.get(0);
    int size = entries.length / rows;
    double[][] byEntry = new double[size][rows];
    IntStream.range(0, entries.length).forEach(k -> byEntry[k % size][k / size] = entries[k]);
    return new DataArray(
        extent.isEmpty() ? Tensor.SINGLE : rows,
        extent.stream().skip(1).toList(),
        byEntry,
        List.of(),
        row -> "row " + (row + 1));
  }
}
