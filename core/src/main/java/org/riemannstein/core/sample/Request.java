package org.riemannstein.core.sample;

import java.util.random.RandomGenerator;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.points.SamplingRequest;
import org.riemannstein.core.runtime.SharedWorkers;

/**
 * What a sampler is asked for.
 *
 * @param count how many points
 * @param density the target
 * @param random the randomness
 * @param workers the threads, which also hear of progress
 */
public record Request(
    int count, DifferentiableDensity density, RandomGenerator random, SharedWorkers workers)
    implements SamplingRequest {
  @Override
  public void progress(double fraction) {
    workers.report("placing points", fraction);
  }
}
