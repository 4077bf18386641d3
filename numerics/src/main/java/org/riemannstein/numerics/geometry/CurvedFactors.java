package org.riemannstein.numerics.geometry;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;

/** Names a manifold's curved factors, as a summary does. */
public final class CurvedFactors {
  private CurvedFactors() {}

  /** Returns them by name: a whole torus as well as its angles. */
  public static Map<String, Factor> of(Manifold manifold) {
    Map<String, Factor> found = new LinkedHashMap<>();
    collect("", new Factor(manifold, 0), found);
    return found;
  }

  private static void collect(String name, Factor factor, Map<String, Factor> found) {
    Manifold own = factor.manifold();
    Optional<ProductSpace> product = own.as(ProductSpace.class);
    boolean isTorus =
        IntStream.range(0, own.coordinates().names().size()).allMatch(own.coordinates()::isAngle);
    if (isTorus || (product.isEmpty() && !own.has(FlatSpace.class))) {
      found.put(name.isEmpty() ? "x" : name, factor);
    }
    if (product.isPresent() && !(isTorus && own.dimension() == 1)) {
      product
          .get()
          .factors()
          .forEach(
              (part, inner) ->
                  collect(
                      name.isEmpty() ? part : name + "." + part,
                      new Factor(inner.manifold(), factor.offset() + inner.offset()),
                      found));
    }
  }
}
