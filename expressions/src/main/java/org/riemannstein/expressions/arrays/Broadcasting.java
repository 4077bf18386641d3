package org.riemannstein.expressions.arrays;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;

/**
 * Moves values between their two layouts, and makes several fit each other. A refusal is a
 * complaint, to which the caller adds its place.
 */
public final class Broadcasting {
  /** Rows that are written out each cost their own operations. */
  private static final int MOST_UNROLLED = 250_000;

  private final Graph graph;
  private final boolean rowsAreApart;

  /** If {@code rowsAreApart}, as under a formula's sum, a column never stands for a vector. */
  public Broadcasting(Graph graph, boolean rowsAreApart) {
    this.graph = graph;
    this.rowsAreApart = rowsAreApart;
  }

  /** Returns the graph of its vertices. */
  public Graph graph() {
    return graph;
  }

  /** Returns the same with its rows as the first axis of one item. */
  public Tensor unrolled(Tensor value) {
    if (!numeric(value).isByRow()) {
      return value;
    }
    if (rowsAreApart || (long) value.rows() * value.size() > MOST_UNROLLED) {
      throw new InvalidInputException(
          rowsAreApart
              ? "has a column where a vector must stand; list the columns, as in [a, b, c]"
              : "needs "
                  + value.describe()
                  + " as one vector or matrix, which is over the limit of "
                  + MOST_UNROLLED);
    }
    return Tensor.of(
        Tensor.SINGLE,
        value.extent(),
        IntStream.range(0, value.rows())
            .boxed()
            .flatMap(row -> Substitution.atRow(graph, value.entries(), row).stream())
            .toList());
  }

  /** Returns the same with its item's first axis as rows. */
  public Tensor rolled(Tensor value) {
    int rows = value.shape().get(0);
    int size = value.size() / rows;
    int[] each = IntStream.range(0, rows).toArray();
    return Tensor.of(
        rows,
        value.shape().subList(1, value.shape().size()),
        IntStream.range(0, size)
            .mapToObj(
                k ->
                    graph.gather(
                        Arrays.stream(each)
                            .mapToObj(row -> value.entries().get(row * size + k))
                            .toList(),
                        each))
            .toList());
  }

  /**
   * Returns the same as items with so many axes: 0 for numbers, 1 for vectors and 2 for matrices.
   */
  public Tensor withRank(Tensor value, int rank) {
    int own = numeric(value).shape().size();
    if (own == rank || (value.isByRow() ? own == rank - 1 : own == rank + 1)) {
      return own == rank ? value : value.isByRow() ? unrolled(value) : rolled(value);
    }
    throw new InvalidInputException(
        "has "
            + value.describe()
            + " where "
            + List.of("a number", "a vector", "a matrix").get(rank)
            + " must stand");
  }

  /** Returns the rows that some values share, or {@link Tensor#SINGLE}. */
  public static int sharedRows(Collection<Integer> counts) {
    List<Integer> distinct =
        counts.stream().filter(rows -> rows != Tensor.SINGLE).distinct().toList();
    if (distinct.size() > 1) {
      throw new InvalidInputException(
          "has sizes that differ, "
              + distinct.get(0)
              + " and "
              + distinct.get(1)
              + "; give them one length, or index the shorter by a column, as in a[group]");
    }
    return distinct.isEmpty() ? Tensor.SINGLE : distinct.get(0);
  }

  /**
   * Applies an operation to each entry. A number goes with every entry, and one item with every
   * row.
   */
  public Tensor map(List<Tensor> values, Function<List<Vertex>, Vertex> operation) {
    Tensor widest =
        Collections.max(
            values,
            Comparator.comparingInt(
                value ->
                    rowsAreApart
                        ? value.shape().size()
                        : 2 * value.extent().size() + (value.isByRow() ? 1 : 0)));
    List<Tensor> fitted = values.stream().map(value -> fit(numeric(value), widest)).toList();
    List<Vertex> entries = new ArrayList<>();
    for (int k = 0; k < widest.size(); k++) {
      List<Vertex> operands = new ArrayList<>();
      for (Tensor value : fitted) {
        operands.add(value.entries().get(value.shape().isEmpty() ? 0 : k));
      }
      entries.add(operation.apply(operands));
    }
    int rows = sharedRows(fitted.stream().map(Tensor::rows).toList());
    return Tensor.of(rows, widest.shape(), entries)
        .labelled(
            fitted.stream()
                .map(Tensor::labels)
                .filter(labels -> !labels.isEmpty())
                .findFirst()
                .orElse(List.of()));
  }

  private Tensor fit(Tensor value, Tensor widest) {
    if (value.isNumber()
        || value.shape().equals(widest.shape())
        || (value.shape().isEmpty() && (rowsAreApart || value.rows() == widest.rows()))) {
      return value;
    }
    if (value.extent().equals(widest.shape())) {
      return unrolled(value);
    }
    if (!value.isByRow()
        && widest.isByRow()
        && (value.shape().equals(widest.extent()) || value.shape().equals(List.of(widest.rows())))
        && !rowsAreApart) {
      return rolled(value);
    }
    throw unequal(value, widest);
  }

  static InvalidInputException unequal(Tensor first, Tensor second) {
    return new InvalidInputException(
        "has sizes that differ, "
            + first.describe()
            + " and "
            + second.describe()
            + "; give two that fit");
  }

  static Tensor numeric(Tensor value) {
    if (value.isText()) {
      throw new InvalidInputException(
          "has text, such as '"
              + Ascii.truncate(value.text().get(0), 40, "...")
              + "', where numbers must stand; use labels as an index, or compare them with ==");
    }
    return value;
  }

  boolean rowsAreApart() {
    return rowsAreApart;
  }
}
