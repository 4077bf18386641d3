package org.riemannstein.expressions;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableSet;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.BlockMath;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Substitution;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.syntax.Mistakes;
import org.riemannstein.expressions.syntax.Parser;
import org.riemannstein.expressions.syntax.Syntax;
import org.riemannstein.numerics.simd.Simd;

/** A parsed and checked formula in a manifold's coordinates. It is immutable. */
public final class Expression {
  /** The ability of a manifold whose formulas have names of their own, as a model's have. */
  public interface Naming {
    /** Parses an integrand. */
    Expression parseIntegrand(String text);
  }

  /** Shorter sums never repay the time that the JIT takes to compile the vector loops. */
  private static final int FEWEST_VECTOR_ROWS = 256;

  private final Function<FormulaScope.Data, Vertex> withData;
  private final Vertex root;
  private final Set<String> usedColumns;
  private final int rowWidth;
  private final Coordinates coordinates;
  private final Supplier<DensityProgram> program;

  private Expression(
      Vertex root,
      Function<FormulaScope.Data, Vertex> withData,
      List<String> usedColumns,
      int rowWidth,
      Coordinates coordinates) {
    this.root = root;
    this.withData = withData;
    this.usedColumns = ImmutableSet.copyOf(usedColumns);
    this.rowWidth = rowWidth;
    this.coordinates = coordinates;
    program = Suppliers.memoize(() -> new DensityProgram(root, Simd.plain()));
  }

  /** Returns the integrand that is a vertex, whose inputs are a manifold's coordinates. */
  public static Expression of(Vertex root, Coordinates coordinates) {
    return new Expression(root, data -> root, List.of(), 0, coordinates);
  }

  private static Expression parse(
      String text,
      Manifold manifold,
      FormulaScope.Use use,
      List<String> columns,
      Functions functions) {
    Syntax syntax = Parser.formula(text);
    Graph graph = Graph.asWritten();
    FormulaScope scope =
        new FormulaScope(graph, manifold, use, columns, FormulaScope.Data.UNREAD, 0);
    Vertex root = number(syntax, new Broadcasting(graph, true), scope, functions);
    return new Expression(
        root,
        data -> {
          Graph bound = Graph.asWritten();
          return number(
              syntax,
              new Broadcasting(bound, true),
              new FormulaScope(bound, manifold, use, columns, data, scope.rowWidth()),
              functions);
        },
        scope.usedColumns(),
        scope.rowWidth(),
        manifold.coordinates());
  }

  /** Returns the value of a formula that must be one number. */
  public static Vertex number(
      Syntax syntax, Broadcasting layout, Scope scope, Functions functions) {
    Mistakes mistakes = new Mistakes();
    Tensor value = new FormulaEvaluator(layout, scope, functions, mistakes).evaluate(syntax);
    mistakes.throwIfAny();
    if (value.isFaulty()) {
      throw syntax
          .token()
          .refusal("uses data that have a missing value; fill it in, or leave that row out");
    }
    if (!value.isNumber()) {
      throw syntax
          .token()
          .refusal(
              "gives "
                  + value.describe()
                  + " where one number must stand; name one coordinate, or use dot(a, b) or"
                  + " sum(a)");
    }
    return value.number();
  }

  /**
   * Parses a log density. {@code dataColumns} is empty when the job has no data.
   *
   * @throws InvalidInputException with each mistake's position, word and cure
   */
  public static Expression parseDensity(
      String text, Manifold manifold, Optional<List<String>> dataColumns, Functions functions) {
    return parse(
        text,
        manifold,
        dataColumns.isPresent() ? FormulaScope.Use.DENSITY_WITH_DATA : FormulaScope.Use.DENSITY,
        dataColumns.orElse(List.of()),
        functions);
  }

  /**
   * Parses an integrand, which may name the columns of the points' file.
   *
   * @throws InvalidInputException with each mistake's position, word and cure
   */
  public static Expression parseIntegrand(
      String text, Manifold manifold, List<String> pointColumns, Functions functions) {
    Optional<Naming> naming = manifold.as(Naming.class);
    try {
      return naming.isPresent()
          ? naming.get().parseIntegrand(text)
          : parse(text, manifold, FormulaScope.Use.INTEGRAND, pointColumns, functions);
    } catch (InvalidInputException e) {
      // A model does not know the columns of the points' file, nor a simulator's outputs.
      if (naming.isEmpty() || pointColumns.stream().noneMatch(text::contains)) {
        throw e;
      }
      return parse(text, manifold, FormulaScope.Use.INTEGRAND, pointColumns, functions);
    }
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
   * Compiles a density for its data. The arrays must not change.
   *
   * @param rows the number of rows; 0 without data
   * @param columns at least the {@link #usedColumns}
   * @param row the whole row: {@code row[k][i]} is entry k of row i
   */
  public DensityProgram bind(int rows, Map<String, double[]> columns, double[][] row) {
    return bind(rows, columns, row, rows >= FEWEST_VECTOR_ROWS ? Simd.best() : Simd.plain());
  }

  DensityProgram bind(int rows, Map<String, double[]> columns, double[][] row, BlockMath math) {
    checkArgument(
        rowWidth == 0 || row.length == rowWidth, "y has %s entries, not %s", row.length, rowWidth);
    usedColumns.forEach(
        name -> checkArgument(columns.containsKey(name), "the column '%s' is missing", name));
    UnaryOperator<double[]> checked =
        column -> {
          checkArgument(column.length == rows, "a column has %s rows, not %s", column.length, rows);
          return column;
        };
    return new DensityProgram(
        withData.apply(
            new FormulaScope.Data(
                rows,
                name -> checked.apply(requireNonNull(columns.get(name))),
                entry -> checked.apply(row[entry]))),
        math);
  }

  /**
   * Returns an integrand's value; {@code columnValues} follow the order of {@link #usedColumns}.
   */
  public double evaluate(double[] place, double[] columnValues) {
    return program
        .get()
        .value(columnValues.length == 0 ? place : Doubles.concat(place, columnValues));
  }

  /** Returns an integrand that names no columns as a function of many points at once. */
  public Observable observable() {
    Graph graph = Graph.folding();
    return CompiledIntegrand.of(graph, Lowering.into(graph, List.of(root)).get(0), coordinates);
  }

  /** Returns it in a graph for evaluation, where it can be differentiated. */
  public Vertex in(Graph folding) {
    return Lowering.into(folding, List.of(root)).get(0);
  }

  /** Returns the cosine or the sine of a multiple of an integrand. */
  public Expression wave(boolean isCosine, double rate) {
    Graph graph = Graph.asWritten();
    Vertex copy = Substitution.copy(graph, root);
    Vertex wave =
        graph.apply(isCosine ? Op.COS : Op.SIN, graph.multiply(graph.constant(rate), copy));
    return new Expression(wave, data -> wave, List.copyOf(usedColumns), 0, coordinates);
  }

  /** Returns whether an integrand names no coordinate and no column. */
  public boolean isConstant() {
    return !root.variesByPoint();
  }
}
