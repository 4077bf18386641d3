package org.riemannstein.modelling.data;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.expressions.arrays.Tensor;

/**
 * Data as JSON holds them: numbers, labels, and lists of those, whose outermost axis is the rows.
 *
 * @param values by name; what is missing is NaN
 * @param origin where they are written, for messages
 */
public record NestedLists(Map<String, Object> values, String origin) implements ModelData {
  /** The most axes of one array. */
  static final int MOST_AXES = 8;

  /** Copies a caller's arrays and collections into lists. Null is a missing value. */
  public static Object copyOf(@Nullable Object value, String name) {
    return copyOf(value, name, 0);
  }

  private static Object copyOf(@Nullable Object value, String name, int depth) {
    if (depth > MOST_AXES) {
      throw new InvalidInputException(
          "data: " + name + " is past the limit of " + MOST_AXES + " axes; flatten it");
    }
    if (value == null || value instanceof Number) {
      return value == null ? Double.NaN : ((Number) value).doubleValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1.0 : 0.0;
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> copyOf(item, name, depth + 1)).toList();
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> copyOf(Array.get(value, i), name, depth + 1))
          .toList();
    }
    if (value instanceof CharSequence || value instanceof Enum<?>) {
      return value.toString();
    }
    throw new InvalidInputException(
        "data: "
            + name
            + " holds a "
            + value.getClass().getSimpleName()
            + "; give numbers, strings, or arrays or lists of them");
  }

  /** Returns an array as numbers or labels in nested lists, the inverse of {@link #get}. */
  public static Object listsOf(DataArray array) {
    List<Object> rows =
        IntStream.range(0, Math.max(array.rows(), array.rows() == Tensor.SINGLE ? 1 : 0))
            .mapToObj(
                row -> array.text().isEmpty() ? item(array, row, 0, 0) : array.text().get(row))
            .toList();
    return array.rows() == Tensor.SINGLE ? rows.get(0) : rows;
  }

  private static Object item(DataArray array, int row, int axis, int index) {
    if (axis == array.shape().size()) {
      return array.entries()[index][row];
    }
    int length = array.shape().get(axis);
    return IntStream.range(0, length)
        .mapToObj(i -> item(array, row, axis + 1, index * length + i))
        .toList();
  }

  /** Returns the label that a number stands for, which is 3 and not 3.0. */
  public static String label(double number) {
    return Double.isNaN(number)
        ? ""
        : number == (long) number ? Long.toString((long) number) : Double.toString(number);
  }

  @Override
  public Set<String> names() {
    return values.keySet();
  }

  @Override
  public DataArray get(String name) {
    Object value = requireNonNull(values.get(name));
    List<Integer> axes = new ArrayList<>();
    Object first = value;
    while (first instanceof List<?> items) {
      if (items.isEmpty()) {
        throw new InvalidInputException(
            origin + ": " + name + " has an empty list; fill it, or leave it out of the model");
      }
      axes.add(items.size());
      first = items.get(0);
    }
    List<Object> cells = new ArrayList<>();
    flatten(name, value, axes, cells);
    int rows = axes.isEmpty() ? Tensor.SINGLE : axes.get(0);
    List<Integer> shape = axes.stream().skip(1).toList();
    boolean isText = cells.stream().anyMatch(String.class::isInstance);
    if (isText && !shape.isEmpty()) {
      throw new InvalidInputException(
          origin + ": " + name + " has text within a matrix; give numbers, or one list of labels");
    }
    int length = Math.max(1, rows);
    double[][] entries = new double[isText ? 0 : cells.size() / length][length];
    for (int k = 0; k < entries.length; k++) {
      int entry = k;
      Arrays.setAll(entries[k], row -> (Double) cells.get(row * entries.length + entry));
    }
    List<String> text =
        isText
            ? cells.stream()
                .map(cell -> cell instanceof Double number ? label(number) : (String) cell)
                .toList()
            : List.of();
    return new DataArray(
        rows,
        shape,
        entries,
        text,
        row -> origin + ": " + name + (rows == Tensor.SINGLE ? "" : "[" + (row + 1) + "]"));
  }

  private void flatten(String name, Object value, List<Integer> axes, List<Object> cells) {
    if (axes.isEmpty() && (value instanceof Double || value instanceof String)) {
      cells.add(value);
    } else if (!axes.isEmpty() && value instanceof List<?> items && items.size() == axes.get(0)) {
      List<Integer> inner = axes.subList(1, axes.size());
      items.forEach(item -> flatten(name, item, inner, cells));
    } else {
      throw new InvalidInputException(
          origin
              + ": "
              + name
              + " is no array: it holds a map, or lists of different lengths; give each row as many"
              + " numbers, with null for a missing one");
    }
  }
}
