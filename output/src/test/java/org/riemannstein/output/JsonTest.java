package org.riemannstein.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected texts follow RFC 8259. */
class JsonTest {
  private final Map<String, Object> value =
      ImmutableMap.of("b", List.of(0.1, Double.NaN, 2L), "a", "\"\n");

  @Test
  void keepsTheOrderOfKeysAndWritesNullForWhatIsNotFinite() {
    assertThat(Json.line(value)).isEqualTo("{\"b\":[0.1,null,2],\"a\":\"\\\"\\n\"}");
  }

  @Test
  void equalValuesHaveOneCanonicalText() {
    assertThat(Json.canonical(List.of(value)))
        .isEqualTo("[{\"a\":\"\\\"\\n\",\"b\":[0.1,null,2]}]");
  }
}
