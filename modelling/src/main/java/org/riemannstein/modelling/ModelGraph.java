package org.riemannstein.modelling;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;

/**
 * A model with no mistakes, as formulas of its parameters' coordinates. Its graph serves one thread
 * at a time, so those who add to it lock it.
 *
 * @param scope its names
 * @param elements the copies of its parameters, in the order written
 * @param priors the statements that declare them
 * @param observations those that observe data
 * @param further the terms that are added to the target
 * @param derived its derived values
 */
record ModelGraph(
    ModelScope scope,
    List<Element> elements,
    List<Declaration> priors,
    List<Declaration> observations,
    List<Vertex> further,
    Map<String, Tensor> derived) {
  Graph graph() {
    return scope.layout().graph();
  }

  Vertex logPrior() {
    return priors.stream()
        .map(prior -> prior.total(graph()))
        .reduce(graph().constant(0), graph()::add);
  }

  Vertex logLikelihood() {
    return Stream.concat(observations.stream().map(own -> own.total(graph())), further.stream())
        .reduce(graph().constant(0), graph()::add);
  }

  /** Returns the same formulas with the manifold's coordinates as their inputs. */
  List<Vertex> ofCoordinates(List<Vertex> roots) {
    int[] coordinates = new int[scope.inputCount()];
    int next = 0;
    for (Element element : elements) {
      for (Vertex input : element.inputs()) {
        coordinates[(int) input.number()] = next++;
      }
    }
    return IntStream.range(0, next).allMatch(k -> coordinates[k] == k)
        ? roots
        : Substitution.ofInputs(graph(), roots, input -> graph().input(coordinates[input]));
  }

  /** Returns, for each element, the elements on which its prior depends. */
  int[][] parents() {
    int[] owners = new int[scope.inputCount()];
    IntStream.range(0, elements.size())
        .forEach(k -> elements.get(k).inputs().forEach(input -> owners[(int) input.number()] = k));
    return elements.stream()
        .map(
            element ->
                Vertex.inOrder(
                        element.own(graph(), element.declaration().distribution().arguments()),
                        Vertex::variesByPoint)
                    .stream()
                    .filter(vertex -> vertex.op() == Op.INPUT)
                    .mapToInt(vertex -> owners[(int) vertex.number()])
                    .distinct()
                    .toArray())
        .toArray(int[][]::new);
  }

  /** Returns the elements' numbers with every parent before its children, by Kahn's algorithm. */
  int[] ancestralOrder() {
    int[][] parents = parents();
    ListMultimap<Integer, Integer> children = ArrayListMultimap.create();
    int[] waiting = Arrays.stream(parents).mapToInt(own -> own.length).toArray();
    IntStream.range(0, parents.length)
        .forEach(
            child -> Arrays.stream(parents[child]).forEach(parent -> children.put(parent, child)));
    List<Integer> order =
        new ArrayList<>(
            IntStream.range(0, parents.length).filter(k -> waiting[k] == 0).boxed().toList());
    for (int done = 0; done < order.size(); done++) {
      children.get(order.get(done)).stream()
          .filter(child -> --waiting[child] == 0)
          .forEach(order::add);
    }
    if (order.size() < parents.length) {
      Element stuck =
          elements.get(
              IntStream.range(0, parents.length)
                  .filter(k -> waiting[k] > 0)
                  .findFirst()
                  .orElseThrow());
      throw stuck
          .declaration()
          .name()
          .refusal(
              "has priors that depend on each other in a circle, at "
                  + stuck.name()
                  + "; give one of them a prior of its own, and write the term that closes the"
                  + " circle with target +=");
    }
    return Ints.toArray(order);
  }
}
