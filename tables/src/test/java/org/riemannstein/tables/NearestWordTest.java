package org.riemannstein.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected word is the one from which each slip was made. */
class NearestWordTest {
  @ParameterizedTest
  @CsvSource({"wendlnad,wendland", "MATERN,matern", "gausian,gaussian", "lta,lat", "wend,wendland"})
  void findsTheWordThatWasMeant(String typed, String meant) {
    assertThat(NearestWord.hint(typed, List.of("matern", "wendland", "gaussian", "lat")))
        .isEqualTo("did you mean '" + meant + "'?");
  }

  @Test
  void listsTwentyChoicesWhenNoneIsNear() {
    assertThat(NearestWord.hint("z", List.of("a", "b"))).isEqualTo("choose from a, b");
    assertThat(NearestWord.hint("z", IntStream.rangeClosed(1, 25).mapToObj(i -> "c" + i).toList()))
        .endsWith("c20 and 5 more");
  }
}
