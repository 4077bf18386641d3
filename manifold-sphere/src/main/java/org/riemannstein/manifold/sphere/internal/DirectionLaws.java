package org.riemannstein.manifold.sphere.internal;

import static org.riemannstein.api.law.LawArgument.Kind.DIRECTION;
import static org.riemannstein.api.law.LawArgument.Kind.MATRIX;
import static org.riemannstein.api.law.LawArgument.Kind.NON_NEGATIVE;
import static org.riemannstein.api.law.LawArgument.Kind.NUMBER;
import static org.riemannstein.api.law.LawArgument.Kind.SIZE;
import static org.riemannstein.api.law.LawArgument.Kind.WORD;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.formula.NumberFunction;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.law.LogKummer;
import org.riemannstein.api.manifold.Symmetry;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.manifold.sphere.Sphere;

/** Laws of directions and axes. */
public final class DirectionLaws {
  private DirectionLaws() {}

  /** Provides {@code uniform_sphere}. */
  @AutoService(LawPlugin.class)
  public static final class UniformSphereLaw extends LawPlugin {
    public UniformSphereLaw() {
      super(
          "uniform_sphere",
          "A direction with no preferred value, on the 2-sphere by default; \"axial\" makes x and"
              + " -x one point.",
          LawArgument.of("dimension", SIZE).optional(),
          LawArgument.of("symmetry", WORD).optional());
    }

    @Override
    public Law create(LawRequest request) {
      Optional<String> word = request.word("symmetry");
      if (word.isPresent() && !word.get().equals("axial")) {
        throw new InvalidInputException(
            "cannot have the symmetry '" + word.get() + "'; write \"axial\", or leave it out");
      }
      Sphere sphere =
          Sphere.ofDimension(request.size("dimension") == 0 ? 2 : request.size("dimension"));
      return on(
          word.isPresent() ? sphere.axial() : sphere,
          "0",
          (a, random) -> sphere.drawUniform(random));
    }
  }

  /** Provides {@code von_mises_fisher}. */
  @AutoService(LawPlugin.class)
  public static final class VonMisesFisherLaw extends LawPlugin {
    public VonMisesFisherLaw() {
      super(
          "von_mises_fisher",
          "A direction, in proportion to exp(kappa * dot(x, mean)).",
          LawArgument.of("mean", DIRECTION),
          LawArgument.of("kappa", NON_NEGATIVE));
    }

    @Override
    public Law create(LawRequest request) {
      Sphere sphere = directionsLike(request, "mean");
      LogKummer logMean = LogKummer.ofHalves(sphere.dimension(), 2 * sphere.dimension());
      return on(
              sphere,
              "kappa * (dot(x, mean) - 1) - " + logMean.name() + "(-2 * kappa)",
              (a, random) -> new VonMisesFisher(a[0], a[1][0]).draw(random))
          .withFunctions(logMean);
    }
  }

  /** Provides {@code watson}. */
  @AutoService(LawPlugin.class)
  public static final class WatsonLaw extends LawPlugin {
    public WatsonLaw() {
      super(
          "watson",
          "An axis, in proportion to exp(kappa * dot(x, axis)^2); a negative kappa gives a girdle.",
          LawArgument.of("axis", DIRECTION),
          LawArgument.of("kappa", NUMBER));
    }

    @Override
    public Law create(LawRequest request) {
      int size = request.size("axis");
      Sphere sphere = Sphere.ofDimension(size - 1);
      LogKummer logMean = LogKummer.ofHalves(1, size);
      return on(
              isAxis(request, "axis") ? sphere.axial() : sphere,
              "kappa * dot(x, axis)^2 - " + logMean.name() + "(kappa)",
              (a, random) -> FisherBingham.watson(a[0], a[1][0]).draw(random))
          .withFunctions(logMean);
    }
  }

  /** Provides {@code bingham}. */
  @AutoService(LawPlugin.class)
  public static final class BinghamLaw extends LawPlugin {
    public BinghamLaw() {
      super("bingham", "An axis, in proportion to exp(x' A x).", LawArgument.of("A", MATRIX));
    }

    @Override
    public Law create(LawRequest request) {
      int size = request.size("A");
      if (request.columns("A") != size || size > 20) {
        throw new InvalidInputException("needs a square matrix of at most 20 rows");
      }
      NumberFunction logMass =
          NumberFunction.withGradient(
              "log_bingham_" + size, size * size, DirectionLaws::binghamLogMass);
      String entries =
          IntStream.range(0, size * size)
              .mapToObj(k -> "A[" + (k / size + 1) + ", " + (k % size + 1) + "]")
              .collect(Collectors.joining(", ", "(", ")"));
      return Law.on(
              Sphere.ofDimension(size - 1),
              "dot(x, A @ x) - " + logMass.name() + entries,
              (a, random) -> FisherBingham.bingham(square(a[0])).draw(random))
          .withFunctions(logMass);
    }
  }

  /** Provides {@code kent}. */
  @AutoService(LawPlugin.class)
  public static final class KentLaw extends LawPlugin {
    public KentLaw() {
      super(
          "kent",
          "von_mises_fisher on the 2-sphere, drawn out along a major axis.",
          LawArgument.of("mean", DIRECTION),
          LawArgument.of("kappa", NON_NEGATIVE),
          LawArgument.of("major", DIRECTION),
          LawArgument.of("ovalness", NON_NEGATIVE));
    }

    @Override
    public Law create(LawRequest request) {
      if (request.size("mean") != 3 || request.size("major") != 3) {
        throw new InvalidInputException(
            "is a law on the 2-sphere; give a mean and a major axis of 3 numbers each");
      }
      return Law.on(
              directionsLike(request, "mean"),
              "minor = unit(cross(mean, major))\n"
                  + " kappa * (dot(x, mean) - 1) + ovalness * (dot(x, cross(minor, mean))^2 -"
                  + " dot(x, minor)^2) - log_kent(kappa, ovalness)",
              (a, random) -> FisherBingham.kent(a[0], a[1][0], a[2], a[3][0]).draw(random))
          .withFunctions(NumberFunction.withGradient("log_kent", 2, DirectionLaws::kentLogMass));
    }
  }

  /** Returns a law from its log density relative to the uniform one. */
  private static Law on(Sphere sphere, String relative, Law.Draws draws) {
    return Law.on(sphere, relative + " - (" + sphere.logVolume() + ")", draws);
  }

  private static boolean isAxis(LawRequest request, String argument) {
    return request.space(argument).filter(space -> space.has(Symmetry.class)).isPresent();
  }

  private static Sphere directionsLike(LawRequest request, String argument) {
    if (isAxis(request, argument)) {
      throw new InvalidInputException(
          "has an axis as its " + argument + ", and tells x from -x; use watson");
    }
    return Sphere.ofDimension(request.size(argument) - 1);
  }

  /** The gradient is the mean of x xᵀ, which is diagonal on the matrix's own axes. */
  private static double[] binghamLogMass(double[] entries) {
    EigenDecomposition parts = FisherBingham.eigen(square(entries));
    double largest = Arrays.stream(parts.getRealEigenvalues()).max().orElseThrow();
    double[] rates =
        Arrays.stream(parts.getRealEigenvalues()).map(value -> largest - value).toArray();
    double logMass = SphereIntegral.log(0, rates);
    double[] squares =
        Arrays.stream(rates)
            .map(rate -> SphereIntegral.meanSquare(0, rates, rate, logMass))
            .toArray();
    RealMatrix moments =
        parts
            .getV()
            .multiply(MatrixUtils.createRealDiagonalMatrix(squares))
            .multiply(parts.getVT());
    return DoubleStream.concat(
            DoubleStream.of(largest + logMass),
            Arrays.stream(moments.getData()).flatMapToDouble(Arrays::stream))
        .toArray();
  }

  private static double[] kentLogMass(double[] shape) {
    double kappa = shape[0];
    double[] rates = {0, -shape[1], shape[1]};
    if (kappa < 0 || shape[1] < 0) {
      return new double[] {Double.NaN, Double.NaN, Double.NaN};
    }
    double logMass = SphereIntegral.log(kappa, rates);
    double[] squares =
        Arrays.stream(rates)
            .map(rate -> SphereIntegral.meanSquare(kappa, rates, rate, logMass))
            .toArray();
    return new double[] {logMass, kappa * squares[0] - 1, squares[1] - squares[2]};
  }

  private static RealMatrix square(double[] entries) {
    int size = (int) Math.round(Math.sqrt(entries.length));
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.copyOfRange(entries, i * size, (i + 1) * size))
            .toArray(double[][]::new));
  }
}
