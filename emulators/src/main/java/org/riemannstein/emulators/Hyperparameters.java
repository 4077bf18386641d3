package org.riemannstein.emulators;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Workers;

/**
 * What the marginal likelihood chooses, each as an index into its own grid.
 *
 * @param warpStep how strongly depths below the top are compressed
 * @param scaleStep the kernel's length
 * @param kernel the kernel's place among those on offer, smoothest first
 * @param noiseStep how much noise the values have
 */
record Hyperparameters(int warpStep, int scaleStep, int kernel, int noiseStep) {
  static final Hyperparameters FIRST = new Hyperparameters(1, 6, 0, 0);

  /** The depth in log p past which it is taken by its log. The first is no warp at all. */
  private static final double[] WARPS = {1e9, 100, 20, 5};

  private static final double[] NOISES = {
    0, 1e-6, 1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.03, 0.1, 0.3, 0.55, 1, 1.8, 3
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

  private List<Hyperparameters> neighbours(int kernels, boolean warps) {
    List<Hyperparameters> all = new ArrayList<>();
    for (int change : new int[] {1, -1}) {
      all.add(new Hyperparameters(warpStep, scaleStep + change, kernel, noiseStep));
      all.add(new Hyperparameters(warpStep + (warps ? change : 0), scaleStep, kernel, noiseStep));
    }
    for (int other = 0; other < kernels; other++) {
      // A rougher kernel matches a smoother one of a shorter length.
      int matching =
          Ints.constrainToRange(scaleStep + 4 * Integer.signum(other - kernel), 0, LONGEST);
      all.add(other == kernel ? this : new Hyperparameters(warpStep, matching, other, noiseStep));
    }
    all.add(
        new Hyperparameters(warpStep, Math.min(LONGEST, scaleStep + 4), 0, noiseStep == 0 ? 8 : 0));
    // A short kernel can pass for noise, and no single step leads away from it.
    for (int noise = 9; scaleStep < FIRST.scaleStep && noise < NOISES.length; noise += 2) {
      all.add(new Hyperparameters(warps ? 1 : warpStep, FIRST.scaleStep, 0, noise));
    }
    for (int noise :
        noiseStep == 0 ? new int[] {5, 2} : new int[] {noiseStep + 1, noiseStep - 1, 0}) {
      all.add(new Hyperparameters(warpStep, scaleStep, kernel, noise));
    }
    return all.stream().filter(Hyperparameters::isOnGrid).toList();
  }

  private boolean isOnGrid() {
    return warpStep >= 0
        && warpStep < WARPS.length
        && scaleStep >= -2
        && scaleStep <= LONGEST
        && noiseStep < NOISES.length;
  }

  /** Moves to the likeliest neighbour until none is likelier. */
  Hyperparameters improved(
      ToDoubleFunction<Hyperparameters> deviance, int kernels, boolean warps, Workers workers) {
    Map<Hyperparameters, Double> known = new ConcurrentHashMap<>();
    Hyperparameters best = this;
    for (int move = 0; move < MOST_MOVES; move++) {
      List<Hyperparameters> around =
          Stream.concat(Stream.of(best), best.neighbours(kernels, warps).stream())
              .distinct()
              .toList();
      List<Hyperparameters> fresh =
          around.stream().filter(other -> !known.containsKey(other)).toList();
      workers.forEach(
          fresh.size(), k -> known.put(fresh.get(k), deviance.applyAsDouble(fresh.get(k))));
      // Noise is penalised, or it would explain away what more points will resolve.
      ToDoubleFunction<Hyperparameters> cost =
          other -> known.getOrDefault(other, 0.0) + (other.noiseStep > 0 ? 8 : 0);
      Hyperparameters next = Collections.min(around, Comparator.comparingDouble(cost));
      if (next.equals(best)) {
        break;
      }
      best = next;
    }
    return best;
  }
}
