package org.riemannstein.expressions.laws;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawArgument.Kind;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.MatrixAlgebra;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/** A law's arguments, each in the shape that it declares, and checked as far as the data fix it. */
final class LawArguments implements LawRequest {
  /** What rounding in a table may do to a sum of shares, or to a matrix's symmetry. */
  private static final double ROUNDING = 1e-6;

  private static final int LARGEST_SIZE = 10_000;

  private final Map<String, Tensor> values = new LinkedHashMap<>();
  private final Map<String, Integer> sizes = new HashMap<>();

  LawArguments(Broadcasting layout, List<LawArgument> declared, List<Tensor> given) {
    int last = declared.size() - 1;
    for (int k = 0; k < given.size(); k++) {
      // A last word may skip the optional arguments before it.
      boolean skips =
          k == given.size() - 1
              && given.get(k).isText()
              && !declared.get(k).isRequired()
              && declared.get(last).kind() == Kind.WORD
              && declared.get(k).kind() != Kind.WORD;
      LawArgument argument = declared.get(skips ? last : k);
      try {
        Tensor value = checked(layout, argument.kind(), given.get(k));
        values.put(argument.name(), value);
        sizes.put(
            argument.name(),
            argument.kind() == Kind.SIZE
                ? (int) Lowering.valuesOf(value.number())[0]
                : Iterables.getFirst(value.shape(), 1));
      } catch (InvalidInputException e) {
        throw new InvalidInputException("for its " + argument.name() + " " + e.getMessage());
      }
    }
  }

  static Tensor checked(Broadcasting layout, Kind kind, Tensor given) {
    if (kind == Kind.WORD || kind == Kind.SIZE) {
      if (kind == Kind.WORD
          ? !given.isText() || given.isByRow()
          : !given.isNumber() || !given.isKnown()) {
        throw new InvalidInputException(
            kind == Kind.WORD
                ? "needs a word in quotes"
                : "needs one whole number that no parameter changes");
      }
      return kind == Kind.WORD
          ? given
          : within(
              given,
              size -> size == Math.rint(size) && size >= 1 && size <= LARGEST_SIZE,
              "a whole number from 1 to " + LARGEST_SIZE);
    }
    int rank =
        kind == Kind.MATRIX || kind == Kind.ROTATION || kind == Kind.COVARIANCE
            ? 2
            : kind.compareTo(Kind.VECTOR) >= 0 ? 1 : 0;
    Tensor value = within(layout.withRank(given, rank), Double::isFinite, "finite");
    MatrixAlgebra algebra = new MatrixAlgebra(layout);
    return switch (kind) {
      case POSITIVE, POSITIVE_VECTOR -> within(value, number -> number > 0, "above 0");
      case NON_NEGATIVE -> within(value, number -> number >= 0, "at least 0");
      case PROBABILITY -> within(value, number -> number >= 0 && number <= 1, "from 0 to 1");
      case COUNT ->
          within(
              value, number -> number >= 0 && number == Math.rint(number), "a whole number from 0");
      case DIRECTION -> within(algebra.unit(value), Double::isFinite, "a vector that is not zero");
      case ROTATION -> rotation(layout, value);
      case SHARES -> shares(layout, value);
      case COVARIANCE -> covariance(layout, value);
      default -> value;
    };
  }

  private static Tensor shares(Broadcasting layout, Tensor value) {
    within(
        Tensor.of(value.entries().stream().reduce(layout.graph()::add).orElseThrow()),
        sum -> Math.abs(sum - 1) <= ROUNDING,
        "shares whose sum is 1");
    return within(value, share -> share >= 0, "at least 0");
  }

  private static Tensor covariance(Broadcasting layout, Tensor value) {
    if (value.isKnown()) {
      Graph graph = layout.graph();
      MatrixAlgebra algebra = new MatrixAlgebra(layout);
      within(
          algebra.diagonal(algebra.cholesky(value)),
          entry -> entry > 0,
          "a positive-definite matrix");
      within(
          layout.map(
              List.of(value, algebra.transpose(value)),
              pair ->
                  graph.apply(
                      Op.AT_MOST,
                      graph.apply(Op.ABS, graph.subtract(pair.get(0), pair.get(1))),
                      graph.multiply(graph.constant(ROUNDING), graph.apply(Op.ABS, pair.get(0))))),
          isEqual -> isEqual == 1,
          "a symmetric matrix");
    }
    return value;
  }

  private static Tensor rotation(Broadcasting layout, Tensor value) {
    if (value.isKnown()) {
      MatrixAlgebra algebra = new MatrixAlgebra(layout);
      String wanted = "a rotation matrix, to six decimals";
      List<Tensor> pair =
          List.of(
              algebra.product(algebra.transpose(value), value),
              algebra.identity(value.shape().get(1)));
      within(
          layout.map(pair, own -> layout.graph().subtract(own.get(0), own.get(1))),
          gap -> Math.abs(gap) <= 10 * ROUNDING,
          wanted);
      if (value.shape().equals(List.of(3, 3))) {
        List<Tensor> rows =
            Lists.transform(
                Lists.partition(value.entries(), 3),
                row -> Tensor.of(value.rows(), List.of(3), row));
        within(
            algebra.dot(algebra.cross(rows.get(0), rows.get(1)), rows.get(2)),
            determinant -> determinant > 0,
            "a rotation, whose determinant is 1");
      }
    }
    return value;
  }

  private static Tensor within(Tensor value, DoublePredicate domain, String wanted) {
    for (Vertex entry : value.entries()) {
      double[] known = entry.variesByPoint() ? new double[0] : Lowering.valuesOf(entry);
      for (int row = 0; row < known.length; row++) {
        if (!domain.test(known[row])) {
          throw new InvalidInputException(
              (value.shape().isEmpty() && Double.isFinite(known[row])
                      ? "has " + known[row]
                      : "is wrong")
                  + (entry.variesByRow() ? " in row " + (row + 1) : "")
                  + "; it must be "
                  + wanted);
        }
      }
    }
    return value;
  }

  /** Returns the arguments that were given, by name. */
  Map<String, Tensor> values() {
    return values;
  }

  @Override
  public int size(String argument) {
    return sizes.getOrDefault(argument, 0);
  }

  @Override
  public OptionalDouble fixed(String argument) {
    return Stream.ofNullable(values.get(argument))
        .filter(value -> value.isNumber() && value.isKnown())
        .mapToDouble(value -> Lowering.valuesOf(value.number())[0])
        .findAny();
  }

  @Override
  public int columns(String argument) {
    List<Integer> shape = requireNonNull(values.get(argument)).shape();
    return shape.isEmpty() ? 1 : shape.get(shape.size() - 1);
  }

  @Override
  public Optional<String> word(String argument) {
    return Optional.ofNullable(values.get(argument))
        .flatMap(value -> value.text().stream().findFirst());
  }

  @Override
  public Optional<Manifold> space(String argument) {
    return Optional.ofNullable(values.get(argument)).map(Tensor::space);
  }
}
