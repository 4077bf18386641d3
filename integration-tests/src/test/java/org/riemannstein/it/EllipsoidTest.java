package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ExactDraws;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Chart;
import org.riemannstein.api.manifold.Charted;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.testkit.ManifoldContract;
import org.riemannstein.testkit.SamplerContract;

/**
 * A plugin's author is never handed a confident wrong answer. The truths are from the quadrature in
 * {@link Ellipsoid}, which shares no code with the product.
 */
class EllipsoidTest {
  private static final Ellipsoid PLAIN = new Ellipsoid(1, 2, 3);
  private static final double LOG_AREA = Math.log(PLAIN.integral(x -> 1));
  private static final ToDoubleFunction<double[]> DENSITY = x -> Math.exp(x[2] + x[0] / 2);

  private static class Measured extends Ellipsoid implements KnownVolume {
    private final double logVolume;

    Measured(double logVolume) {
      super(1, 2, 3);
      this.logVolume = logVolume;
    }

    @Override
    public double logVolume() {
      return logVolume;
    }
  }

  /** Longitude and latitude, with the ellipsoid's area factor or only the sphere's. */
  private static final class Mapped extends Measured implements Charted, Chart {
    private final boolean hasAreaFactor;

    Mapped(double logVolume, boolean hasAreaFactor) {
      super(logVolume);
      this.hasAreaFactor = hasAreaFactor;
    }

    @Override
    public Chart chartAt(double[] centre, double[][] tangents) {
      return this;
    }

    @Override
    public double halfLength(int axis) {
      return axis == 0 ? Math.PI : Math.PI / 2;
    }

    @Override
    public double place(double[] angles, double[] point) {
      double cos = Math.cos(angles[1]);
      double[] unit = {cos * Math.cos(angles[0]), cos * Math.sin(angles[0]), Math.sin(angles[1])};
      System.arraycopy(Vectors.times(axes, unit), 0, point, 0, 3);
      return cos * (hasAreaFactor ? stretch(unit) : 1);
    }

    @Override
    public double locate(double[] point, double[] angles) {
      angles[0] = Math.atan2(point[1] / axes[1], point[0] / axes[0]);
      angles[1] = Math.asin(Math.max(-1, Math.min(1, point[2] / axes[2])));
      return place(angles, new double[3]);
    }
  }

  @Nested
  class WithAChart extends ManifoldContract.Given {
    WithAChart() {
      super(new Mapped(LOG_AREA, true));
    }
  }

  @Nested
  class WithoutAChart extends ManifoldContract.Given {
    WithoutAChart() {
      super(new Measured(LOG_AREA));
    }
  }

  private static RiemannStein job(Manifold manifold) {
    return Jobs.FACTORY
        .on(manifold)
        .density(Spec.of("expression").with("log", "x3 + x1 / 2"))
        .integrand("z", "x3");
  }

  private static double meanHeight(Ellipsoid surface) {
    return surface.integral(x -> x[2] * DENSITY.applyAsDouble(x)) / surface.integral(DENSITY);
  }

  private static void assertRefused(Runnable run, String... words) {
    assertThatThrownBy(run::run)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void aRightChartGivesManyDigits() {
    assertThat(job(new Mapped(LOG_AREA, true)).run().estimate("z").value())
        .isCloseTo(meanHeight(PLAIN), within(1e-9));
  }

  @Test
  void aChartWithoutItsAreaFactorFailsTheContractAndIsRefused() {
    Manifold faulty = new Mapped(LOG_AREA, false);
    assertThatThrownBy(new ManifoldContract.Given(faulty) {}::aChartGivesTheVolumeOfItsMap)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("area factor");
    assertRefused(job(faulty)::run, "Chart.place", "area factor");
  }

  @Test
  void aWrongVolumeFailsTheContractAndIsRefused() {
    for (Manifold faulty :
        new Manifold[] {new Mapped(LOG_AREA + 0.05, true), new Measured(LOG_AREA + 0.12)}) {
      assertThatThrownBy(new ManifoldContract.Given(faulty) {}::aKnownVolumeIsTheMeasuredOne)
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("logVolume");
    }
    assertRefused(job(new Mapped(LOG_AREA + 0.05, true))::run, "logVolume", "3.89");
    assertRefused(job(new Measured(Math.log(4 * Math.PI)))::run, "logVolume");
  }

  @ParameterizedTest
  @CsvSource({"1, 2, 3, auto", "1, 1.5, 2, hmc", "2, 1, 0.5, auto"})
  void theRequiredMethodsAloneGiveARightSummary(double a, double b, double c, String points) {
    Ellipsoid surface = new Ellipsoid(a, b, c);
    Summary summary = job(surface).set("points", points).budget(50_000).summary();
    Figure mean = summary.quantities().get("z").mean();
    Figure evidence = summary.logEvidence().orElseThrow();
    assertThat(mean.value()).isCloseTo(meanHeight(surface), within(mean.margin()));
    assertThat(evidence.value())
        .isCloseTo(Math.log(surface.integral(DENSITY)), within(evidence.margin()));
    assertThat(mean.margin()).isLessThan(0.02);
  }

  @Test
  void aChartIsAdvisedOnlyWhereItIsMissingAndWouldBeUsed() {
    RiemannStein plain = job(PLAIN).set("points", "{type: auto, count: 50}").budget(200);
    assertThat(plain.run().notes()).singleElement().asString().contains("Charted");
    assertThat(plain.set("method", "stein").run().notes()).isEmpty();
    assertThat(
            Jobs.FACTORY
                .on(Spec.of("grassmann").with("size", 4).with("rank", 2))
                .set("density", "uniform")
                .set("points", "{type: uniform, count: 50}")
                .integrand("f", "x11")
                .budget(50_000)
                .run()
                .notes())
        .isEmpty();
  }

  /** Draws from a power of the density by rejection. The contract's own density is under e³. */
  private static SamplerContract powerOfTheDensity(double power) {
    return new SamplerContract() {
      @Override
      protected Manifold manifold() {
        return PLAIN;
      }

      @Override
      protected Sampler sampler() {
        return request ->
            Points.generate(
                Points.Origin.INDEPENDENT,
                request.count(),
                i ->
                    Vectors.times(
                        PLAIN.axes,
                        ExactDraws.byRejection(
                            () -> Vectors.unit(Vectors.gaussian(3, request.random())),
                            unit ->
                                Math.log(PLAIN.stretch(unit) / 6)
                                    + power
                                        * (request
                                                .density()
                                                .logDensity(Vectors.times(PLAIN.axes, unit))
                                            - 3),
                            request.random())));
      }
    };
  }

  @Test
  void aSamplerOfTheRootOfTheDensityFailsTheContract() {
    powerOfTheDensity(1).hasTheRightMoments();
    assertThatThrownBy(powerOfTheDensity(0.5)::hasTheRightMoments)
        .isInstanceOf(AssertionError.class);
  }

  /** The Gaussian kernel, with the sign of each odd derivative lost. */
  @Test
  void aWrongDerivativeOfAKernelIsNamed() {
    RadialKernel faulty =
        block -> {
          for (int i = 0; i < block.count(); i++) {
            double squared = block.squaredDistances()[i];
            for (int k = 0; k <= 4; k++) {
              block.term(k)[i] =
                  Math.exp(-squared / 2) * Math.pow(squared, Math.max(0, k - block.order()));
            }
          }
        };
    assertRefused(job(PLAIN).kernel(faulty)::run, "kernel", "wrong derivative 1");
  }
}
