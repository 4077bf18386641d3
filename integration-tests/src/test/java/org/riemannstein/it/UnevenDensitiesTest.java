package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.riemannstein.it.Jobs.job;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Warning;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Result;

/** Densities on which a Stein kernel of one scale is confidently wrong. */
class UnevenDensitiesTest {
  /** Half of the mass is uniform, so the mean of z is (coth κ − 1/κ) / 2. */
  private static RiemannStein spike(int concentration) {
    return Jobs.of(
        "density",
        "{type: mixture, components: [uniform, {type: von-mises-fisher, mean: [0, 0, 1],"
            + " concentration: %d}]}".formatted(concentration),
        "integrands",
        "{z: x3}");
  }

  @Test
  void aMildSpikeKeepsSeveralDigits() {
    Result result = spike(30).run();
    Jobs.assertHolds(result.estimate("z"), Jobs.langevin(30) / 2, 1e-4);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void aSharpSpikeIsLeftToCubature(int concentration) {
    Result result = spike(concentration).run();
    Jobs.assertHolds(result.estimate("z"), Jobs.langevin(concentration) / 2, 1e-8);
    assertThat(result.estimate("z").method()).isEqualTo("cubature");
    Figure stein = result.estimate("z").stein().orElseThrow();
    assertThat(stein.value()).isCloseTo(Jobs.langevin(concentration) / 2, within(stein.margin()));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aStatedKernelIsWidenedToReachTheTruth() {
    Result result = spike(1000).set("kernel", "matern").run();
    assertThat(result.estimate("z").margin())
        .isGreaterThan(Math.abs(result.estimate("z").value() - Jobs.langevin(1000) / 2));
    assertThat(result.warnings()).extracting(Warning::code).contains("several-scales");
  }

  /** The truth is from NumPy's 600-point Gauss–Legendre rule. */
  @Test
  void aModeOnTheRimIsWeighed() {
    Jobs.assertHolds(
        job("interval", "4.609 * sin(7.607 * x) - 1.298 * x", "x").run().estimate("f"),
        0.2791347499483601,
        1e-3);
  }

  /** The truth is from the same rule in x3, times 1,200 even steps in longitude. */
  @Test
  void aFaintModeIsWeighed() {
    String log =
        "-14.994 * x1 - 4.677 * x2 - 5.533 * x3"
            + " + 7.320 * (-0.819 * x1 - 0.443 * x2 + 0.365 * x3)^2"
            + " + 23.004 * (0.165 * x1 + 0.986 * x2 - 0.012 * x3)^2";
    Jobs.assertHolds(job("sphere", log, "x2 * x3").run().estimate("f"), 0.012645065134124955, 1e-6);
  }
}
