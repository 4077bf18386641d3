package org.riemannstein.manifold.matrix.internal;

import static org.riemannstein.api.law.LawArgument.Kind.MATRIX;
import static org.riemannstein.api.law.LawArgument.Kind.NON_NEGATIVE;
import static org.riemannstein.api.law.LawArgument.Kind.ROTATION;
import static org.riemannstein.api.law.LawArgument.Kind.SIZE;
import static org.riemannstein.api.law.LawArgument.Kind.WORD;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.law.LogKummer;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.manifold.matrix.Grassmann;
import org.riemannstein.manifold.matrix.Rotations;
import org.riemannstein.manifold.matrix.Stiefel;

/** Laws of rotations, frames and subspaces. */
public final class RotationLaws {
  private static final Rotations SPATIAL = Rotations.ofSize(3);

  private RotationLaws() {}

  /** Provides {@code uniform_rotation}. */
  @AutoService(LawPlugin.class)
  public static final class UniformRotationLaw extends LawPlugin {
    public UniformRotationLaw() {
      super(
          "uniform_rotation",
          "A rotation with no preferred value, 3 x 3 by default, with any crystal symmetry.",
          LawArgument.of("size", SIZE).optional(),
          LawArgument.of("symmetry", WORD).optional());
    }

    @Override
    public Law create(LawRequest request) {
      int size = request.size("size") == 0 ? 3 : atMost(request, "size", 20);
      Optional<Rotations> crystal = request.word("symmetry").map(Rotations::withSymmetry);
      if (crystal.isPresent() && size != 3) {
        throw new InvalidInputException(
            "has a symmetry, which is for 3 x 3 rotations; leave out the size or the symmetry");
      }
      return uniform(crystal.orElseGet(() -> Rotations.ofSize(size)));
    }
  }

  /** Provides {@code uniform_frame}. */
  @AutoService(LawPlugin.class)
  public static final class UniformFrameLaw extends LawPlugin {
    public UniformFrameLaw() {
      super(
          "uniform_frame",
          "Orthonormal columns with no preferred value.",
          LawArgument.of("rows", SIZE),
          LawArgument.of("columns", SIZE));
    }

    @Override
    public Law create(LawRequest request) {
      return uniform(Stiefel.of(atMost(request, "rows", 100), atMost(request, "columns", 20)));
    }
  }

  /** Provides {@code uniform_subspace}. */
  @AutoService(LawPlugin.class)
  public static final class UniformSubspaceLaw extends LawPlugin {
    public UniformSubspaceLaw() {
      super(
          "uniform_subspace",
          "A subspace with no preferred value, as its projector.",
          LawArgument.of("size", SIZE),
          LawArgument.of("rank", SIZE));
    }

    @Override
    public Law create(LawRequest request) {
      return uniform(Grassmann.of(atMost(request, "size", 20), request.size("rank")));
    }
  }

  /** Provides {@code langevin}. */
  @AutoService(LawPlugin.class)
  public static final class LangevinLaw extends LawPlugin {
    public LangevinLaw() {
      super(
          "langevin",
          "A 3 x 3 rotation, in proportion to exp(kappa * trace(mean' x)), averaged over any"
              + " symmetric copies.",
          LawArgument.of("mean", ROTATION),
          LawArgument.of("kappa", NON_NEGATIVE),
          LawArgument.of("symmetry", WORD).optional());
    }

    @Override
    public Law create(LawRequest request) {
      requireSpatial(request, "mean");
      Manifold space =
          request
              .word("symmetry")
              .<Manifold>map(Rotations::withSymmetry)
              .or(() -> request.space("mean").filter(own -> own.has(Symmetry.class)))
              .orElse(SPATIAL);
      List<double[]> group =
          space
              .as(Symmetry.class)
              .map(own -> own.copies(Flat.identity(3)))
              .orElse(List.of(Flat.identity(3)));
      String kernel =
          group.size() == 1
              ? "kappa * (dot(x, mean) - 3)"
              : group.stream()
                  .map(turn -> "exp(kappa * (" + traceWith(turn) + " - 3))")
                  .collect(Collectors.joining(" + ", "T = transpose(x) @ mean\n log(", ")"));
      // The trace is 3 − 4 sin²(θ/2), and under the uniform law that square is Beta(3/2, 1/2).
      LogKummer logMean = LogKummer.ofHalves(3, 4);
      return Law.on(
              space,
              kernel
                  + " - "
                  + logMean.name()
                  + "(-4 * kappa) - "
                  + (SPATIAL.logVolume() + Math.log(group.size())),
              (a, random) ->
                  Flat.times(
                      fisher(Vectors.times(a[1][0], a[0])).draw(random),
                      group.get(random.nextInt(group.size())),
                      3))
          .withFunctions(logMean);
    }
  }

  /** Provides {@code matrix_fisher}. */
  @AutoService(LawPlugin.class)
  public static final class MatrixFisherLaw extends LawPlugin {
    public MatrixFisherLaw() {
      super(
          "matrix_fisher",
          "A 3 x 3 rotation, in proportion to exp(trace(F' x)).",
          LawArgument.of("F", MATRIX));
    }

    @Override
    public Law create(LawRequest request) {
      requireSpatial(request, "F");
      return Law.on(
              SPATIAL,
              "dot(x, F) - log_matrix_fisher(F[1, 1], F[1, 2], F[1, 3], F[2, 1], F[2, 2], F[2, 3],"
                  + " F[3, 1], F[3, 2], F[3, 3])",
              (a, random) -> fisher(a[0]).draw(random))
          .withFunctions(
              NumberFunction.withGradient("log_matrix_fisher", 9, RotationLaws::fisherLogMass));
    }
  }

  private static <M extends Manifold & KnownVolume & UniformDraws> Law uniform(M space) {
    return Law.on(
        space, String.valueOf(-space.logVolume()), (a, random) -> space.drawUniform(random));
  }

  private static int atMost(LawRequest request, String argument, int most) {
    if (request.size(argument) > most) {
      throw new InvalidInputException(
          "for its "
              + argument
              + " has "
              + request.size(argument)
              + "; it must be at most "
              + most);
    }
    return request.size(argument);
  }

  private static void requireSpatial(LawRequest request, String argument) {
    if (request.size(argument) != 3 || request.columns(argument) != 3) {
      throw new InvalidInputException(
          "needs a 3 x 3 matrix as its " + argument + "; for a turn in the plane use von_mises");
    }
  }

  /** Returns the formula of dot(T, turn), without the zeros that most of a turn's entries are. */
  private static String traceWith(double[] turn) {
    return IntStream.range(0, 9)
        .filter(k -> Math.abs(turn[k]) > 1e-9)
        .mapToObj(k -> "(" + turn[k] + ") * T[" + (k / 3 + 1) + ", " + (k % 3 + 1) + "]")
        .collect(Collectors.joining(" + "));
  }

  private static QuaternionBingham fisher(double[] parameter) {
    return new QuaternionBingham(parameter, SPATIAL.nearestPoint(parameter));
  }

  /** The gradient is the mean of x. */
  private static double[] fisherLogMass(double[] parameter) {
    double[] mode = SPATIAL.nearestPoint(parameter);
    QuaternionBingham density = new QuaternionBingham(parameter, mode);
    return DoubleStream.concat(
            DoubleStream.of(Vectors.dot(parameter, mode) + density.logMass()),
            Arrays.stream(density.mean()))
        .toArray();
  }
}
