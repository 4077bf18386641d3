package org.riemannstein.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.Spec;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.manifold.euclidean.Euclidean;
import org.riemannstein.testkit.GivenArguments;

class OperatorParametersTest {
  private static final Manifold LINE = Euclidean.ofDimension(1);

  @Test
  void anOperatorSurvivesBeingWrittenAndRead() {
    for (Operator operator :
        List.of(Operator.FIRST_ORDER, Operator.SECOND_ORDER, new Operator(2, 0.25))) {
      Object[] written =
          OperatorParameters.describe(Spec.of("stein"), operator).toMap().entrySet().stream()
              .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
              .toArray();
      assertThat(OperatorParameters.read(GivenArguments.of(written), LINE)).isEqualTo(operator);
    }
  }

  @Test
  void noTemperingIsRefusedOnAnUnboundedSpace() {
    assertThatThrownBy(
            () ->
                OperatorParameters.read(
                    GivenArguments.of("operator", "gradient-free", "tempering", 0), LINE))
        .hasMessageContaining("needs a compact manifold");
  }

  @Test
  void temperingIsRefusedForAnOperatorThatHasNone() {
    assertThatThrownBy(() -> OperatorParameters.read(GivenArguments.of("tempering", 0.5), LINE))
        .hasMessageContaining("is only for operator: gradient-free");
  }
}
