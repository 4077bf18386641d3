package org.riemannstein.integrators.variates;

import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.density.Hierarchy;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.integrators.nuts.PhaseSpace;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;

/**
 * Chooses the vector fields v whose Stein operator div v + v · s gives the control variates. Each
 * is a sum of terms g Πeₐ, for an ambient axis a and a coefficient g that is 1 or a function of one
 * coordinate. So it needs only the scores of its own axes (Zhuo and others, ICML 2018), and the
 * model's graph says which are worth having.
 */
final class VectorFields {
  /** What a coefficient is of its coordinate y, which is standardised. */
  enum Shape {
    ONE,
    LINEAR,
    SIGMOID
  }

  /** The term g(y_coordinate) Π e_axis. */
  record Term(int axis, Shape shape, int coordinate) {}

  /** With more axes, the elements of a vector share their fields. */
  private static final int MOST_UNSHARED = 130;

  private static final int MOST_HUBS = 3;

  /** Steps along a chain of parents that share a field. */
  private static final int LAGS = 4;

  /** The single parameters whose functions multiply the first fields. */
  final int[] hubs;

  /** How many of the fields are so multiplied. */
  final int modulated;

  final List<List<Term>> fields;

  private final Set<List<Term>> chosen = new LinkedHashSet<>();
  private final Factor[] leafOf;
  private final int[] parameters;
  private final int[][] parents;
  private final int size;

  /**
   * Chooses fields that give at most about so many control variates.
   *
   * @param skews how far from normal each axis's score is
   * @param coupling how strongly two axes go together, from 0 to 1
   */
  VectorFields(
      Manifold manifold,
      Hierarchy hierarchy,
      int most,
      double[] skews,
      ToDoubleBiFunction<Integer, Integer> coupling) {
    size = manifold.ambientDimension();
    leafOf =
        Factor.leavesOf(manifold).stream()
            .flatMap(leaf -> Collections.nCopies(leaf.size(), leaf).stream())
            .toArray(Factor[]::new);
    parameters = hierarchy.parameters();
    parents = hierarchy.parents();
    Collection<List<Integer>> groups =
        IntStream.range(0, size)
            .boxed()
            .collect(
                Collectors.groupingBy(axis -> parameters[axis], TreeMap::new, Collectors.toList()))
            .values();
    int[] singles =
        groups.stream()
            .filter(own -> own.size() == 1 && isFlat(own.get(0)))
            .mapToInt(own -> own.get(0))
            .toArray();
    hubs =
        Arrays.stream(singles)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -skews[axis]))
            .limit(MOST_HUBS)
            .mapToInt(axis -> axis)
            .toArray();
    Arrays.stream(singles).forEach(axis -> add(new Term(axis, Shape.ONE, axis)));
    Arrays.stream(hubs)
        .forEach(
            axis ->
                Arrays.stream(singles)
                    .limit(8)
                    .forEach(
                        other -> {
                          add(new Term(axis, Shape.LINEAR, other));
                          add(new Term(other, Shape.LINEAR, axis));
                        }));
    groups.stream().filter(own -> own.size() > 1).forEach(this::addShared);
    IntStream.range(0, size <= MOST_UNSHARED ? size : 0)
        .forEach(axis -> add(new Term(axis, Shape.ONE, axis)));
    int copies = 1 + hubs.length * SteinFeatures.HUB_FUNCTIONS;
    modulated = Math.min(chosen.size(), most * 2 / 3 / copies);
    int room = most - modulated * (copies - 1);
    addUnshared(room, coupling);
    fields = chosen.stream().limit(room).toList();
  }

  private boolean isFlat(int axis) {
    return PhaseSpace.isFlat(leafOf[axis]);
  }

  private void add(Term term) {
    add(Stream.of(term));
  }

  /**
   * A field that crosses a boundary has no mean of zero, and within an unknown curved factor the
   * divergence is not known.
   */
  private void add(Stream<Term> terms) {
    List<Term> field =
        terms
            .filter(
                term -> {
                  Factor leaf = leafOf[term.axis];
                  boolean isOwn = term.shape != Shape.ONE && leaf == leafOf[term.coordinate];
                  return !leaf.manifold().has(Boundary.class)
                      && (!isOwn
                          || isFlat(term.axis)
                          || (term.shape == Shape.LINEAR
                              && (leaf.manifold().has(UnitSphere.class)
                                  || PhaseSpace.isRotation(leaf))));
                })
            .toList();
    if (!field.isEmpty()) {
      chosen.add(field);
    }
  }

  /**
   * Adds the fields that shift and stretch a whole vector, and that draw each element towards its
   * parents.
   */
  private void addShared(List<Integer> axes) {
    add(axes.stream().map(axis -> new Term(axis, Shape.ONE, axis)));
    add(axes.stream().map(axis -> new Term(axis, Shape.LINEAR, axis)));
    for (int lag = 1; lag <= LAGS; lag++) {
      int steps = lag;
      List<Term> towards =
          axes.stream()
              .filter(axis -> ancestor(axis, steps) >= 0)
              .map(axis -> new Term(axis, Shape.LINEAR, ancestor(axis, steps)))
              .toList();
      add(towards.stream());
      add(towards.stream().map(term -> new Term(term.coordinate, Shape.LINEAR, term.axis)));
    }
  }

  /**
   * Follows the parent that is an element of a vector, or of a curved factor; −1 where there is
   * none.
   */
  private int ancestor(int axis, int steps) {
    return steps == 0 || axis < 0
        ? axis
        : ancestor(
            Arrays.stream(parents[axis])
                .filter(
                    parent ->
                        Ints.indexOf(parameters, parameters[parent])
                            != Ints.lastIndexOf(parameters, parameters[parent]))
                .findFirst()
                .orElse(-1),
            steps - 1);
  }

  private void addUnshared(int room, ToDoubleBiFunction<Integer, Integer> coupling) {
    IntStream.range(0, size).forEach(axis -> add(new Term(axis, Shape.ONE, axis)));
    IntStream.range(0, size).forEach(axis -> add(new Term(axis, Shape.LINEAR, axis)));
    IntStream.range(0, size).forEach(axis -> add(new Term(axis, Shape.SIGMOID, axis)));
    List<Factor> rotations =
        Arrays.stream(leafOf).distinct().filter(PhaseSpace::isRotation).toList();
    for (Factor own : rotations) {
      // These turn one rotation by functions of its product with another.
      rotations.stream()
          .filter(other -> other != own && chosen.size() < room)
          .forEach(
              other ->
                  IntStream.range(0, 9)
                      .forEach(
                          pair ->
                              add(
                                  IntStream.of(0, 3, 6)
                                      .mapToObj(
                                          row ->
                                              new Term(
                                                  own.offset() + row + pair / 3,
                                                  Shape.LINEAR,
                                                  other.offset() + row + pair % 3)))));
    }
    if (size <= MOST_UNSHARED) {
      double[] weights =
          Tabulate.doubles(
              size * size,
              pair ->
                  -coupling.applyAsDouble(pair / size, pair % size)
                      - (isParent(pair / size, pair % size) || isParent(pair % size, pair / size)
                          ? 0.3
                          : 0));
      Arrays.stream(Indices.ascending(weights))
          .takeWhile(pair -> chosen.size() < room)
          .forEach(pair -> add(new Term(pair / size, Shape.LINEAR, pair % size)));
      IntStream.range(0, size)
          .forEach(
              axis ->
                  Arrays.stream(parents[axis])
                      .forEach(
                          parent -> {
                            add(new Term(axis, Shape.SIGMOID, parent));
                            add(new Term(parent, Shape.SIGMOID, axis));
                          }));
    }
  }

  private boolean isParent(int parent, int axis) {
    return Ints.contains(parents[axis], parent);
  }

  Factor leafOf(int axis) {
    return leafOf[axis];
  }
}
