package org.riemannstein.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.plugin.EstimatorPlugin;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.testkit.GivenArguments;

/** What each estimator promises of its weights, on the draws of {@link EstimatorsTest}. */
class WeightsTest {
  private static final ToDoubleFunction<double[]> COSINE = x -> Math.cos(x[0]);

  /** The characteristic function of a standard normal at 1. */
  private static final double MEAN = Math.exp(-0.5);

  private static double discrepancy(EstimatorPlugin plugin) {
    return EstimatorsTest.fit(plugin, COSINE).discrepancy().orElseThrow();
  }

  @Test
  void noWeightsHaveALowerDiscrepancyThanSteins() {
    double least = discrepancy(new SteinPlugin());
    for (EstimatorPlugin plugin :
        List.of(new SemiExactPlugin(), new SplitPlugin(), new NonNegativePlugin())) {
      assertThat(discrepancy(plugin)).as(plugin.name()).isGreaterThan(least);
    }
  }

  @Test
  void nonNegativeWeightsAreNeverBelowZero() {
    assertThat(Doubles.min(EstimatorsTest.fit(new NonNegativePlugin(), COSINE).weights()))
        .isNotNegative();
  }

  @Test
  void splitAveragesTheSecondHalf() {
    double[] weights = EstimatorsTest.fit(new SplitPlugin(), COSINE).weights();
    assertThat(Arrays.copyOfRange(weights, 150, 300)).containsOnly(1 / 150.0);
  }

  /** The estimate is multiplied by 1 / (1 + discrepancy² / σ²). */
  @Test
  void aSigmaEqualToTheDiscrepancyHalvesTheEstimate() {
    Fit flat = EstimatorsTest.fit(new SteinPlugin(), COSINE);
    Fit shrunk =
        EstimatorsTest.fit(new SteinPlugin(), COSINE, "sigma", flat.discrepancy().orElseThrow());
    assertThat(shrunk.value()).isCloseTo(flat.value() / 2, within(1e-12));
    assertThat(shrunk.value()).isCloseTo(MEAN, within(shrunk.margin().orElseThrow()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ridge", "lasso"})
  void aPenalisedRegressionCoversTheMean(String penalty) {
    Fit fit = EstimatorsTest.fit(new ZeroVariancePlugin(), COSINE, "degree", 4, "penalty", penalty);
    assertThat(fit.margin().orElseThrow()).isLessThan(0.05);
    assertThat(fit.value()).isCloseTo(MEAN, within(fit.margin().orElseThrow()));
  }

  @Test
  void polynomialsThatOutnumberThePointsAreRefusedWithACure() {
    Manifold space = Euclidean.ofDimension(30);
    assertThatThrownBy(() -> new SemiExactPlugin().create(GivenArguments.of("degree", 3), space))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("lower it to 2");
  }

  @Test
  void theInterpolantNeedsADensityForItsScores() {
    double[] first = Vectors.gaussian(2, new SplittableRandom(1));
    ToDoubleFunction<double[]> interpolant =
        EstimatorsTest.fit(new SteinPlugin(), COSINE).interpolant().orElseThrow();
    assertThatThrownBy(() -> interpolant.applyAsDouble(first))
        .hasMessageContaining("give the job a density");
  }

  @Test
  void theLikeliestSigmaIsReportedAndCoversTheMean() {
    Fit fit = EstimatorsTest.fit(new SteinPlugin(), COSINE, "sigma", "auto");
    assertThat(fit.details().get("sigma")).isPositive();
    assertThat(fit.value()).isCloseTo(MEAN, within(fit.margin().orElseThrow()));
  }
}
