package org.riemannstein.expressions.graph;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.NumberFunction;

/**
 * Makes vertices, sharing equal ones, folding constants and turning small powers into products. It
 * serves one thread at a time.
 */
public final class Graph {
  /** More would take minutes to compile, and gigabytes. */
  public static final int MOST_VERTICES = 3_000_000;

  /** Constants within this and its inverse can be multiplied without overflow or underflow. */
  static final double MODERATE = 1e100;

  private static final int LARGEST_EXPANDED_POWER = 16;

  /** Keyed by lists, since a record's first hashCode costs a bootstrap at start-up. */
  private final Map<List<Object>, Vertex> shared = new HashMap<>();

  private final boolean isAsWritten;

  private Graph(boolean isAsWritten) {
    this.isAsWritten = isAsWritten;
  }

  /**
   * Returns a graph for formulas as they are written. It folds no constant that a log might still
   * rescue, such as exp(1000).
   */
  public static Graph asWritten() {
    return new Graph(true);
  }

  /** Returns a graph for formulas as they are evaluated. */
  public static Graph folding() {
    return new Graph(false);
  }

  /** Returns a number. */
  public Vertex constant(double value) {
    return share(Op.CONSTANT, List.of(), value, Vertex.Payload.of(value));
  }

  /** Returns one of the numbers that an evaluation is given. */
  public Vertex input(int index) {
    return share(Op.INPUT, List.of(), index, Vertex.Payload.of(index));
  }

  /** Returns a number for each row. The array must not change. */
  public Vertex column(double[] values) {
    return share(Op.COLUMN, List.of(), values, new Vertex.Payload(0, null, values, new int[0]));
  }

  /** Returns, for each row, the source at that row's position. No source may vary by row. */
  public Vertex gather(List<Vertex> sources, int[] positions) {
    if (sources.stream().allMatch(Vertex::isConstant)) {
      return column(Arrays.stream(positions).mapToDouble(k -> sources.get(k).number).toArray());
    }
    return share(
        Op.GATHER,
        sources,
        Ints.asList(positions),
        new Vertex.Payload(0, null, new double[0], positions));
  }

  /** Returns the sum of a vertex over so many rows. */
  public Vertex sum(Vertex body, int rows) {
    return reduction(Op.ROW_SUM, body, rows);
  }

  Vertex reduction(Op op, Vertex body, int rows) {
    return share(op, List.of(body), rows, Vertex.Payload.of(rows));
  }

  /**
   * Returns, for each source of a gather, the sum of a vertex over the rows that take that source.
   */
  List<Vertex> scatter(Vertex body, Vertex gather) {
    int count = gather.operands.size();
    if (body.isConstant() || (body.variesByRow && !body.variesByPoint)) {
      double[] totals = new double[count];
      int[] positions = gather.payload.positions();
      double[] terms =
          body.isConstant()
              ? Arrays.stream(positions).mapToDouble(row -> body.number).toArray()
              : BlockOps.evaluate(body);
      for (int row = 0; row < positions.length; row++) {
        totals[positions[row]] += terms[row];
      }
      return Arrays.stream(totals).mapToObj(this::constant).toList();
    }
    Vertex sums =
        share(
            Op.SCATTER,
            List.of(body),
            gather,
            new Vertex.Payload(count, null, new double[0], gather.payload.positions()));
    return IntStream.range(0, count)
        .mapToObj(k -> share(Op.ELEMENT, List.of(sums), k, Vertex.Payload.of(k)))
        .toList();
  }

  /** Returns a function's value. Calls are shared by the function's name. */
  public Vertex call(NumberFunction function, List<Vertex> operands) {
    if (operands.stream().allMatch(Vertex::isConstant)) {
      double value =
          function.value(operands.stream().mapToDouble(operand -> operand.number).toArray());
      if (!isAsWritten || !(function instanceof LikelihoodFunction)) {
        return constant(value);
      }
    }
    return share(
        Op.CALL,
        operands,
        function.name(),
        new Vertex.Payload(0, function, new double[0], new int[0]));
  }

  /** Returns a vertex of another graph, or of this one, with other operands. */
  Vertex like(Vertex model, List<Vertex> operands) {
    return switch (model.op) {
      case CONSTANT -> constant(model.number);
      case INPUT -> input((int) model.number);
      case COLUMN -> column(model.payload.column());
      case GATHER -> gather(operands, model.payload.positions());
      case CALL -> call(requireNonNull(model.payload.function()), operands);
      case ROW_SUM, ROW_SHIFT -> reduction(model.op, operands.get(0), model.rows);
      default -> apply(model.op, operands.toArray(Vertex[]::new));
    };
  }

  /** Returns an operation's value. */
  public Vertex apply(Op op, Vertex... operands) {
    boolean folds = true;
    double[] numbers = new double[3];
    for (int k = 0; k < operands.length; k++) {
      folds &= operands[k].isConstant();
      numbers[k] = operands[k].number;
    }
    if (folds) {
      double value = op.apply(numbers[0], numbers[1], numbers[2]);
      boolean mayLoseScale =
          ScaledArithmetic.GROWING.contains(op)
              && !(op == Op.MULTIPLY && (numbers[0] == 0 || numbers[1] == 0));
      // A logistic loses its digits near either end, and its logs do not.
      if (!isAsWritten || (op != Op.LOGISTIC && (!mayLoseScale || isModerate(Math.abs(value))))) {
        return constant(value);
      }
    }
    Vertex simpler = simplify(op, operands);
    return simpler != null ? simpler : share(op, List.of(operands));
  }

  static boolean isModerate(double positive) {
    return positive < MODERATE && positive > 1 / MODERATE;
  }

  Vertex logAddExp(Vertex a, Vertex b) {
    return apply(Op.LOG_ADD_EXP, a, b, apply(Op.LOG1P, apply(Op.DECAY, a, b)));
  }

  private @Nullable Vertex simplify(Op op, Vertex[] operands) {
    Vertex a = operands[0];
    Vertex last = operands[operands.length - 1];
    return switch (op) {
      case ADD -> commuting(op, 0, a, last);
      case MULTIPLY ->
          a.isConstant()
              ? multiple(a, last)
              : last.isConstant() ? multiple(last, a) : commuting(op, 1, a, last);
      case CHAIN ->
          a.is(0) || last.is(0)
              ? constant(0)
              : a.isConstant() && Double.isFinite(a.number) ? multiply(a, last) : null;
      case SUBTRACT -> add(a, negate(last));
      case DIVIDE -> last.is(1) ? a : null;
      case POW -> last.isConstant() ? power(a, last.number) : null;
      case IF -> choice(a, operands[1], last);
      default -> null;
    };
  }

  /** The constant comes first. Signs merge with it, which loses no digit. */
  private Vertex multiple(Vertex factor, Vertex other) {
    if (other.op == Op.MULTIPLY
        && other.operand(0).isConstant()
        && (factor.is(-1) || other.operand(0).is(-1))) {
      return multiply(constant(factor.number * other.operand(0).number), other.operand(1));
    }
    return factor.is(1) ? other : share(Op.MULTIPLY, List.of(factor, other));
  }

  private Vertex commuting(Op op, double identity, Vertex a, Vertex b) {
    if (a.is(identity) || b.is(identity)) {
      return a.is(identity) ? b : a;
    }
    return share(op, a.id <= b.id ? List.of(a, b) : List.of(b, a));
  }

  private Vertex share(Op op, List<Vertex> operands) {
    return share(op, operands, 0, Vertex.Payload.NONE);
  }

  private Vertex share(Op op, List<Vertex> operands, Object identity, Vertex.Payload payload) {
    if (shared.size() >= MOST_VERTICES) {
      throw new InvalidInputException(
          "the formula needs over "
              + MOST_VERTICES
              + " operations outside its sums over rows; use fewer parameters or smaller matrices");
    }
    return shared.computeIfAbsent(
        List.of(op, operands, identity), key -> new Vertex(shared.size(), op, operands, payload));
  }

  /** Returns a + b. */
  public Vertex add(Vertex a, Vertex b) {
    return apply(Op.ADD, a, b);
  }

  /** Returns a − b. */
  public Vertex subtract(Vertex a, Vertex b) {
    return apply(Op.SUBTRACT, a, b);
  }

  /** Returns a · b. */
  public Vertex multiply(Vertex a, Vertex b) {
    return apply(Op.MULTIPLY, a, b);
  }

  /** Returns a / b. */
  public Vertex divide(Vertex a, Vertex b) {
    return apply(Op.DIVIDE, a, b);
  }

  /** Returns −a. */
  public Vertex negate(Vertex a) {
    return multiply(constant(-1), a);
  }

  private static @Nullable Vertex choice(Vertex condition, Vertex yes, Vertex no) {
    if (yes == no || condition.is(0)) {
      return no;
    }
    return condition.isConstant() && !Double.isNaN(condition.number) ? yes : null;
  }

  private @Nullable Vertex power(Vertex base, double exponent) {
    if (exponent == 0.5) {
      return apply(Op.SQRT, base);
    }
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > LARGEST_EXPANDED_POWER) {
      return null;
    }
    Vertex product = constant(1);
    Vertex square = base;
    for (int bits = (int) Math.abs(exponent); bits > 0; bits /= 2) {
      product = bits % 2 == 1 ? multiply(product, square) : product;
      square = multiply(square, square);
    }
    return exponent < 0 ? divide(constant(1), product) : product;
  }

  /** Returns what makes something from this graph when it is first asked for, from any thread. */
  public <T> Supplier<T> lazily(Supplier<T> maker) {
    return Suppliers.memoize(
        () -> {
          synchronized (this) {
            return maker.get();
          }
        });
  }
}
