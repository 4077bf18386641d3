package org.riemannstein.numerics.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;

class SketchTest {
  /** Row i of B has i + 1 entries of 10^(i mod 20), so its squared norm has a closed form. */
  private static double[] ratiosToTheTruth(int size) {
    double[] scale = IntStream.range(0, size).mapToDouble(i -> Math.pow(10, i % 20)).toArray();
    double[] diagonal =
        Sketch.diagonal(
            Sketch.probes(size)
                .map(
                    probe -> {
                      Arrays.parallelPrefix(probe, Double::sum);
                      return Vectors.times(scale, probe);
                    })
                .toList());
    return IntStream.range(0, size)
        .mapToDouble(i -> diagonal[i] / (scale[i] * scale[i] * (i + 1)))
        .toArray();
  }

  @Test
  void isExactForFewColumns() {
    assertThat(Arrays.stream(ratiosToTheTruth(250)))
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(1e-13)));
  }

  @Test
  void keepsEveryEntryWithinFourDeviationsWhateverItsSize() {
    assertThat(Arrays.stream(ratiosToTheTruth(3000)))
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(1, within(4 * 0.09)));
  }
}
