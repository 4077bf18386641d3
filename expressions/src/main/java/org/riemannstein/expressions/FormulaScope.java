package org.riemannstein.expressions;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.expressions.syntax.Token;

/**
 * The names of a density's or an integrand's formula: the point's parts, the columns, and the whole
 * row y. It notes which data are used.
 */
final class FormulaScope implements Scope {
  enum Use {
    DENSITY,
    DENSITY_WITH_DATA,
    INTEGRAND
  }

  /** The data of a density. Entry k of the whole row i is {@code row[k][i]}. */
  record Data(int rows, Function<String, double[]> column, IntFunction<double[]> row) {
    /** Stands in while the formula is first read, to learn which data it needs. */
    static final Data UNREAD = new Data(1, name -> new double[1], entry -> new double[1]);
  }

  private static final String ROW = "y";
  private static final String NEEDS_DATA =
      "needs rows of data; add data: {file: ...} to the density";

  private final Graph graph;
  private final PointNames point;
  private final Use use;
  private final List<String> columns;
  private final Data data;
  private final List<String> usedColumns = new ArrayList<>();
  private int openSums;
  private int rowWidth;

  /** A formula in which only dot(y, y) uses the row takes it to be this wide. */
  private final int squaredWidth;

  private boolean squaresRow;

  FormulaScope(
      Graph graph, Manifold manifold, Use use, List<String> columns, Data data, int knownWidth) {
    this.graph = graph;
    point = new PointNames(graph, manifold);
    this.use = use;
    this.columns = columns;
    this.data = data;
    squaredWidth = knownWidth > 0 ? knownWidth : point.coordinates().size();
  }

  List<String> usedColumns() {
    return usedColumns;
  }

  int rowWidth() {
    return rowWidth == 0 && squaresRow ? squaredWidth : rowWidth;
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(
            point.coordinates().stream(), seesColumns() ? columns.stream() : Stream.empty())
        .toList();
  }

  @Override
  public Optional<Tensor> find(Token word) {
    String name = word.text();
    Tensor part = point.find(name);
    boolean isCoordinate = part != null && part.size() == 1;
    List<String> matches = columnsCalled(name);
    if (seesColumns()
        && !matches.isEmpty()
        && (!isCoordinate || word.kind() == Token.Kind.QUOTED_NAME)) {
      return Optional.of(column(matches));
    }
    if (isCoordinate && openSums > 0 && use != Use.INTEGRAND && matches.contains(name)) {
      throw new InvalidInputException(
          "is ambiguous, being both a coordinate and a column; write `"
              + name
              + "` in backquotes for the column, or rename one of them");
    }
    if (part == null && !matches.isEmpty() && !name.equals("pi") && !name.equals("e")) {
      throw new InvalidInputException("is a column of the data; use it inside sum(...)");
    }
    return Optional.ofNullable(part)
        .or(() -> isRow(word) && use != Use.INTEGRAND ? Optional.of(row(1)) : Optional.empty());
  }

  /**
   * In dot and angle a bare name is first a part of the point, and y is the row unless it is a
   * factor.
   */
  @Override
  public Optional<IntFunction<Tensor>> open(Syntax argument) {
    if (!(argument instanceof Syntax.Word word)
        || !isRow(word.token())
        || (point.find(ROW) != null && openSums == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        width -> {
          if (point.find(ROW) != null) {
            throw new InvalidInputException(
                "is ambiguous, being both a factor and the data row; rename the factor");
          }
          return row(width);
        });
  }

  @Override
  public Optional<Tensor> whole(Syntax argument) {
    return Optional.ofNullable(
            argument instanceof Syntax.Word word ? point.find(word.token().text()) : null)
        .filter(part -> part.size() > 1);
  }

  @Override
  public Optional<Token> element(Syntax.Indexed indexed) {
    if (!(indexed.base() instanceof Syntax.Word array)
        || !indexed.indices().stream()
            .allMatch(
                index ->
                    index instanceof Syntax.Word && index.token().kind() == Token.Kind.NUMBER)) {
      return Optional.empty();
    }
    String start = dotted(array.token().text()) + ".";
    String name =
        indexed.indices().stream()
            .map(index -> index.token().text())
            .collect(Collectors.joining(",", array.token().text() + "[", "]"));
    return Optional.of(array.token().renamed(Token.Kind.QUOTED_NAME, name))
        .filter(
            any ->
                point.find(name) != null
                    || columns.stream().anyMatch(column -> dotted(column).startsWith(start)));
  }

  /** A sum runs over the rows of data, unless its body is a vector or matrix that uses none. */
  @Override
  public Tensor summand(Supplier<Tensor> body) {
    openSums++;
    Tensor value = body.get();
    openSums--;
    if (value.isFaulty() || !value.isNumber()) {
      return value;
    }
    if (use != Use.DENSITY_WITH_DATA) {
      throw new InvalidInputException(
          use == Use.DENSITY
              ? NEEDS_DATA
              : "runs over a density's data; in an integrand, write the terms out");
    }
    return value.with(data.rows(), value.entries());
  }

  private static boolean isRow(Token word) {
    return word.kind() == Token.Kind.NAME && word.text().equals(ROW);
  }

  private Tensor row(int width) {
    if (use != Use.DENSITY_WITH_DATA || openSums == 0) {
      throw new InvalidInputException(
          switch (use) {
            case INTEGRAND ->
                "is a row of a density's data; in an integrand, name a coordinate or a column";
            case DENSITY -> NEEDS_DATA;
            case DENSITY_WITH_DATA -> "is a row of the data; use it inside sum(...)";
          });
    }
    if (width > 0 && rowWidth > 0 && rowWidth != width) {
      throw new InvalidInputException(
          "needs a row y of width "
              + width
              + ", but an earlier use needs "
              + rowWidth
              + "; name the columns instead");
    }
    squaresRow |= width == 0;
    rowWidth = Math.max(rowWidth, width);
    int size = width == 0 ? squaredWidth : width;
    return Tensor.of(
        data.rows(),
        size == 1 ? List.of() : List.of(size),
        IntStream.range(0, size).mapToObj(data.row()).map(graph::column).toList());
  }

  private boolean seesColumns() {
    return use == Use.INTEGRAND || openSums > 0;
  }

  private List<String> columnsCalled(String name) {
    if (columns.contains(name)) {
      return List.of(name);
    }
    List<String> matches = new ArrayList<>();
    for (String column : columns) {
      if (column.equalsIgnoreCase(name) && !matches.contains(column)) {
        matches.add(column);
      }
    }
    return matches.isEmpty()
        ? columns.stream().filter(column -> dotted(column).equals(dotted(name))).distinct().toList()
        : matches;
  }

  /** Spells R's and ArviZ's R[2, 1] as CmdStan's R.2.1, in lower case. */
  private static String dotted(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith("]")
        ? lower.replace(", ", ".").replace(',', '.').replace('[', '.').replace("]", "")
        : lower;
  }

  /** An integrand's columns are inputs, after the coordinates. */
  private Tensor column(List<String> matches) {
    if (matches.size() > 1) {
      throw new InvalidInputException(
          "matches the columns " + String.join(" and ", matches) + "; use the exact letter case");
    }
    String name = matches.get(0);
    if (!usedColumns.contains(name)) {
      usedColumns.add(name);
    }
    return use == Use.INTEGRAND
        ? Tensor.of(graph.input(point.coordinates().size() + usedColumns.indexOf(name)))
        : Tensor.of(data.rows(), List.of(), List.of(graph.column(data.column().apply(name))));
  }
}
