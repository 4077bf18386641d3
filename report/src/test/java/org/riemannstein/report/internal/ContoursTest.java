package org.riemannstein.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.Vectors;

class ContoursTest {
  private static final PlotFrame.Range SPAN = new PlotFrame.Range("", -5, 5, false);
  private static final Raster GRID = new Raster(SPAN, SPAN, 150, 150);

  private static List<double[]> draws(Function<SplittableRandom, double[]> draw) {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> draw.apply(random)).limit(20_000).toList();
  }

  /** The shoelace formula, in which a hole runs the other way round and so is subtracted. */
  private static double area(List<List<double[]>> loops) {
    double twice = 0;
    for (List<double[]> loop : loops) {
      for (int i = 0; i < loop.size(); i++) {
        double[] next = loop.get((i + 1) % loop.size());
        twice += loop.get(i)[0] * next[1] - loop.get(i)[1] * next[0];
      }
    }
    return Math.abs(twice) / 2;
  }

  /** A standard normal's smallest region of probability p is a disc of area −2π log(1 − p). */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9, 0.95})
  void aNormalsRegionHasItsArea(double probability) {
    List<double[]> draws = draws(random -> Vectors.gaussian(2, random));
    ToDoubleFunction<double[]> log = place -> -Vectors.dot(place, place) / 2;
    Contours exact =
        Contours.exact(
            GRID,
            IntStream.range(0, GRID.size()).mapToObj(GRID::place).mapToDouble(log).toArray(),
            draws,
            draws.stream().mapToDouble(log).toArray());
    for (Contours contours : List.of(exact, Contours.smoothed(GRID, cell -> true, draws))) {
      assertThat(area(contours.loops(probability)))
          .isCloseTo(-2 * Math.PI * Math.log(1 - probability), Percentage.withPercentage(4));
    }
  }

  /** A band of 1.645 deviations on each side of a circle holds 90%. */
  @Test
  void aThinRingStaysThin() {
    List<double[]> draws =
        draws(
            random ->
                Vectors.times(
                    4 + 0.1 * random.nextGaussian(), Vectors.unit(Vectors.gaussian(2, random))));
    assertThat(area(Contours.smoothed(GRID, cell -> true, draws).loops(0.9)))
        .isCloseTo(2 * Math.PI * 4 * 2 * 0.1645, Percentage.withPercentage(10));
  }

  @Test
  void aSpotBetweenTheCentresIsStillDrawn() {
    List<double[]> draws = draws(random -> Vectors.times(1e-5, Vectors.gaussian(2, random)));
    ToDoubleFunction<double[]> log = place -> -Vectors.dot(place, place) / 2e-10;
    assertThat(
            Contours.exact(
                    GRID,
                    IntStream.range(0, GRID.size())
                        .mapToObj(GRID::place)
                        .mapToDouble(log)
                        .toArray(),
                    draws,
                    draws.stream().mapToDouble(log).toArray())
                .loops(0.9))
        .hasSize(1);
  }

  @Test
  void distantSpotsAreToldApart() {
    List<List<double[]>> spots =
        Clusters.of(
            draws(
                random ->
                    Vectors.unit(
                        Vectors.plus(
                            Vectors.axis(3, random.nextDouble() < 0.7 ? 2 : 0),
                            0.05,
                            Vectors.gaussian(3, random)))));
    assertThat(spots).hasSize(2);
    assertThat(spots.get(0).size()).isCloseTo(14_000, Percentage.withPercentage(2));
  }
}
