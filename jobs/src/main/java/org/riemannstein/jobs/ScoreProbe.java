package org.riemannstein.jobs;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Workers;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.api.points.SuppliedPoints;
import org.riemannstein.numerics.runtime.SharedWorkers;

/**
 * Asks a sampler for a few points and offers it no density, to learn whether it brings its own
 * scores.
 */
record ScoreProbe(RandomGenerator random, Workers workers) implements SamplingRequest {
  private static final int POINTS = 8;

  static boolean bringsScores(Sampler sampler) {
    Optional<SuppliedPoints> supplied = sampler.as(SuppliedPoints.class);
    if (supplied.isPresent()) {
      return supplied.get().hasScores();
    }
    try {
      return sampler
          .sample(new ScoreProbe(new SplittableRandom(0), SharedWorkers.alone()))
          .hasScores();
    } catch (InvalidInputException e) {
      return false;
    }
  }

  @Override
  public int count() {
    return POINTS;
  }

  @Override
  public DifferentiableDensity density() {
    throw new InvalidInputException("the job has no density");
  }

  @Override
  public void progress(double fraction) {
    RunInterruptedException.throwIfInterrupted();
  }
}
