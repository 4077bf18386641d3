package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.Triangulated;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Regression;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.stein.operator.Margin;

/**
 * Least squares on polynomial control variates, after Assaraf and Caffarel, "Zero-variance
 * principle for Monte Carlo algorithms", Physical Review Letters 83, 1999, and South, Oates, Mira
 * and Drovandi, "Regularized zero-variance control variates", Bayesian Analysis 18, 2023.
 */
@AutoService(EstimatorPlugin.class)
public final class ZeroVariancePlugin extends EstimatorPlugin {
  private static final String NONE = "none";
  private static final String LASSO = "lasso";
  private static final Parameter<String> PENALTY =
      Parameter.word(
          "penalty",
          "How to shrink the coefficients. Cross-validation picks how much.",
          NONE,
          "ridge",
          LASSO);

  /** In standard errors: more than 1.96, since residuals have heavy tails. */
  private static final double WIDTH = 3.5;

  /** Declares the plugin. */
  public ZeroVariancePlugin() {
    super(
        "zero-variance",
        "Polynomial control variates for draws from the density, in linear time and with no"
            + " kernel.",
        Monomials.DEGREE,
        PENALTY);
  }

  @Override
  public boolean supports(Manifold manifold) {
    return !manifold.has(Triangulated.class);
  }

  @Override
  public Estimator create(Arguments arguments, Manifold manifold) {
    return new ZeroVariance(new Monomials(arguments, manifold), arguments.get(PENALTY));
  }

  private record ZeroVariance(Monomials monomials, String penalty) implements Estimator {
    @Override
    public boolean usesKernel() {
      return false;
    }

    @Override
    public long bytesNeeded(int points) {
      return 3L * Double.BYTES * points * monomials.count();
    }

    @Override
    public long heapNeeded(int points, int integrands) {
      long terms = monomials.count();
      return Double.BYTES
          * ((3 * terms + 3L * integrands) * points
              + (penalty.equals(NONE) ? 0 : 4 * terms * terms));
    }

    @Override
    public List<Fit> estimate(Problem problem) {
      int[] all = IntStream.range(0, problem.size()).toArray();
      List<Fit> fits =
          penalty.equals(NONE)
              ? unpenalized(problem)
              : new Shrinkage(problem, monomials.at(problem, all), penalty.equals(LASSO)).fits();
      return problem.origin() == Points.Origin.DESIGN
          ? fits.stream().map(ZeroVariance::withoutMargin).toList()
          : fits;
    }

    private static Fit withoutMargin(Fit fit) {
      Fit bare =
          Fit.of(fit.value(), fit::weights)
              .withWarning(
                  WarningCode.NO_MARGIN.warning(
                      "zero-variance averages what its polynomials miss, which is sound only on"
                          + " draws from the density; use exact, hmc or metropolis points, or"
                          + " semi-exact"));
      Double lambda = fit.details().get("lambda");
      return lambda == null ? bare : bare.withDetail("lambda", lambda);
    }

    private List<Fit> unpenalized(Problem problem) {
      int[] rows = problem.sequence();
      if (problem.manifold().has(FlatSpace.class) && monomials.count() >= problem.size()) {
        throw tooMany(problem);
      }

      double[] roots =
          Arrays.stream(Chains.of(rows.length, problem::chain, problem::rowWeight).weights())
              .map(Math::sqrt)
              .toArray();
      Regression regression =
          new Regression(
              monomials.at(problem, rows).stream()
                  .map(column -> Vectors.times(roots, column))
                  .toList(),
              roots);
      if (!regression.isDetermined()) {
        throw tooMany(problem);
      }
      return problem.integrands().stream()
          .map(
              values ->
                  fit(problem, regression, roots, Vectors.times(roots, Indices.pick(values, rows))))
          .toList();
    }

    private InvalidInputException tooMany(Problem problem) {
      return new InvalidInputException(
          String.format(
              "%s distinct points are too few for the %s polynomials of estimator.degree; lower the"
                  + " degree, add points, or set penalty: lasso",
              problem.size(), monomials.count()));
    }

    private static Fit fit(
        Problem problem, Regression regression, double[] roots, double[] values) {

      double[] rowWeights =
          Vectors.times(
              1 / Vectors.dot(regression.constant(), regression.constant()), regression.constant());
      double[] residual = regression.residual(values);
      double[] leverage = regression.leverage();
      double[] shifts =
          Tabulate.doubles(values.length, i -> rowWeights[i] * residual[i] / (1 - leverage[i]));
      int[] rows = problem.sequence();
      double[] weights = new double[problem.size()];
      for (int i = 0; i < rows.length; i++) {
        weights[rows[i]] += rowWeights[i] * roots[i];
      }
      Fit fit = Fit.of(regression.intercept(values), () -> weights);
      if (2 * regression.basis().size() > problem.size()) {
        fit =
            fit.withWarning(
                WarningCode.TOO_FEW_POINTS.warning(
                    String.format(
                        "%s polynomials are many for %s distinct points, so the fit follows their"
                            + " noise; set penalty: lasso, or lower the degree",
                        regression.basis().size(), problem.size())));
      }
      double inflation =
          problem.origin() == Points.Origin.INDEPENDENT
              ? 1
              : shifts.length / Chains.of(rows.length, problem::chain).effectiveSize(shifts);
      double margin =
          WIDTH * Vectors.norm(shifts) * Math.sqrt(inflation)
              + 16 * Margin.roundingOfValues(rowWeights, values);
      return Double.isFinite(margin) ? fit.withMargin(margin) : fit;
    }
  }
}
