package org.riemannstein.tables.convention;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Quaternions;
import org.riemannstein.api.table.Column;
import org.riemannstein.api.table.Convention;
import org.riemannstein.api.table.Unit;

/**
 * A rotation of space from a unit quaternion.
 *
 * @param order where w, x, y and z are
 */
record Quaternion(CellOrder order) implements Convention {
  static final CellOrder SCALAR_FIRST = CellOrder.natural(4);
  static final CellOrder SCALAR_LAST = CellOrder.of(3, 0, 1, 2);

  /** Two decimals in each entry keep the length this near to 1. */
  private static final double ROUNDING = 0.01;

  private static final Pattern PART =
      Pattern.compile(
          "(?:.*q|.*quat|.*quaternion|ori|orient|orientation|rot|rotation|att|[eor])?([wxyzijk])(?:q|quat)?");

  @Override
  public List<Column> columns() {
    return order.arrange(
        Stream.of("w", "x", "y", "z").map(name -> Column.of(name, Unit.NUMBER)).toList());
  }

  @Override
  public double[] toCoordinates(double[] cells) {
    double[] quaternion = order.toValues(cells);
    double length = Vectors.norm(quaternion);
    if (Math.abs(length - 1) > ROUNDING) {
      throw new InvalidInputException(
          String.format(
              "the quaternion %s has length %s, not 1, so it is no rotation; check 'columns', or"
                  + " normalise it",
              Arrays.toString(cells), (float) length));
    }
    return Quaternions.toMatrix(Arrays.stream(quaternion).map(entry -> entry / length).toArray());
  }

  /** Takes the longest row of 4 q qᵀ, which is stable at every angle (Shepperd, 1978). */
  @Override
  public Optional<double[]> fromCoordinates(double[] r) {
    double[][] outer = {
      {1 + r[0] + r[4] + r[8], r[7] - r[5], r[2] - r[6], r[3] - r[1]},
      {r[7] - r[5], 1 + r[0] - r[4] - r[8], r[1] + r[3], r[2] + r[6]},
      {r[2] - r[6], r[1] + r[3], 1 - r[0] + r[4] - r[8], r[5] + r[7]},
      {r[3] - r[1], r[2] + r[6], r[5] + r[7], 1 - r[0] - r[4] + r[8]}
    };
    double[] row =
        Arrays.stream(outer).max(Comparator.comparingDouble(Vectors::norm)).orElseThrow();
    double length = row[0] < 0 ? -Vectors.norm(row) : Vectors.norm(row);
    return Optional.of(order.toCells(Arrays.stream(row).map(entry -> entry / length).toArray()));
  }

  @Override
  public Convention forHeader(List<String> names) {
    List<HeaderName> header = names.stream().map(HeaderName::of).toList();
    List<Integer> parts = header.stream().map(Quaternion::part).toList();
    // Names such as x1 to x4 only count the columns.
    if (Set.copyOf(parts).size() == 1) {
      return byNumbers(header, names);
    }
    int[] places = IntStream.range(0, 4).map(parts::indexOf).toArray();
    long known = Arrays.stream(places).filter(place -> place >= 0).count();
    if (known + Collections.frequency(parts, -1) < 4) {
      throw HeaderName.contradiction(
          names, "repeat a part of the quaternion; choose its w, x, y and z with 'columns'");
    }
    if (places[0] < 0 && known < 3) {
      if (IntStream.range(0, 4)
          .anyMatch(part -> places[part] >= 0 && places[part] != order.place(part))) {
        throw HeaderName.contradiction(
            names,
            "are not in the order of 'as', and do not say which is the scalar; choose w, x, y and z"
                + " with 'columns'");
      }
      return this;
    }
    // The parts without a name take the remaining cells in turn.
    Iterator<Integer> free = IntStream.range(0, 4).filter(cell -> parts.get(cell) < 0).iterator();
    return new Quaternion(
        CellOrder.of(
            Arrays.stream(places).map(place -> place < 0 ? free.next() : place).toArray()));
  }

  @Override
  public UnaryOperator<double[]> gradientReader(List<String> names) {
    return MatrixNames.rotationGradient(names);
  }

  /** Numbers may be an array's indices, so only a q0 that is out of turn is surely the scalar. */
  private Convention byNumbers(List<HeaderName> header, List<String> names) {
    String numbers =
        header.stream()
            .flatMap(name -> name.words().stream())
            .filter(word -> word.matches("\\d"))
            .collect(Collectors.joining());
    if (numbers.equals("0123")
        && order.equals(SCALAR_LAST)
        && names.get(0).equalsIgnoreCase("q0")) {
      throw HeaderName.contradiction(
          names,
          "usually have the scalar first; write 'as: quaternion', or rename them qx, qy, qz, qw");
    }
    return numbers.equals("1230") ? new Quaternion(SCALAR_LAST) : this;
  }

  /** Returns 0 to 3 for w, x, y and z, or −1. */
  private static int part(HeaderName name) {
    if (name.has("q?(scalar|real)")) {
      return 0;
    }
    int part = -1;
    for (String word : name.words()) {
      Matcher matcher = PART.matcher(word);
      if (matcher.matches()) {
        part = Math.max("wxyz".indexOf(matcher.group(1)), "wijk".indexOf(matcher.group(1)));
      }
    }
    return part;
  }
}
