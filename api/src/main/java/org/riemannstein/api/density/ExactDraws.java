package org.riemannstein.api.density;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;

/** A density that can be drawn from directly. */
public interface ExactDraws {
  /** Returns one independent draw as an ambient point, using no randomness but {@code random}. */
  double[] draw(RandomGenerator random);

  /**
   * Proposes until a proposal is kept, each with the probability exp(logAcceptance) ≤ 1.
   *
   * @throws InvalidInputException if a million in a row are rejected
   */
  static double[] byRejection(
      Supplier<double[]> proposal,
      ToDoubleFunction<double[]> logAcceptance,
      RandomGenerator random) {
    for (int tries = 0; tries < 1_000_000; tries++) {
      double[] trial = proposal.get();
      double log = logAcceptance.applyAsDouble(trial);
      if (log >= 0 || Math.log(random.nextDouble()) < log) {
        return trial;
      }
    }
    throw new InvalidInputException(
        "exact draws from this density are rejected too often; use hmc or metropolis points");
  }
}
