package org.riemannstein.api.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.result.Figure;

class QueryAnswerTest {
  @Test
  void furtherFiguresAddNothingElse() {
    QueryAnswer answer = QueryAnswer.of(Map.of("a", new Figure(1, 0)));
    assertThat(answer.figures()).containsOnlyKeys("a");
    assertThat(answer.quantities()).isEmpty();
    assertThat(answer.logEvidence()).isEmpty();
  }
}
