package org.riemannstein.report.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.RunInterruptedException;
import org.riemannstein.api.compute.Vectors;

/**
 * A kernel estimate of a density from draws. Least-squares cross-validation (Rudemo, 1982) finds
 * the width, so that distant spots and thin rings stay sharp, and Abramson's square-root law (1982)
 * widens it in the tails.
 */
final class KernelDensity {
  /** In cells: anything narrower is the plain histogram. */
  private static final double NARROWEST = 0.5;

  private static final double WIDTH_RATIO = Math.sqrt(2);
  private static final int WIDTHS = 11;

  /** From this step on, about six cells, more width blurs the shape and removes little noise. */
  private static final int SMOOTH = 7;

  private final Raster grid;
  private final double[] mask;

  /** Whether opposite edges are joined, as on a torus. */
  private final boolean wraps;

  private final Map<Integer, double[]> coverage = new HashMap<>();

  /** Takes the cells where the density may be positive. */
  KernelDensity(Raster grid, IntPredicate inside) {
    this.grid = grid;
    wraps =
        Stream.of(grid.across(), grid.up())
            .allMatch(range -> range.low() == -180 && range.high() == 180);
    mask = IntStream.range(0, grid.size()).mapToDouble(cell -> inside.test(cell) ? 1 : 0).toArray();
  }

  /** Returns the expected number of draws in each cell. */
  double[] smooth(List<double[]> places) {
    double[][] halves = new double[2][grid.size()];
    for (double[] place : places) {
      int cell = grid.cell(place);
      if (cell >= 0) {
        // Repeats of one draw must share a half, or they would seem to confirm each other.
        halves[new SplittableRandom(Arrays.hashCode(place)).nextInt(2)][cell]++;
      }
    }
    // A narrow kernel is widened by a step, since the eye prefers a smooth contour.
    int best = bestWidth(halves[0], halves[1]);
    best += best < SMOOTH ? 1 : 0;
    double[] counts = Vectors.plus(halves[0], 1, halves[1]);
    double[] pilot = estimate(counts, best);
    double typical = Vectors.dot(counts, pilot) / Math.max(1, Arrays.stream(counts).sum());
    Map<Integer, double[]> byWidth = new TreeMap<>();
    for (int cell = 0; cell < counts.length; cell++) {
      if (counts[cell] > 0) {
        double steps = 0.5 * Math.log(typical / pilot[cell]) / Math.log(WIDTH_RATIO);
        int width =
            (int)
                Math.min(
                    WIDTHS - 1,
                    best + Math.max(0, Math.min(best < SMOOTH ? 4 : 2, Math.rint(steps))));
        byWidth.computeIfAbsent(width, unused -> new double[counts.length])[cell] = counts[cell];
      }
    }
    return byWidth.entrySet().stream()
        .map(entry -> estimate(entry.getValue(), entry.getKey()))
        .reduce(new double[counts.length], (a, b) -> Vectors.plus(a, 1, b));
  }

  private int bestWidth(double[] fitted, double[] heldOut) {
    double ratio = Arrays.stream(fitted).sum() / Math.max(1, Arrays.stream(heldOut).sum());
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int width = 0; width < WIDTHS && width <= best + 2; width++) {
      double[] estimate = estimate(fitted, width);
      double loss = Vectors.dot(estimate, estimate) - 2 * ratio * Vectors.dot(estimate, heldOut);
      if (loss < least) {
        least = loss;
        best = width;
      }
    }
    return best;
  }

  /**
   * Divides by the share of the kernel that is inside, so that the density does not sag at an edge.
   */
  private double[] estimate(double[] counts, int width) {
    double[] inside = coverage.computeIfAbsent(width, unused -> blur(mask, width));
    double[] blurred = blur(counts, width);
    Arrays.setAll(blurred, cell -> mask[cell] == 0 ? 0 : blurred[cell] / inside[cell]);
    return blurred;
  }

  private double[] blur(double[] values, int width) {
    RunInterruptedException.throwIfInterrupted();
    double sigma = NARROWEST * Math.pow(WIDTH_RATIO, width);
    double[] kernel =
        IntStream.rangeClosed(0, (int) Math.ceil(3 * sigma))
            .mapToDouble(i -> Math.exp(-0.5 * i * i / (sigma * sigma)))
            .toArray();
    return along(along(values, kernel, 1, grid.columns()), kernel, grid.columns(), grid.rows());
  }

  private double[] along(double[] values, double[] kernel, int stride, int length) {
    double[] spread = new double[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      if (values[cell] != 0) {
        int at = cell / stride % length;
        int reach = kernel.length - 1;
        for (int step = wraps ? -reach : -Math.min(reach, at);
            step <= (wraps ? reach : Math.min(reach, length - 1 - at));
            step++) {
          spread[cell + (Math.floorMod(at + step, length) - at) * stride] +=
              values[cell] * kernel[Math.abs(step)];
        }
      }
    }
    return spread;
  }
}
