package org.riemannstein.integrators.shared;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.riemannstein.integrators.FlatRequest;

class BatchEvaluationTest {
  @Test
  void addsTheLogDensityAndSkipsPointsWithNoWeight() {
    double[] logs = {1, Double.NaN, 2};
    new BatchEvaluation(new FlatRequest(1, x -> 10 * x[0]))
        .weigh(List.of(new double[] {1}, new double[0], new double[] {3}), logs);
    assertThat(logs).containsExactly(11, Double.NEGATIVE_INFINITY, 32);
  }
}
