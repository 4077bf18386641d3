package org.riemannstein.modelling;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.arrays.Indexing;

/**
 * Which copies of a parameter each of its statements declares. Every copy stands once on the left.
 *
 * @param extent the length of each index; empty for a parameter with none
 * @param labels the labels of its one index, where a column of labels declares it
 * @param places for each statement, its copies, counted from 0 with the last index fastest
 */
record ElementIndex(List<Integer> extent, List<String> labels, List<int[]> places) {
  /** Each copy is a factor of the manifold, with its own operations. */
  static final int MOST_COPIES = 20_000;

  /** Reads the indices on the left of each statement, given as numbers from 0 or as labels. */
  static ElementIndex of(String name, List<List<Indexing.Places>> statements) {
    int rank = statements.get(0).size();
    if (statements.stream().anyMatch(axes -> axes.size() != rank)) {
      throw new InvalidInputException(
          "has two priors, or indices in one statement that it lacks in another; let each element"
              + " stand once on the left");
    }
    List<Integer> extent =
        IntStream.range(0, rank)
            .mapToObj(
                axis ->
                    1
                        + statements.stream()
                            .mapToInt(axes -> Ints.max(axes.get(axis).indices()))
                            .max()
                            .orElseThrow())
            .toList();
    double count = extent.stream().mapToDouble(length -> length).reduce(1, (a, b) -> a * b);
    if (count > MOST_COPIES) {
      throw new InvalidInputException(
          "has " + (long) count + " elements, and the limit is " + MOST_COPIES);
    }
    ElementIndex index =
        new ElementIndex(
            extent, List.of(), statements.stream().map(axes -> flattened(axes, extent)).toList());
    int[] priors = new int[(int) count];
    index.places.forEach(own -> Arrays.stream(own).forEach(place -> priors[place]++));
    for (int place = 0; place < priors.length; place++) {
      if (priors[place] != 1) {
        throw new InvalidInputException(
            "leaves "
                + index.nameOf(name, place)
                + (priors[place] == 0
                    ? " with no prior; give it one"
                    : " with two priors; keep one, and write any further term with target +="));
      }
    }
    return index;
  }

  /** Returns one copy for each distinct label, in order of first appearance. */
  static ElementIndex ofLabels(List<String> column) {
    List<String> labels = column.stream().distinct().toList();
    if (labels.size() > MOST_COPIES) {
      throw new InvalidInputException(
          "has " + labels.size() + " labels, and the limit is " + MOST_COPIES);
    }
    return new ElementIndex(
        List.of(labels.size()), labels, List.of(IntStream.range(0, labels.size()).toArray()));
  }

  private static int[] flattened(List<Indexing.Places> axes, List<Integer> extent) {
    int[] places = {0};
    for (int axis = 0; axis < axes.size(); axis++) {
      int length = extent.get(axis);
      int[] own =
          axes.get(axis).isColumn()
              ? Arrays.stream(axes.get(axis).indices()).distinct().sorted().toArray()
              : axes.get(axis).indices();
      places =
          Arrays.stream(places)
              .flatMap(before -> Arrays.stream(own).map(place -> before * length + place))
              .toArray();
    }
    return places;
  }

  int count() {
    return places.stream().mapToInt(own -> own.length).sum();
  }

  String nameOf(String name, int place) {
    Deque<String> indices = new ArrayDeque<>();
    int rest = place;
    for (int length : Lists.reverse(extent)) {
      indices.addFirst(labels.isEmpty() ? Integer.toString(rest % length + 1) : labels.get(place));
      rest /= length;
    }
    return indices.isEmpty() ? name : name + "[" + String.join(",", indices) + "]";
  }
}
