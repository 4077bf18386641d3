package org.riemannstein.emulators;

import com.google.common.primitives.Ints;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Workers;

/**
 * What the marginal likelihood chooses, each as a step on its own ladder.
 *
 * @param warpStep how strongly depths below the top are compressed
 * @param scaleStep the kernel's length
 * @param smoothness which of {@link Covariance#SMOOTHNESS}
 * @param noiseStep how much noise the values have
 */
record Hyperparameters(int warpStep, int scaleStep, int smoothness, int noiseStep) {
  static final Hyperparameters FIRST = new Hyperparameters(1, 6, 1, 0);

  /** The depth in log p past which it is taken by its log. The first is no warp at all. */
  private static final double[] WARPS = {1e9, 100, 20, 5};

  private static final double[] NOISES = {
    0, 1e-6, 1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3
  };

  /** Past 128 spreads the kernel's curvature is lost in rounding. */
  private static final int LONGEST = 14;

  private static final int MOST_MOVES = 12;

  double warp() {
    return WARPS[warpStep];
  }

  double scale() {
    return Math.pow(2, scaleStep / 2.0);
  }

  double noise() {
    return NOISES[noiseStep];
  }

  private List<Hyperparameters> neighbours(boolean warps) {
    return Stream.of(
            new Hyperparameters(warpStep, scaleStep + 1, smoothness, noiseStep),
            new Hyperparameters(warpStep, scaleStep - 1, smoothness, noiseStep),
            new Hyperparameters(warpStep + 1, scaleStep, smoothness, noiseStep),
            new Hyperparameters(warpStep - 1, scaleStep, smoothness, noiseStep),
            // A rougher kernel matches a smoother one of a shorter length.
            new Hyperparameters(
                warpStep,
                Ints.constrainToRange(scaleStep + (smoothness == 1 ? 4 : -4), 0, LONGEST),
                1 - smoothness,
                noiseStep),
            new Hyperparameters(
                warpStep, scaleStep, smoothness, noiseStep == 0 ? 5 : noiseStep + 1),
            new Hyperparameters(
                warpStep, Math.min(LONGEST, scaleStep + 4), 1, noiseStep == 0 ? 8 : 0),
            new Hyperparameters(
                warpStep, scaleStep, smoothness, noiseStep == 0 ? 2 : noiseStep - 1),
            new Hyperparameters(warpStep, scaleStep, smoothness, 0))
        .filter(
            other ->
                other.warpStep >= 0
                    && other.warpStep < WARPS.length
                    && (warps || other.warpStep == warpStep)
                    && other.scaleStep >= -2
                    && other.scaleStep <= LONGEST
                    && other.noiseStep < NOISES.length)
        .toList();
  }

  /** Moves to the likeliest neighbour until none is likelier. */
  Hyperparameters improved(
      ToDoubleFunction<Hyperparameters> deviance, boolean warps, Workers workers) {
    Map<Hyperparameters, Double> known = new ConcurrentHashMap<>();
    Hyperparameters best = this;
    for (int move = 0; move < MOST_MOVES; move++) {
      List<Hyperparameters> around =
          Stream.concat(Stream.of(best), best.neighbours(warps).stream()).distinct().toList();
      List<Hyperparameters> fresh =
          around.stream().filter(other -> !known.containsKey(other)).toList();
      workers.forEach(
          fresh.size(), k -> known.put(fresh.get(k), deviance.applyAsDouble(fresh.get(k))));
      // Noise must earn its place, or it would explain away what more points will resolve.
      Hyperparameters next =
          Collections.min(
              around,
              Comparator.comparingDouble(
                  other -> known.getOrDefault(other, 0.0) + (other.noiseStep > 0 ? 8 : 0)));
      if (next.equals(best)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
