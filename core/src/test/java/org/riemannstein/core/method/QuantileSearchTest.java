package org.riemannstein.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.result.Figure;

class QuantileSearchTest {
  /** The exponential distribution's quantile at p is −log(1 − p). */
  @ParameterizedTest
  @ValueSource(doubles = {0.025, 0.5, 0.975})
  void secantStepsSharpenTheQuantileOfDraws(double probability) {
    QuantileSearch search =
        new QuantileSearch(
            new SplittableRandom(1).doubles(8000).map(share -> -Math.log(share)).sorted().toArray(),
            probability);
    for (int pass = 0; pass < 6 && !search.isSettled(); pass++) {
      search.take(new Figure(-Math.expm1(-search.threshold()), 1e-12));
    }
    assertThat(search.figure().margin()).isLessThan(1e-4);
    assertThat(search.figure().value())
        .isCloseTo(-Math.log1p(-probability), within(search.figure().margin()));
  }

  @Test
  void aQuantileWellInsideAnAtomIsExact() {
    double[] sorted = IntStream.range(0, 1000).mapToDouble(k -> k < 200 ? 0 : 1).toArray();
    assertThat(new QuantileSearch(sorted, 0.5).figure()).isEqualTo(new Figure(1, 0));
  }
}
