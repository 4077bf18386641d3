package org.riemannstein.api.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.formula.Observable;

class IntegratorTest {
  /** Kish's formula gives 1 / (1/4 + 1/16 + 1/16). */
  @Test
  void theEffectiveSizeIsOverAllBlocks() {
    Integrator blocks =
        new Integrator() {
          @Override
          public void track(List<Observable> functions) {}

          @Override
          public List<Integral> integrals() {
            return List.of();
          }

          @Override
          public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
            consumer.accept(List.of(), new double[] {0.5});
            consumer.accept(List.of(), new double[] {0.25, 0.25});
          }
        };
    assertThat(blocks.effectiveSize()).isEqualTo(8 / 3.0);
  }
}
