package org.riemannstein.expressions;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.MatrixSpace;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.expressions.arrays.Broadcasting;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Op;
import org.riemannstein.expressions.graph.Vertex;

/**
 * The function angle(a, b), whose arguments are the entries of a and then those of b. Its slope is
 * taken to be 0 where it has none: at equal points, and at opposite ones.
 */
record AngleBetween(Kind kind, Tensor first, Tensor second) implements NumberFunction {
  /** What the entries stand for. */
  enum Kind {
    DIRECTIONS,
    ROTATIONS,
    ANGLES
  }

  static Tensor of(Graph graph, List<Tensor> pair) {
    Tensor first = pair.get(0);
    Tensor second = pair.get(1);
    Kind kind =
        kindOf(first, second)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "needs two directions, two rotations of size 2 or 3, or two sets of angles;"
                            + " name one such factor of the manifold"));
    Vertex angle =
        graph.call(
            new AngleBetween(kind, first, second),
            Stream.concat(first.entries().stream(), second.entries().stream()).toList());
    return Tensor.of(
        Broadcasting.sharedRows(List.of(first.rows(), second.rows())), List.of(), List.of(angle));
  }

  /** Returns what the vectors stand for, unless no angle lies between them. */
  private static Optional<Kind> kindOf(Tensor first, Tensor second) {
    List<Optional<Kind>> stated =
        Stream.of(first, second)
            .filter(vector -> vector.space() != null)
            .map(AngleBetween::kindOf)
            .distinct()
            .toList();
    if (stated.isEmpty()) {
      // Nine bare numbers may be a direction or a rotation.
      return first.shape().equals(List.of(3, 3)) || first.shape().equals(List.of(2, 2))
          ? Optional.of(Kind.ROTATIONS)
          : Optional.of(Kind.DIRECTIONS).filter(kind -> first.size() > 1 && first.size() != 9);
    }
    return stated.size() == 1 ? stated.get(0) : Optional.empty();
  }

  private static Optional<Kind> kindOf(Tensor vector) {
    if (IntStream.range(0, vector.size()).allMatch(vector::isAngle)) {
      return Optional.of(Kind.ANGLES);
    }
    Manifold space = requireNonNull(vector.space());
    int columns = space.as(MatrixSpace.class).map(MatrixSpace::columns).orElse(1);
    if (columns > 1) {
      return Optional.of(Kind.ROTATIONS).filter(kind -> space.has(Angular.class) && columns <= 3);
    }
    return Optional.of(Kind.DIRECTIONS)
        .filter(
            kind ->
                vector.size() > 1
                    && vector.size() == space.ambientDimension()
                    && Factor.leavesOf(space).size() == 1);
  }

  /** The graph shares calls by name, so the name holds all that the arguments do not. */
  @Override
  public String name() {
    return "angle" + List.of(kind, symmetryOf(first).isPresent(), symmetryOf(second).isPresent());
  }

  @Override
  public int arity() {
    return 2 * first.size();
  }

  @Override
  public double value(double[] arguments) {
    return between(half(arguments, 0), nearestTo(0, arguments));
  }

  @Override
  public double partial(int index, double[] arguments, double value) {
    int side = index / first.size();
    int entry = index % first.size();
    double[] own = half(arguments, side);
    double[] other = nearestTo(side, arguments);
    return switch (kind) {
      case ANGLES -> Op.chain(turn(own[entry], other[entry]), 1 / value);
      case DIRECTIONS -> directionSlope(own, other, entry);
      case ROTATIONS -> rotationSlope(own, other, entry);
    };
  }

  private double[] half(double[] arguments, int side) {
    return Arrays.copyOfRange(arguments, side * first.size(), (side + 1) * first.size());
  }

  /**
   * Returns the copy of the other argument, under the symmetries of both, that is nearest to one
   * side's.
   */
  private double[] nearestTo(int side, double[] arguments) {
    double[] point = half(arguments, 1 - side);
    Optional<Symmetry> one = symmetryOf(first);
    Optional<Symmetry> other = symmetryOf(second);
    if (one.isEmpty() && other.isEmpty()) {
      return point;
    }
    Coordinates coordinates =
        requireNonNull((one.isPresent() ? first : second).space()).coordinates();
    double[] from = coordinates.toPoint(point);
    double[] to = coordinates.toPoint(half(arguments, side));
    if (one.isEmpty() || other.isEmpty()) {
      return coordinates.fromPoint(one.or(() -> other).orElseThrow().nearestCopy(from, to));
    }
    // Two groups need not commute, so this side's is applied last.
    Symmetry last = (side == 0 ? one : other).orElseThrow();
    return coordinates.fromPoint(
        (side == 0 ? other : one)
            .orElseThrow().copies(from).stream()
                .map(copy -> last.nearestCopy(copy, to))
                .min(Comparator.comparingDouble(copy -> Vectors.squaredDistance(copy, to)))
                .orElseThrow());
  }

  private static Optional<Symmetry> symmetryOf(Tensor vector) {
    Manifold space = vector.space();
    return space == null ? Optional.empty() : space.as(Symmetry.class);
  }

  private double between(double[] a, double[] b) {
    if (kind == Kind.DIRECTIONS) {
      return UnitSphere.angle(direction(a), direction(b));
    }
    if (kind == Kind.ROTATIONS) {
      return Math.atan2(sine(skew(a, b)), cosine(a, b));
    }
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      double turn = turn(a[k], b[k]);
      sum += turn * turn;
    }
    return Math.sqrt(sum);
  }

  private static double turn(double a, double b) {
    return Math.IEEEremainder(a - b, 2 * Math.PI);
  }

  /** A zero vector has none, and gives NaN. */
  private static double[] direction(double[] vector) {
    return Vectors.times(1 / Vectors.norm(vector), vector);
  }

  private static double directionSlope(double[] a, double[] b, int entry) {
    double[] from = direction(a);
    double[] chord = Vectors.plus(direction(b), -1, from);
    double[] toward = Vectors.plus(chord, -Vectors.dot(chord, from), from);
    return Op.chain(-toward[entry], 1 / (Vectors.norm(toward) * Vectors.norm(a)));
  }

  private static double rotationSlope(double[] a, double[] b, int entry) {
    int size = rows(a);
    double[] skew = skew(a, b);
    double sine = sine(skew);
    double cosine = cosine(a, b);
    double rise = 0;
    for (int j = 0; j < size; j++) {
      rise += skew[entry % size * size + j] * b[entry / size * size + j];
    }
    return sine == 0
        ? 0
        : (cosine * rise / sine - sine * b[entry]) / (sine * sine + cosine * cosine);
  }

  /** Returns AᵀB − BᵀA. */
  private static double[] skew(double[] a, double[] b) {
    int size = rows(a);
    double[] skew = new double[a.length];
    for (int i = 1; i < size; i++) {
      for (int j = 0; j < i; j++) {
        for (int row = 0; row < a.length; row += size) {
          skew[i * size + j] += a[row + i] * b[row + j] - a[row + j] * b[row + i];
        }
        skew[j * size + i] = -skew[i * size + j];
      }
    }
    return skew;
  }

  /** Returns twice the sine of the angle of rotation. */
  private static double sine(double[] skew) {
    return Math.sqrt(Vectors.dot(skew, skew) / 2);
  }

  /** Returns twice its cosine. */
  private static double cosine(double[] a, double[] b) {
    return Vectors.dot(a, b) - (rows(a) - 2);
  }

  private static int rows(double[] matrix) {
    return matrix.length == 4 ? 2 : 3;
  }
}
