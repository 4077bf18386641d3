package org.riemannstein.expressions;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.simd.Simd;

/** A parsed and checked formula in a manifold's coordinates. It is immutable. */
public final class Expression {
  /** Shorter sums never repay the time that the JIT takes to compile the vector loops. */
  private static final int FEWEST_VECTOR_ROWS = 256;

  private final Syntax root;
  private final Set<String> usedColumns;
  private final int rowWidth;
  private final @Nullable Tape integrand;
  private final Coordinates coordinates;

  private Expression(
      String text, Manifold manifold, Scope.Role role, List<String> columns, Functions functions) {
    Mistakes mistakes = new Mistakes();
    Scope scope = new Scope(new PointNames(manifold), role, columns, functions, mistakes);
    root = new Parser(new Lexer(text), scope, functions, mistakes).parse();
    mistakes.throwIfAny();
    usedColumns = Collections.unmodifiableSet(new LinkedHashSet<>(scope.usedColumns()));
    rowWidth = scope.rowWidth();
    coordinates = manifold.coordinates();
    integrand = role == Scope.Role.INTEGRAND ? new Tape(lowerWithoutRows(new Graph())) : null;
  }

  /**
   * Parses a log density. {@code dataColumns} is empty when the job has no data.
   *
   * @throws InvalidInputException with each mistake's position, word and cure
   */
  public static Expression parseDensity(
      String text, Manifold manifold, Optional<List<String>> dataColumns, Functions functions) {
    Scope.Role role = dataColumns.isPresent() ? Scope.Role.DENSITY_WITH_DATA : Scope.Role.DENSITY;
    return new Expression(text, manifold, role, dataColumns.orElse(List.of()), functions);
  }

  /**
   * Parses an integrand, which may name the columns of the points' file.
   *
   * @throws InvalidInputException with each mistake's position, word and cure
   */
  public static Expression parseIntegrand(
      String text, Manifold manifold, List<String> pointColumns, Functions functions) {
    return new Expression(text, manifold, Scope.Role.INTEGRAND, pointColumns, functions);
  }

  /** Returns the columns named, in order of first use, spelt as in the list given. */
  public Set<String> usedColumns() {
    return usedColumns;
  }

  /** Returns the width that the whole row {@code y} must have, or 0 if it is not used. */
  public int rowWidth() {
    return rowWidth;
  }

  /**
   * Compiles a density for its data. The program keeps none of the arrays.
   *
   * @param rows the number of rows; 0 without data
   * @param columns at least the {@link #usedColumns}
   * @param row the whole row: {@code row[k][i]} is entry k of row i
   */
  public DensityProgram bind(int rows, Map<String, double[]> columns, double[][] row) {
    return bind(rows, columns, row, rows >= FEWEST_VECTOR_ROWS ? Simd.best() : Simd.plain());
  }

  DensityProgram bind(int rows, Map<String, double[]> columns, double[][] row, BlockMath math) {
    if (integrand != null && !usedColumns.isEmpty()) {
      throw new IllegalStateException("an integrand that names columns cannot be bound");
    }
    List<double[]> data = new ArrayList<>();
    for (String name : usedColumns) {
      double[] column = columns.get(name);
      if (column == null) {
        throw new IllegalArgumentException("the column '" + name + "' is missing");
      }
      data.add(column);
    }
    if (rowWidth > 0) {
      checkArgument(row.length == rowWidth, "y has %s entries, not %s", row.length, rowWidth);
      Collections.addAll(data, row);
    }
    return new DensityProgram(lower(new Graph(), new Rows(rows, data), math));
  }

  /**
   * Returns an integrand's value; {@code columnValues} follow the order of {@link #usedColumns}.
   */
  public double evaluate(double[] coordinates, double[] columnValues) {
    if (integrand == null) {
      throw new IllegalStateException("a density is evaluated through bind");
    }
    return integrand.value(coordinates, columnValues);
  }

  /** Returns an integrand that names no columns as a function of many points at once. */
  public Observable observable() {
    Graph graph = new Graph();
    return CompiledIntegrand.of(graph, lowerWithoutRows(graph), coordinates);
  }

  /** Returns whether an integrand names no coordinate. */
  public boolean isConstant() {
    return !lowerWithoutRows(new Graph()).variesByPoint;
  }

  private Vertex lowerWithoutRows(Graph graph) {
    return lower(graph, new Rows(0, List.of()), Simd.plain());
  }

  private Vertex lower(Graph graph, Rows rows, BlockMath math) {
    return new Lowering(graph, new Sums(graph, rows, math), usedColumns.size(), rowWidth)
        .lower(root);
  }
}
