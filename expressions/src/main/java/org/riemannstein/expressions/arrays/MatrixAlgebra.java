package org.riemannstein.expressions.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/** Products and factors of vectors and matrices, each for every row. */
public final class MatrixAlgebra {
  /** A factor of so many rows already takes a third of a million operations. */
  private static final int LARGEST_FACTORED = 100;

  private final Broadcasting layout;
  private final Graph graph;

  /** Works in a layout's graph. */
  public MatrixAlgebra(Broadcasting layout) {
    this.layout = layout;
    graph = layout.graph();
  }

  /** Returns two values as items of equal size, which may be whole columns. */
  public List<Tensor> paired(Tensor first, Tensor second) {
    Tensor a =
        Broadcasting.numeric(first).size() < Broadcasting.numeric(second).size() && first.isByRow()
            ? layout.unrolled(first)
            : first;
    Tensor b = second.size() < first.size() && second.isByRow() ? layout.unrolled(second) : second;
    if (a.size() != b.size()) {
      throw Broadcasting.unequal(first, second);
    }
    return List.of(a, b);
  }

  /**
   * Returns the sum of products of entries. An angle stands for its point on the circle, so two of
   * them give cos(a − b).
   */
  public Tensor dot(Tensor first, Tensor second) {
    List<Tensor> pair = paired(first, second);
    Tensor a = pair.get(0);
    Tensor b = pair.get(1);
    Tensor each =
        Tensor.of(
            rowsOf(a, b),
            List.of(),
            List.of(
                sum(
                    a.size(),
                    k ->
                        a.isAngle(k) || b.isAngle(k)
                            ? graph.apply(
                                Op.COS, graph.subtract(a.entries().get(k), b.entries().get(k)))
                            : graph.multiply(a.entries().get(k), b.entries().get(k)))));
    return a.shape().isEmpty() && b.shape().isEmpty() && !layout.rowsAreApart()
        ? total(each)
        : each;
  }

  /** Returns the sum of all entries in all rows. */
  public Tensor total(Tensor value) {
    Vertex item = sum(Broadcasting.numeric(value).size(), value.entries()::get);
    return Tensor.of(value.isByRow() ? graph.sum(item, value.rows()) : item);
  }

  /**
   * Returns the matrix product. Rows of vectors on the right are one matrix if they are not points
   * and their number fits.
   */
  public Tensor product(Tensor first, Tensor second) {
    Tensor a = first.shape().isEmpty() ? layout.withRank(first, 1) : first;
    int inner = a.shape().get(a.shape().size() - 1);
    boolean isWhole =
        second.isByRow()
            && !layout.rowsAreApart()
            && second.shape().size() == 1
            && second.rows() == inner
            && second.space() == null
            && !(a.isByRow() && a.shape().size() == 2);
    Tensor b =
        second.shape().isEmpty()
            ? layout.withRank(second, 1)
            : isWhole ? layout.unrolled(second) : second;
    if (a.shape().size() > 2 || b.shape().size() > 2 || b.shape().get(0) != inner) {
      throw Broadcasting.unequal(first, second);
    }
    int columns = b.size() / inner;
    return Tensor.of(
        rowsOf(a, b),
        Stream.concat(a.shape().stream().limit(a.shape().size() - 1L), b.shape().stream().skip(1))
            .toList(),
        IntStream.range(0, a.size() / inner * columns)
            .mapToObj(
                at ->
                    sum(
                        inner,
                        k ->
                            graph.multiply(
                                a.entries().get(at / columns * inner + k),
                                b.entries().get(k * columns + at % columns))))
            .toList());
  }

  /** Returns the transpose. */
  public Tensor transpose(Tensor value) {
    Tensor matrix = layout.withRank(value, 2);
    return matrix(
        matrix.rows(), matrix.shape().get(1), matrix.shape().get(0), (i, j) -> entry(matrix, j, i));
  }

  /** Returns a matrix's diagonal, or the matrix that has a vector as its diagonal. */
  public Tensor diagonal(Tensor value) {
    if (value.extent().size() == 1 || (value.shape().size() == 1 && value.rows() != value.size())) {
      Tensor vector = layout.withRank(value, 1);
      return matrix(
          vector.rows(),
          vector.size(),
          vector.size(),
          (i, j) -> i == j ? vector.entries().get(i) : graph.constant(0));
    }
    Tensor matrix = square(value);
    int size = matrix.shape().get(0);
    return Tensor.of(
        matrix.rows(),
        List.of(size),
        IntStream.range(0, size).mapToObj(k -> entry(matrix, k, k)).toList());
  }

  /** Returns the lower triangular L with L Lᵀ equal to a positive-definite matrix. */
  public Tensor cholesky(Tensor value) {
    Tensor matrix = square(value);
    int size = matrix.shape().get(0);
    if (size > LARGEST_FACTORED) {
      throw new InvalidInputException(
          "needs to factor a matrix of " + size + " rows, and the limit is " + LARGEST_FACTORED);
    }
    Vertex[][] lower = new Vertex[size][size];
    return matrix(
        matrix.rows(),
        size,
        size,
        (i, j) -> {
          if (j > i) {
            return graph.constant(0);
          }
          Vertex rest =
              graph.subtract(
                  entry(matrix, i, j), sum(j, k -> graph.multiply(lower[i][k], lower[j][k])));
          lower[i][j] = i == j ? graph.apply(Op.SQRT, rest) : over(rest, lower[j][j]);
          return lower[i][j];
        });
  }

  /** Returns L⁻¹B for a lower triangular L, and a vector or matrix B. */
  public Tensor solveLower(Tensor triangle, Tensor right) {
    Tensor lower = square(triangle);
    Tensor b = right.shape().isEmpty() ? layout.withRank(right, 1) : right;
    int size = lower.shape().get(0);
    if (b.shape().get(0) != size) {
      throw Broadcasting.unequal(triangle, right);
    }
    int columns = b.size() / size;
    Vertex[][] solved = new Vertex[size][columns];
    List<Vertex> entries =
        matrix(
                Tensor.SINGLE,
                size,
                columns,
                (i, j) -> {
                  solved[i][j] =
                      over(
                          graph.subtract(
                              b.entries().get(i * columns + j),
                              sum(i, k -> graph.multiply(entry(lower, i, k), solved[k][j]))),
                          entry(lower, i, i));
                  return solved[i][j];
                })
            .entries();
    return Tensor.of(rowsOf(lower, b), b.shape(), entries);
  }

  /** Returns the identity matrix. */
  public Tensor identity(int size) {
    return matrix(Tensor.SINGLE, size, size, (i, j) -> graph.constant(i == j ? 1 : 0));
  }

  /** Returns the cross product. */
  public Tensor cross(Tensor first, Tensor second) {
    Tensor a = layout.withRank(first, 1);
    Tensor b = layout.withRank(second, 1);
    if (a.size() != 3 || b.size() != 3) {
      throw new InvalidInputException(
          "takes two vectors of 3 numbers, not " + first.describe() + " and " + second.describe());
    }
    BinaryOperator<Integer> next = (k, step) -> (k + step) % 3;
    return Tensor.of(
        rowsOf(a, b),
        List.of(3),
        IntStream.range(0, 3)
            .mapToObj(
                k ->
                    graph.subtract(
                        graph.multiply(
                            a.entries().get(next.apply(k, 1)), b.entries().get(next.apply(k, 2))),
                        graph.multiply(
                            a.entries().get(next.apply(k, 2)), b.entries().get(next.apply(k, 1)))))
            .toList());
  }

  /** Returns a vector over its length. A point of a sphere is that already. */
  public Tensor unit(Tensor value) {
    Tensor vector = layout.withRank(value, 1);
    if (vector.space() != null && vector.space().has(UnitSphere.class)) {
      return vector;
    }
    Vertex length = graph.apply(Op.SQRT, dot(vector, vector).number());
    return Tensor.of(
        vector.rows(),
        vector.shape(),
        vector.entries().stream().map(entry -> over(entry, length)).toList());
  }

  /** One reciprocal serves many entries. */
  private Vertex over(Vertex entry, Vertex divisor) {
    return graph.multiply(entry, graph.divide(graph.constant(1), divisor));
  }

  private Tensor square(Tensor value) {
    Tensor matrix = layout.withRank(value, 2);
    if (!matrix.shape().get(0).equals(matrix.shape().get(1))) {
      throw new InvalidInputException("needs a square matrix, not " + value.describe());
    }
    return matrix;
  }

  private interface Entries {
    Vertex at(int row, int column);
  }

  /** Makes the entries in order, row by row. */
  private static Tensor matrix(int rows, int height, int width, Entries entries) {
    List<Vertex> all = new ArrayList<>();
    for (int k = 0; k < height * width; k++) {
      all.add(entries.at(k / width, k % width));
    }
    return Tensor.of(rows, List.of(height, width), all);
  }

  private static Vertex entry(Tensor matrix, int row, int column) {
    return matrix.entries().get(row * matrix.shape().get(1) + column);
  }

  private static int rowsOf(Tensor a, Tensor b) {
    return Broadcasting.sharedRows(List.of(a.rows(), b.rows()));
  }

  private Vertex sum(int count, IntFunction<Vertex> term) {
    Vertex sum = graph.constant(0);
    for (int k = 0; k < count; k++) {
      sum = graph.add(sum, term.apply(k));
    }
    return sum;
  }
}
