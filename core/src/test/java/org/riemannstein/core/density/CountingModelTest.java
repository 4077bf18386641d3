package org.riemannstein.core.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.density.BatchDensity;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.Model;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.core.modes.Targets;

class CountingModelTest {
  private static final Manifold LINE = Targets.flat(1);
  private final List<Double> asked = new ArrayList<>();

  private double square(double[] point) {
    asked.add(point[0]);
    return point[0] * point[0];
  }

  @Test
  void aValueWithItsGradientCountsOnceAndIsNeverAskedForAgain() {
    List<Double> slopes = new ArrayList<>();
    Model model =
        Targets.model(
            LINE,
            DifferentiableDensity.inCoordinates(
                LINE,
                this::square,
                x -> {
                  slopes.add(x[0]);
                  return new double[] {2 * x[0]};
                }));
    for (int pass = 0; pass < 2; pass++) {
      for (int i = 0; i < 1000; i++) {
        assertThat(model.logDensity(new double[] {i})).isEqualTo(i * i);
        assertThat(model.score(new double[] {i})).containsExactly(2 * i);
      }
    }
    assertThat(model.evaluations())
        .isEqualTo(1000)
        .isEqualTo(asked.size())
        .isEqualTo(slopes.size());
  }

  @Test
  void finiteDifferencesAreCountedAndRemembered() {
    Model model = Targets.model(LINE, this::square);
    assertThat(model.score(new double[] {3})[0]).isCloseTo(6, within(1e-9));
    model.score(new double[] {3});
    assertThat(asked).doesNotHaveDuplicates().hasSize((int) model.evaluations());
  }

  @Test
  void aBatchHoldsOnlyThePlacesThatAreNew() {
    List<Integer> sizes = new ArrayList<>();
    BatchDensity batched =
        points -> {
          sizes.add(points.size());
          return points.stream().mapToDouble(this::square).toArray();
        };
    Model model = Targets.model(LINE, batched);
    model.logDensity(new double[] {2});
    assertThat(model.logDensities(Stream.of(1, 2, 3, 1).map(x -> new double[] {x}).toList()))
        .containsExactly(1, 4, 9, 1);
    assertThat(sizes).containsExactly(1, 2);
    assertThat(model.evaluations()).isEqualTo(3);
  }
}
