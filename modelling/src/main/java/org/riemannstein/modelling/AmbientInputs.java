package org.riemannstein.modelling;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.ProductSpace;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/**
 * Writes a model's coordinates as formulas of its ambient point, so that logs and exponentials
 * cancel. A factor whose coordinates only its manifold can give, as a simplex's, has them as
 * further inputs after the point.
 */
final class AmbientInputs {
  private record Opaque(Factor factor, Coordinates coordinates, int offset, int size) {}

  private final List<Factor> factors;
  private final List<Opaque> opaque = new ArrayList<>();
  private final int[] opaqueOffsets;
  private final int ambient;
  private final int size;

  AmbientInputs(ProductSpace space) {
    factors = List.copyOf(space.factors().values());
    ambient = space.ambientDimension();
    opaqueOffsets = new int[factors.size()];
    int next = ambient;
    for (int k = 0; k < factors.size(); k++) {
      Manifold own = factors.get(k).manifold();
      if (!(own instanceof NumberLine) && !isAngles(own) && !isOwnCoordinates(own)) {
        opaqueOffsets[k] = next;
        opaque.add(
            new Opaque(factors.get(k), own.coordinates(), next, own.coordinates().names().size()));
        next += own.coordinates().names().size();
      }
    }
    size = next;
  }

  private static boolean isAngles(Manifold space) {
    return Factor.leavesOf(space).stream()
        .map(Factor::manifold)
        .allMatch(
            leaf ->
                leaf.has(UnitSphere.class)
                    && leaf.coordinates().names().size() == 1
                    && leaf.coordinates().isAngle(0));
  }

  private static boolean isOwnCoordinates(Manifold space) {
    double[] point = space.startingPoint(new SplittableRandom(0));
    return Arrays.equals(point, space.coordinates().fromPoint(point))
        && space.coordinates().logJacobian(point) == 0;
  }

  /** Returns the number of inputs. */
  int size() {
    return size;
  }

  Factor factor(int element) {
    return factors.get(element);
  }

  /** Returns whether a formula of an element's ambient coordinates may stand in for them. */
  boolean isSymbolicAndFlat(int element) {
    return opaqueOffsets[element] == 0
        && factors.get(element).manifold().has(FlatSpace.class)
        && !factors.get(element).manifold().has(Boundary.class);
  }

  /**
   * Returns an element's coordinates, given its ambient ones, and adds the log of their Jacobian to
   * some terms.
   */
  List<Vertex> coordinates(Graph graph, int element, List<Vertex> point, List<Vertex> terms) {
    Manifold space = factors.get(element).manifold();
    if (space instanceof NumberLine line) {
      terms.add(line.logSlope(graph, point.get(0)));
      return List.of(line.number(graph, point.get(0)));
    }
    if (opaqueOffsets[element] > 0) {
      return IntStream.range(0, space.coordinates().names().size())
          .mapToObj(k -> graph.input(opaqueOffsets[element] + k))
          .toList();
    }
    return isAngles(space)
        ? Lists.partition(point, 2).stream()
            .map(pair -> graph.apply(Op.ANGLE, pair.get(0), pair.get(1)))
            .toList()
        : point;
  }

  /** Fills in the inputs at a point, and returns the log of the Jacobian that no formula holds. */
  double fill(double[] point, double[] inputs) {
    System.arraycopy(point, 0, inputs, 0, ambient);
    double logJacobian = 0;
    for (int k = 0; k < opaque.size(); k++) {
      Opaque own = opaque.get(k);
      double[] part = own.factor.of(point);
      System.arraycopy(own.coordinates.fromPoint(part), 0, inputs, own.offset, own.size);
      logJacobian += own.coordinates.logJacobian(part);
    }
    return logJacobian;
  }

  /** Writes the score at a point, given the derivatives in the inputs. */
  void score(double[] point, double[] derivatives, double[] score) {
    System.arraycopy(derivatives, 0, score, 0, ambient);
    for (int k = 0; k < opaque.size(); k++) {
      Opaque own = opaque.get(k);
      own.factor.put(
          own.coordinates.ambientScore(
              own.factor.of(point),
              Arrays.copyOfRange(derivatives, own.offset, own.offset + own.size)),
          score);
    }
  }
}
