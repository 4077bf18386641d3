package org.riemannstein.expressions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexedNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "theta[1]; theta.1",
        "theta.1; theta[1]",
        "R[2, 1]; R[2,1]",
        "R[2,1]; R[2, 1]",
        "R[2,1]; R.2.1"
      })
  void eitherSpellingFindsTheColumn(String name, String column) {
    Expression sum = Fixtures.withData("sum(x * " + name + ")", Fixtures.LINE, "R.1.2", column);
    DensityProgram program = sum.bind(2, Map.of(column, new double[] {3, 4}), new double[2][0]);
    assertThat(program.value(new double[] {2})).isEqualTo(2 * (3 + 4));
  }

  @Test
  void namesAnEntryThatIsMissing() {
    assertThatThrownBy(
            () ->
                Expression.parseIntegrand(
                    "theta[3]", Fixtures.LINE, List.of("theta[1]"), Fixtures.FUNCTIONS))
        .hasMessageContaining("theta[3]")
        .hasMessageContaining("theta[1]");
  }
}
