package org.riemannstein.expressions.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.expressions.DensityProgram;
import org.riemannstein.expressions.Fixtures;

/** Each value is worked by hand, at x = (1, 2, 3). */
class ArraysTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x[2]; 2",
        "sum(x[2:3] ^ 2); 13",
        "sum(x[[3, 1]] * [10, 1]); 31",
        "dot(2 * x, x); 28",
        "norm(x[1:2] + 2); 5",
        "unit([x3, 4]).x1; 0.6",
        "mean(x) * size(x); 6",
        "([[1, 2], [3, 4]] @ x[1:2])[2]; 11",
        "transpose([[1, x2], [3, 4]]).x21; 2",
        "trace(diag(x) @ diag(x) + identity(3)); 17",
        "cross(x, [0, 0, 1])[2]; -1",
        "cholesky([[4, x2], [x2, 10]]).x22; 3",
        "solve_lower([[2, 0], [1, 3]], [x2, 7])[2]; 2",
        "[[1, 2], [x3, 4]][:, 1][2]; 3",
        "log(1 - inv_logit(400 * x2)); -800",
        "xlogy(x1 - 1, 0 * x2); 0"
      })
  void givesItsValueAndASlopeThatMatchesDifferences(String text, double expected) {
    DensityProgram program = Fixtures.program(text, Fixtures.SPACE);
    double[] x = {1, 2, 3};
    assertThat(program.value(x)).isCloseTo(expected, within(1e-13));
    assertThat(program.gradient(x)[2])
        .isCloseTo(Fixtures.centralDifference(program::value, x, 2), within(1e-6));
  }
}
