package org.riemannstein.expressions.arrays;

import com.google.common.base.Ascii;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.tables.NearestWord;

/** Picks rows and entries. Indices count from 1, and a slice includes both ends. */
public final class Indexing {
  /**
   * Some places on one axis, counted from 0.
   *
   * @param isSingle whether one place was asked for, so that the axis goes
   * @param isColumn whether the places came as a column, and so become rows
   */
  public record Places(int[] indices, boolean isSingle, boolean isColumn) {}

  private final Broadcasting layout;
  private final Graph graph;

  /** Works in a layout's graph. */
  public Indexing(Broadcasting layout) {
    this.layout = layout;
    graph = layout.graph();
  }

  /** Returns the places from one index to another, on an axis of this length. */
  public static Places slice(Optional<Tensor> from, Optional<Tensor> to, int length) {
    int first = from.map(own -> end(own, length)).orElse(0);
    int last = to.map(own -> end(own, length)).orElse(length - 1);
    if (last < first) {
      throw new InvalidInputException(
          "runs from " + (first + 1) + " down to " + (last + 1) + "; put the lower end first");
    }
    return new Places(IntStream.rangeClosed(first, last).toArray(), false, false);
  }

  private static int end(Tensor value, int length) {
    if (!value.isNumber()) {
      throw new InvalidInputException(
          "needs one whole number at each end, not " + value.describe());
    }
    return places(value, length, List.of()).indices[0];
  }

  /**
   * Returns the places that a value names on an axis of this length, by its labels if it has any.
   */
  public static Places places(Tensor index, int length, List<String> labels) {
    boolean isSingle = !index.isByRow() && index.shape().isEmpty();
    if (index.isText() || (!labels.isEmpty() && index.isByRow())) {
      Map<String, Integer> known =
          Maps.uniqueIndex(IntStream.range(0, labels.size()).boxed().toList(), labels::get);
      return new Places(
          labelsOf(index).stream()
              .mapToInt(
                  label -> {
                    Integer place = known.get(label);
                    if (place == null) {
                      throw new InvalidInputException(
                          "has the label '"
                              + Ascii.truncate(label, 40, "...")
                              + "', "
                              + (labels.isEmpty()
                                  ? "but what it indexes has no labels; declare that by the same"
                                      + " column, as in a[group] ~ ..."
                                  : "which is not known; " + NearestWord.hint(label, labels)));
                    }
                    return place;
                  })
              .toArray(),
          isSingle,
          index.isByRow());
    }
    double[] numbers = numbersOf(index);
    for (int row = 0; row < numbers.length; row++) {
      if (numbers[row] != Math.rint(numbers[row]) || numbers[row] < 1 || numbers[row] > length) {
        throw new InvalidInputException(
            "has the index "
                + label(numbers[row])
                + (isSingle ? "" : " in row " + (row + 1))
                + ", which is out of range; use whole numbers from 1 to "
                + length);
      }
    }
    return new Places(
        Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray(),
        isSingle,
        index.isByRow());
  }

  /** Returns the numbers of an index, which no parameter may change. */
  public static double[] numbersOf(Tensor index) {
    if (!index.isKnown() || index.extent().size() > 1) {
      throw new InvalidInputException(
          "needs indices that the data fix, as one number or a list; "
              + (index.isKnown() ? "this has " + index.describe() : "a parameter cannot be one"));
    }
    double[] numbers =
        index.entries().stream().map(Lowering::valuesOf).flatMapToDouble(Arrays::stream).toArray();
    return index.isByRow() && !index.number().variesByRow()
        ? DoubleStream.generate(() -> numbers[0]).limit(index.rows()).toArray()
        : numbers;
  }

  /** Returns an index's labels. Numbers serve as their own. */
  public static List<String> labelsOf(Tensor index) {
    return index.isText()
        ? index.text()
        : Arrays.stream(numbersOf(index)).mapToObj(Indexing::label).toList();
  }

  /** Writes a number as a user would. */
  public static String label(double number) {
    return Double.isInfinite(number)
        ? (number < 0 ? "-inf" : "inf")
        : number == (long) number ? Long.toString((long) number) : Double.toString(number);
  }

  /** Returns the part of a value at some places on each of its first axes. */
  public Tensor pick(Tensor value, List<Places> axes) {
    Tensor picked = Broadcasting.numeric(value);
    // From the last axis back, so that one which goes does not shift the others.
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      Places places = axes.get(axis);
      if (axis == 0 && (picked.isByRow() || places.isColumn)) {
        picked = rows(picked.isByRow() ? picked : layout.rolled(picked), places);
      } else {
        picked = along(picked, axis - (picked.isByRow() ? 1 : 0), places);
      }
    }
    return picked;
  }

  private Tensor rows(Tensor value, Places places) {
    int[] indices = places.indices;
    if (places.isSingle) {
      return value.with(Tensor.SINGLE, Substitution.atRow(graph, value.entries(), indices[0]));
    }
    // What many rows share is computed once for each of its own.
    if (value.isKnown() || 2 * value.rows() > indices.length) {
      return value.with(indices.length, Substitution.atRows(graph, value.entries(), indices));
    }
    List<List<Vertex>> items =
        IntStream.range(0, value.rows())
            .mapToObj(row -> Substitution.atRow(graph, value.entries(), row))
            .toList();
    return value.with(
        indices.length,
        IntStream.range(0, value.size())
            .mapToObj(k -> graph.gather(items.stream().map(item -> item.get(k)).toList(), indices))
            .toList());
  }

  private static Tensor along(Tensor value, int axis, Places places) {
    List<Integer> shape = new ArrayList<>(value.shape());
    int after = shape.subList(axis + 1, shape.size()).stream().reduce(1, (a, b) -> a * b);
    List<Vertex> entries = new ArrayList<>();
    for (int start = 0; start < value.size(); start += after * shape.get(axis)) {
      for (int index : places.indices) {
        entries.addAll(value.entries().subList(start + index * after, start + (index + 1) * after));
      }
    }
    shape.set(axis, places.indices.length);
    if (places.isSingle) {
      shape.remove(axis);
    }
    return Tensor.of(value.rows(), List.copyOf(shape), entries).labelled(value.labels());
  }

  /** Returns the entry of a vector that a number picks, which may differ from row to row. */
  public Tensor choose(Tensor vector, Vertex index) {
    Vertex chosen = graph.constant(Double.NaN);
    for (int k = 0; k < vector.size(); k++) {
      chosen =
          graph.apply(
              Op.IF,
              graph.apply(Op.EQUAL, index, graph.constant(k + 1)),
              vector.entries().get(k),
              chosen);
    }
    return Tensor.of(chosen);
  }

  /** Returns an entry by the name of its coordinate, such as x2 or x31. */
  public Tensor member(Tensor value, String name) {
    Tensor item =
        value.shape().isEmpty()
                || (value.space() == null
                    && value.shape().size() == 1
                    && value.isByRow()
                    && name.matches("x\\d_?\\d")
                    && value.size() < 10)
            ? layout.unrolled(value)
            : value;
    List<Integer> shape = item.shape();
    String gap = shape.stream().anyMatch(length -> length > 9) ? "_" : "";
    List<String> names =
        IntStream.range(0, shape.isEmpty() || shape.size() > 2 ? 0 : item.size())
            .mapToObj(
                k ->
                    shape.size() == 1
                        ? "x" + (k + 1)
                        : "x" + (k / shape.get(1) + 1) + gap + (k % shape.get(1) + 1))
            .toList();
    int entry =
        Math.max(
            names.indexOf(name),
            item.space() == null ? -1 : item.space().coordinates().names().indexOf(name));
    if (entry < 0) {
      throw new InvalidInputException(
          "names no entry of " + value.describe() + "; " + NearestWord.hint(name, names));
    }
    return Tensor.of(item.rows(), List.of(), List.of(item.entries().get(entry)))
        .labelled(item.labels());
  }
}
