package org.riemannstein.manifold.euclidean.internal;

import static org.riemannstein.api.law.LawArgument.Kind.COVARIANCE;
import static org.riemannstein.api.law.LawArgument.Kind.MATRIX;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE;
import static org.riemannstein.api.law.LawArgument.Kind.POSITIVE_VECTOR;
import static org.riemannstein.api.law.LawArgument.Kind.SIZE;
import static org.riemannstein.api.law.LawArgument.Kind.VECTOR;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.law.Law;
import org.riemannstein.api.law.LawArgument;
import org.riemannstein.api.law.LawRequest;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.plugin.LawPlugin;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.manifold.euclidean.PositiveDefinite;
import org.riemannstein.manifold.euclidean.Simplex;

/** Laws of vectors and matrices in flat spaces. */
public final class VectorLaws {
  private static final String NORMAL =
      "z = solve_lower(factor, x - mean)\n"
          + " -0.5 * dot(z, z) - sum(log(diag(factor))) - size(mean) * log(2 * pi) / 2";

  private VectorLaws() {}

  /** Provides {@code dirichlet}. */
  @AutoService(LawPlugin.class)
  public static final class DirichletLaw extends LawPlugin {
    public DirichletLaw() {
      super("dirichlet", "Shares that sum to 1.", LawArgument.of("alpha", POSITIVE_VECTOR));
    }

    @Override
    public Law create(LawRequest request) {
      return Law.on(
          Simplex.ofSize(request.size("alpha")),
          "sum(xlogy(alpha - 1, x)) + lgamma(sum(alpha)) - sum(lgamma(alpha))",
          VectorLaws::drawShares);
    }
  }

  /** Provides {@code multi_normal}. */
  @AutoService(LawPlugin.class)
  public static final class MultiNormalLaw extends LawPlugin {
    public MultiNormalLaw() {
      super(
          "multi_normal",
          "The normal law of a vector.",
          LawArgument.of("mean", VECTOR),
          LawArgument.of("covariance", COVARIANCE));
    }

    @Override
    public Law create(LawRequest request) {
      Euclidean space = Euclidean.ofDimension(side(request, "covariance", request.size("mean")));
      return Law.on(
              space,
              "factor = cholesky(covariance)\n" + NORMAL,
              (a, random) -> drawNormal(a[0], cholesky(a[1]), random))
          .withLocation("mean", "sqrt(diag(covariance))");
    }
  }

  /** Provides {@code multi_normal_cholesky}. */
  @AutoService(LawPlugin.class)
  public static final class MultiNormalCholeskyLaw extends LawPlugin {
    public MultiNormalCholeskyLaw() {
      super(
          "multi_normal_cholesky",
          "multi_normal, by its covariance's lower triangular factor.",
          LawArgument.of("mean", VECTOR),
          LawArgument.of("factor", MATRIX));
    }

    @Override
    public Law create(LawRequest request) {
      Euclidean space = Euclidean.ofDimension(side(request, "factor", request.size("mean")));
      return Law.on(space, NORMAL, (a, random) -> drawNormal(a[0], square(a[1]), random))
          .withLocation("mean", "sqrt(diag(factor @ transpose(factor)))");
    }
  }

  /** Provides {@code multi_student_t}. */
  @AutoService(LawPlugin.class)
  public static final class MultiStudentTLaw extends LawPlugin {
    public MultiStudentTLaw() {
      super(
          "multi_student_t",
          "Student's t of a vector.",
          LawArgument.of("df", POSITIVE),
          LawArgument.of("location", VECTOR),
          LawArgument.of("scale", COVARIANCE));
    }

    @Override
    public Law create(LawRequest request) {
      Euclidean space = Euclidean.ofDimension(side(request, "scale", request.size("location")));
      return Law.on(
              space,
              "L = cholesky(scale)\n"
                  + " z = solve_lower(L, x - location)\n"
                  + " h = size(location) / 2\n"
                  + "-(df / 2 + h) * log1p(dot(z, z) / df) - sum(log(diag(L))) + lgamma(h) -"
                  + " LOG_BETA(df / 2, h) - h * log(pi * df)",
              (a, random) ->
                  drawNormal(
                      a[1],
                      cholesky(a[2]).scalarMultiply(Variates.studentScale(a[0][0], random)),
                      random))
          .withLocation("location", "sqrt(diag(scale))")
          .withFunctions(GammaFamily.values());
    }
  }

  /** Provides {@code wishart}. */
  @AutoService(LawPlugin.class)
  public static final class WishartLaw extends LawPlugin {
    public WishartLaw() {
      super(
          "wishart",
          "A positive-definite matrix of mean df * scale.",
          LawArgument.of("df", POSITIVE),
          LawArgument.of("scale", COVARIANCE));
    }

    @Override
    public Law create(LawRequest request) {
      return wishart(request.size("scale"), "scale", "x", UnaryOperator.identity());
    }
  }

  /** Provides {@code inverse_wishart}. */
  @AutoService(LawPlugin.class)
  public static final class InverseWishartLaw extends LawPlugin {
    public InverseWishartLaw() {
      super(
          "inverse_wishart",
          "The inverse of a Wishart matrix.",
          LawArgument.of("df", POSITIVE),
          LawArgument.of("scale", COVARIANCE));
    }

    @Override
    public Law create(LawRequest request) {
      return wishart(
          request.size("scale"),
          "x",
          "scale",
          root -> new LUDecomposition(root, 0).getSolver().getInverse().transpose());
    }
  }

  /** Provides {@code lkj_corr}. */
  @AutoService(LawPlugin.class)
  public static final class LkjCorrLaw extends LawPlugin {
    public LkjCorrLaw() {
      super(
          "lkj_corr",
          "A correlation matrix, in proportion to det^(eta - 1).",
          LawArgument.of("size", SIZE),
          LawArgument.of("eta", POSITIVE));
    }

    @Override
    public Law create(LawRequest request) {
      CorrelationMatrices space = new CorrelationMatrices(request.size("size"));
      return Law.on(
              space,
              "k = "
                  + upTo(space.size() - 1)
                  + "\n"
                  + " 2 * (eta - 1) * sum(log(diag(cholesky(x)))) - dot(k, LOG_BETA(0.5, eta + (k -"
                  + " 1) / 2))",
              (a, random) -> space.drawLkj(a[1][0], random))
          .withFunctions(GammaFamily.values());
    }
  }

  /** Returns the formula of the vector 1, 2, …. */
  static String upTo(int size) {
    return IntStream.rangeClosed(1, size).boxed().toList().toString();
  }

  private static int side(LawRequest request, String matrix, int size) {
    if (request.size(matrix) != size || request.columns(matrix) != size) {
      throw new InvalidInputException(
          "has a vector of "
              + size
              + " numbers, and a "
              + matrix
              + " of "
              + request.size(matrix)
              + " x "
              + request.columns(matrix)
              + "; give it "
              + size
              + " rows and columns");
    }
    return size;
  }

  /**
   * The law and its inverse differ in which matrix divides the other, and in how Bartlett's factor
   * is used.
   */
  private static Law wishart(
      int size, String divisor, String dividend, UnaryOperator<RealMatrix> turn) {
    String formula =
        "n = "
            + size
            + "\n L = cholesky("
            + divisor
            + ")\n U = cholesky("
            + dividend
            + ")\n"
            + " A = solve_lower(L, U)\n"
            + "df * (sum(log(diag(U))) - sum(log(diag(L)))) - (n + 1) * sum(log(diag(cholesky(x))))"
            + " - dot(A, A) / 2 - df * n / 2 * log(2) - n * (n - 1) / 4 * log(pi) - sum(lgamma((df"
            + " + 1 - "
            + upTo(size)
            + ") / 2)) + if(df > n - 1, 0, -inf)";
    return Law.on(
        PositiveDefinite.ofSize(size),
        formula,
        (a, random) -> {
          RealMatrix root = cholesky(a[1]).multiply(turn.apply(bartlett(size, a[0][0], random)));
          return Arrays.stream(root.multiply(root.transpose()).getData())
              .flatMapToDouble(Arrays::stream)
              .toArray();
        });
  }

  private static RealMatrix bartlett(int size, double df, RandomGenerator random) {
    if (!(df > size - 1)) {
      throw new InvalidInputException(
          "a Wishart law of "
              + size
              + " rows has a df of "
              + df
              + "; give one above "
              + (size - 1));
    }
    double[][] factor = new double[size][];
    for (int i = 0; i < size; i++) {
      factor[i] = Arrays.copyOf(Vectors.gaussian(i, random), size);
      factor[i][i] =
          Math.sqrt(Math.max(Double.MIN_NORMAL, 2 * Variates.gamma((df - i) / 2, random)));
    }
    return MatrixUtils.createRealMatrix(factor);
  }

  private static double[] drawShares(double[][] alpha, RandomGenerator random) {
    double[] logs =
        Arrays.stream(alpha[0]).map(shape -> Variates.logGamma(shape, random)).toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    return Vectors.times(1 / Arrays.stream(weights).sum(), weights);
  }

  private static double[] drawNormal(double[] mean, RealMatrix factor, RandomGenerator random) {
    return new Gaussian(Coordinates.numbered("x", mean.length), mean, Gaussian.lowerRows(factor))
        .draw(random);
  }

  /** The symmetry was checked when the model was read. */
  private static RealMatrix cholesky(double[] entries) {
    return new CholeskyDecomposition(square(entries), Double.POSITIVE_INFINITY, 0).getL();
  }

  private static RealMatrix square(double[] entries) {
    int size = (int) Math.round(Math.sqrt(entries.length));
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, size)
            .mapToObj(i -> Arrays.copyOfRange(entries, i * size, (i + 1) * size))
            .toArray(double[][]::new));
  }
}
