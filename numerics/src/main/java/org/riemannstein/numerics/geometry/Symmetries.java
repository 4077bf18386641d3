package org.riemannstein.numerics.geometry;

import java.util.ArrayList;
import java.util.List;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;

/** The symmetry of a whole manifold, which on a product is that of each factor apart. */
public final class Symmetries implements Symmetry {
  private final List<Factor> factors;

  /** Gathers the symmetries of the factors that have one. */
  public Symmetries(Manifold manifold) {
    factors =
        Factor.leavesOf(manifold).stream()
            .filter(leaf -> leaf.manifold().has(Symmetry.class))
            .toList();
  }

  /** Returns the factors that have a symmetry. */
  public List<Factor> factors() {
    return factors;
  }

  /** Returns how many copies a point has, without listing them. */
  public double order(double[] point) {
    return factors.stream()
        .mapToDouble(factor -> of(factor).copies(factor.of(point)).size())
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the copies of a whole point that differ from it in one factor alone, itself first. */
  public static List<double[]> copiesIn(Factor factor, double[] point) {
    List<double[]> copies = new ArrayList<>();
    for (double[] part : of(factor).copies(factor.of(point))) {
      double[] copy = point.clone();
      factor.put(part, copy);
      copies.add(copy);
    }
    return copies;
  }

  @Override
  public List<double[]> copies(double[] point) {
    List<double[]> copies = List.of(point.clone());
    for (Factor factor : factors) {
      copies = copies.stream().flatMap(copy -> copiesIn(factor, copy).stream()).toList();
    }
    return copies;
  }

  @Override
  public double[] nearestCopy(double[] point, double[] other) {
    double[] copy = point.clone();
    for (Factor factor : factors) {
      factor.put(of(factor).nearestCopy(factor.of(point), factor.of(other)), copy);
    }
    return copy;
  }

  private static Symmetry of(Factor factor) {
    return factor.manifold().as(Symmetry.class).orElseThrow();
  }
}
