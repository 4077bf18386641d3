package org.riemannstein.expressions;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Indexing;
import org.riemannstein.expressions.arrays.MatrixAlgebra;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/**
 * The language's own functions: those of vectors and matrices, and those that keep their digits
 * under a log.
 */
enum ArrayFunction {
  SUM(1),
  MEAN(1),
  SIZE(1),
  DOT(2),
  ANGLE(2),
  NORM(1),
  UNIT(1),
  CROSS(2),
  TRANSPOSE(1),
  TRACE(1),
  DIAG(1),
  IDENTITY(1),
  CHOLESKY(1),
  SOLVE_LOWER(2),
  INV_LOGIT(1),
  LOGIT(1),
  LOG1M(1),
  XLOGY(2),
  XLOG1MY(2);

  private static final int LARGEST_IDENTITY = 500;

  private final int arity;

  ArrayFunction(int arity) {
    this.arity = arity;
  }

  static Optional<ArrayFunction> named(String name) {
    return Arrays.stream(values()).filter(function -> function.word().equals(name)).findFirst();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  int arity() {
    return arity;
  }

  Tensor apply(Broadcasting layout, List<Tensor> values) {
    MatrixAlgebra algebra = new MatrixAlgebra(layout);
    Graph graph = layout.graph();
    Tensor a = values.get(0);
    Tensor b = values.get(values.size() - 1);
    Vertex count =
        graph.constant(
            a.extent().stream().mapToDouble(length -> length).reduce(1, (x, y) -> x * y));
    return switch (this) {
      case SUM -> algebra.total(a);
      case MEAN -> Tensor.of(graph.divide(algebra.total(a).number(), count));
      case SIZE -> Tensor.of(graph.constant(a.extent().stream().findFirst().orElse(1)));
      case DOT -> algebra.dot(a, b);
      case ANGLE -> AngleBetween.of(graph, algebra.paired(a, b));
      case NORM -> layout.map(List.of(algebra.dot(a, a)), own -> graph.apply(Op.SQRT, own.get(0)));
      case UNIT -> algebra.unit(a);
      case CROSS -> algebra.cross(a, b);
      case TRANSPOSE -> algebra.transpose(a);
      case TRACE -> trace(layout, algebra.diagonal(layout.withRank(a, 2)));
      case DIAG -> algebra.diagonal(a);
      case IDENTITY ->
          algebra.identity(
              Indexing.slice(Optional.empty(), Optional.of(a), LARGEST_IDENTITY).indices().length);
      case CHOLESKY -> algebra.cholesky(a);
      case SOLVE_LOWER -> algebra.solveLower(a, b);
      default -> layout.map(values, own -> entrywise(graph, own.get(0), own.get(own.size() - 1)));
    };
  }

  private static Tensor trace(Broadcasting layout, Tensor diagonal) {
    return Tensor.of(
        diagonal.rows(),
        List.of(),
        List.of(diagonal.entries().stream().reduce(layout.graph()::add).orElseThrow()));
  }

  private Vertex entrywise(Graph graph, Vertex a, Vertex b) {
    return switch (this) {
      case INV_LOGIT -> graph.apply(Op.LOGISTIC, a);
      case LOGIT -> graph.subtract(graph.apply(Op.LOG, a), graph.apply(Op.LOG1M, a));
      case LOG1M -> graph.apply(Op.LOG1M, a);
      default -> graph.apply(Op.CHAIN, a, graph.apply(this == XLOGY ? Op.LOG : Op.LOG1M, b));
    };
  }
}
