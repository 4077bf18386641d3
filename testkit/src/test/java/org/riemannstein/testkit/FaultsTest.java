package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;

/** The kit must pass a right plugin and fail the same one with a fault put in. */
class FaultsTest {
  private record Globe(double sign) implements UnitSphere, UniformDraws {
    @Override
    public int dimension() {
      return 2;
    }

    @Override
    public double[] meanCurvature(double[] point) {
      return Vectors.times(2 * sign, point);
    }

    @Override
    public double[] drawUniform(RandomGenerator random) {
      return Vectors.unit(Vectors.gaussian(3, random));
    }
  }

  private static final Globe GLOBE = new Globe(-1);

  private static void assertCatches(
      DoubleFunction<Runnable> check, double right, double wrong, String message) {
    check.apply(right).run();
    assertThatThrownBy(check.apply(wrong)::run)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(message);
  }

  private static ManifoldContract manifolds(double sign) {
    return new ManifoldContract() {
      @Override
      protected Manifold manifold() {
        return new Globe(sign);
      }
    };
  }

  @Test
  void catchesAWrongSignInH() {
    assertCatches(
        sign -> manifolds(sign)::meanCurvatureMatchesFiniteDifferences,
        -1,
        1,
        "H, against finite differences");
    assertCatches(sign -> manifolds(sign)::theSteinOperatorHasMeanZero, -1, 1, "the mean of τh");
  }

  @Test
  void catchesAWrongGradient() {
    assertCatches(
        factor ->
            new DensityContract() {
                  @Override
                  protected Manifold manifold() {
                    return GLOBE;
                  }

                  @Override
                  protected Density density() {
                    return DifferentiableDensity.inCoordinates(
                        GLOBE, x -> x[0] * x[0], x -> new double[] {factor * x[0], 0, 0});
                  }
                }
                ::isFiniteAndItsScoreMatchesFiniteDifferences,
        2,
        2.001,
        "the score");
  }

  @Test
  void catchesABiasedSampler() {
    assertCatches(
        stretch ->
            new SamplerContract() {
                  @Override
                  protected Manifold manifold() {
                    return GLOBE;
                  }

                  @Override
                  protected Sampler sampler() {
                    return request ->
                        Points.generate(
                            Points.Origin.INDEPENDENT,
                            request.count(),
                            i ->
                                Vectors.unit(
                                    Vectors.times(
                                        new double[] {1, 1, stretch},
                                        Vectors.gaussian(3, request.random()))));
                  }
                }
                ::hasTheRightMoments,
        1,
        1.15,
        "the mean of τh");
  }

  @Test
  void catchesAWrongDerivativeOfAKernel() {
    assertCatches(
        rate ->
            new KernelContract() {
                  @Override
                  protected Manifold manifold() {
                    return GLOBE;
                  }

                  @Override
                  protected Kernel kernel() {
                    return (RadialKernel)
                        block -> {
                          double squared = block.squaredDistances()[0];
                          for (int k = 0; k <= 4; k++) {
                            block.term(k)[0] =
                                Math.pow(-rate, k)
                                    * Math.exp(-squared / 2)
                                    * Math.pow(squared, Math.max(0, k - block.order()));
                          }
                        };
                  }
                }
                ::derivativesMatchFiniteDifferences,
        1,
        0.5,
        "derivative 1");
  }
}
