package org.riemannstein.api.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LawTest {
  private final Law plain = Law.ofNumbers("-x", (a, random) -> random.nextExponential());

  @Test
  void aCopyKeepsEveryEarlierChoice() {
    LogKummer function = LogKummer.ofHalves(1, 2);
    Law law =
        plain
            .withFunctions(function)
            .withTails("log(1 - exp(-x))", "-x")
            .withLocation("0", "1")
            .between("0", "inf");
    assertThat(law.logDensity()).isEqualTo("-x");
    assertThat(law.functions()).containsExactly(function);
    assertThat(law.tails()).contains(new Law.Formulas("log(1 - exp(-x))", "-x"));
    assertThat(law.locationScale()).contains(new Law.Formulas("0", "1"));
    assertThat(law.bounds()).isEqualTo(new Law.Formulas("0", "inf"));
  }

  @Test
  void aCopyLeavesTheOriginalOnTheWholeLine() {
    assertThat(plain.between("0", "1").bounds()).isEqualTo(new Law.Formulas("0", "1"));
    assertThat(plain.bounds()).isEqualTo(new Law.Formulas("-inf", "inf"));
    assertThat(plain.isDiscrete()).isFalse();
    assertThat(plain.space()).isEmpty();
  }

  @Test
  void countsStartAtZeroAndStayWholeBetweenOtherBounds() {
    Law counts = Law.ofCounts("-log(6)", (a, random) -> 1 + random.nextInt(6));
    assertThat(counts.bounds()).isEqualTo(new Law.Formulas("0", "inf"));
    assertThat(counts.between("1", "6").isDiscrete()).isTrue();
  }

  @Test
  void aDrawIsGivenTheArgumentsEndToEnd() {
    Law digits = Law.ofCounts("0", (a, random) -> 100 * a[0] + 10 * a[1] + a[2]);
    double[][] arguments = {{1, 2}, {}, {3}};
    assertThat(digits.draws().draw(arguments, new SplittableRandom(1))).containsExactly(123);
  }

  @Test
  void anArgumentIsRequiredUntilItIsMadeOptional() {
    LawArgument size = LawArgument.of("size", LawArgument.Kind.SIZE);
    assertThat(size.optional().isRequired()).isFalse();
    assertThat(size.optional().kind()).isEqualTo(LawArgument.Kind.SIZE);
    assertThat(size.isRequired()).isTrue();
  }
}
