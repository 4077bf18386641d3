package org.riemannstein.expressions;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;

/** The names of a point's parts: each coordinate, each factor, and x for the whole. */
final class PointNames {
  private final Graph graph;
  private final Coordinates coordinates;
  private final Map<String, Tensor> parts = new LinkedHashMap<>();

  PointNames(Graph graph, Manifold manifold) {
    this.graph = graph;
    coordinates = manifold.coordinates();
    nameFactors(manifold, "", 0);
    List<String> names = coordinates.names();
    if (names.size() == 1) {
      name(names.get(0), 0, manifold);
    }
    IntStream.range(0, names.size())
        .forEach(i -> parts.putIfAbsent(names.get(i), Tensor.of(graph.input(i))));
    if (manifold.has(Triangulated.class)) {
      parts.put(
          "x",
          Tensor.of(
              Tensor.SINGLE, List.of(3), IntStream.range(0, 3).mapToObj(graph::input).toList()));
    }
    name("x", 0, manifold);
  }

  @Nullable Tensor find(String name) {
    return parts.get(name);
  }

  List<String> coordinates() {
    return coordinates.names();
  }

  private void nameFactors(Manifold manifold, String prefix, int start) {
    Optional<ProductSpace> product = manifold.as(ProductSpace.class);
    if (product.isEmpty()) {
      return;
    }
    int from = start;
    for (Map.Entry<String, Factor> entry : product.get().factors().entrySet()) {
      Manifold factor = entry.getValue().manifold();
      int size = factor.coordinates().names().size();
      name(prefix + entry.getKey(), from, factor);
      nameFactors(factor, prefix + entry.getKey() + ".", from);
      from += size;
    }
  }

  private void name(String name, int from, Manifold space) {
    parts.putIfAbsent(
        name,
        Tensor.ofPoint(
            Tensor.SINGLE,
            space,
            IntStream.range(from, from + space.coordinates().names().size())
                .mapToObj(graph::input)
                .toList()));
  }
}
