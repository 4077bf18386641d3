package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;

/** The names of a point's parts: each coordinate, each factor, and x for the whole. */
final class PointNames {
  private final Coordinates coordinates;
  private final Map<String, Vector.Known> parts = new LinkedHashMap<>();

  PointNames(Manifold manifold) {
    coordinates = manifold.coordinates();
    List<String> names = coordinates.names();
    for (int i = 0; i < names.size(); i++) {
      name(names.get(i), i, 1, null);
    }
    nameFactors(manifold, "", 0);
    name("x", 0, names.size(), manifold);
  }

  Vector.@Nullable Known find(String name) {
    return parts.get(name);
  }

  List<String> coordinates() {
    return coordinates.names();
  }

  /** Returns the names that stand for several numbers. */
  List<String> wholes() {
    return parts.entrySet().stream()
        .filter(part -> part.getValue().size() > 1)
        .map(Map.Entry::getKey)
        .toList();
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
      name(prefix + entry.getKey(), from, size, factor);
      nameFactors(factor, prefix + entry.getKey() + ".", from);
      from += size;
    }
  }

  private void name(String name, int from, int size, @Nullable Manifold space) {
    List<Syntax> entries = new ArrayList<>();
    List<Boolean> angles = new ArrayList<>();
    for (int i = from; i < from + size; i++) {
      entries.add(new Syntax.Coordinate(i));
      angles.add(coordinates.isAngle(i));
    }
    parts.putIfAbsent(name, new Vector.Known(entries, angles, space));
  }
}
