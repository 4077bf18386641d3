package org.riemannstein.estimators;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Estimator;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.Arguments;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.api.plugin.Parameter;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.linalg.Regression;
import org.riemannstein.core.sample.Autocorrelation;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.stein.Margin;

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
    public List<Fit> estimate(Problem problem) {
      int[] rows = problem.sequence();
      List<double[]> columns = monomials.at(problem, rows);
      List<double[]> integrands =
          problem.integrands().stream().map(values -> Order.pick(values, rows)).toList();
      if (penalty.equals(NONE)) {
        Regression shared = penalized(columns, new double[columns.size()], rows.length);
        return integrands.stream().map(values -> fit(problem, shared, values)).toList();
      }
      return integrands.stream()
          .map(
              values -> {
                Shrinkage shrinkage =
                    Shrinkage.crossValidated(
                        columns, values, penalty.equals(LASSO), problem.workers());
                return fit(problem, penalized(columns, shrinkage.ridges(), rows.length), values)
                    .withDetail("lambda", shrinkage.lambda());
              })
          .toList();
    }

    /** A ridge on a coefficient is one more row, and an infinite one drops its column. */
    private static Regression penalized(List<double[]> columns, double[] ridges, int rows) {
      List<double[]> longer = new ArrayList<>();
      for (int j = 0; j < ridges.length; j++) {
        if (Double.isFinite(ridges[j])) {
          double[] column = Arrays.copyOf(columns.get(j), rows + ridges.length);
          column[rows + j] = Math.sqrt(ridges[j]);
          longer.add(column);
        }
      }
      double[] ones = new double[rows + ridges.length];
      Arrays.fill(ones, 0, rows, 1);
      return new Regression(longer, ones);
    }

    private static Fit fit(Problem problem, Regression regression, double[] values) {
      if (!regression.isDetermined()) {
        throw Regression.undetermined(problem.size());
      }
      double[] padded = Arrays.copyOf(values, regression.constant().length);
      double[] rowWeights =
          Vectors.times(
              1 / Vectors.dot(regression.constant(), regression.constant()), regression.constant());
      double[] residual = regression.residual(padded);
      double[] leverage = regression.leverage();
      double[] shifts =
          IntStream.range(0, values.length)
              .mapToDouble(i -> rowWeights[i] * residual[i] / (1 - leverage[i]))
              .toArray();
      int[] rows = problem.sequence();
      double[] weights = new double[problem.size()];
      for (int i = 0; i < rows.length; i++) {
        weights[rows[i]] += rowWeights[i];
      }
      Fit fit = Fit.of(regression.intercept(padded), () -> weights);
      if (problem.origin() == Points.Origin.DESIGN) {
        return fit.withWarning(
            WarningCode.NO_MARGIN.warning(
                "zero-variance averages what its polynomials miss, which is sound only on draws"
                    + " from the density; use exact, hmc or metropolis points, or semi-exact"));
      }
      double inflation =
          problem.origin() == Points.Origin.INDEPENDENT
              ? 1
              : shifts.length / Autocorrelation.effectiveSize(shifts);
      double margin =
          WIDTH * Vectors.norm(shifts) * Math.sqrt(inflation)
              + 16 * Margin.roundingOfValues(rowWeights, padded);
      return Double.isFinite(margin) ? fit.withMargin(margin) : fit;
    }
  }
}
