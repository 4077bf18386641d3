package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.Density;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.kernel.Kernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.KnownVolume;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.manifold.UniformDraws;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.method.Integrator;
import org.riemannstein.api.method.MethodRequest;
import org.riemannstein.api.plugin.MethodPlugin;
import org.riemannstein.api.points.Points;
import org.riemannstein.api.points.Sampler;
import org.riemannstein.api.result.Figure;

/** The kit must pass a right plugin and fail the same one with a fault put in. */
class FaultsTest {
  private record Globe(double sign) implements UnitSphere, UniformDraws, KnownVolume {
    @Override
    public double logVolume() {
      return Math.log(4 * Math.PI);
    }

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
                  protected Density density() {
                    return point -> 0;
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
                          for (int i = 0; i < block.count(); i++) {
                            double squared = block.squaredDistances()[i];
                            for (int k = 0; k <= 4; k++) {
                              block.term(k)[i] =
                                  Math.pow(-rate, k)
                                      * Math.exp(-squared / 2)
                                      * Math.pow(squared, Math.max(0, k - block.order()));
                            }
                          }
                        };
                  }
                }
                ::derivativesMatchFiniteDifferences,
        1,
        0.5,
        "derivative 1");
  }

  /** The midpoint rule in the sphere's height and longitude, under a power of the density. */
  private static final class MidpointRule extends MethodPlugin implements Integrator {
    private static final int SIDE = 100;

    private final double power;
    private final double area;
    private final List<double[]> points = new ArrayList<>();
    private double[] weights = {};
    private double mass;
    private List<Integral> integrals = List.of();

    MidpointRule(double power, double area) {
      super("midpoint", "The midpoint rule.");
      this.power = power;
      this.area = area;
      for (int i = 0; i < SIDE * SIDE; i++) {
        double height = (2 * (i % SIDE) + 1.0) / SIDE - 1;
        double angle = 2 * Math.PI * Math.floorDiv(i, SIDE) / SIDE;
        double radius = Math.sqrt(1 - height * height);
        points.add(new double[] {radius * Math.cos(angle), radius * Math.sin(angle), height});
      }
    }

    @Override
    public Optional<Integrator> start(MethodRequest request) {
      weights =
          Arrays.stream(request.logDensities(points)).map(log -> Math.exp(power * log)).toArray();
      mass = Arrays.stream(weights).sum();
      weights = Vectors.times(1 / mass, weights);
      return Optional.of(this);
    }

    @Override
    public void track(List<Observable> functions) {
      integrals =
          functions.stream()
              .map(own -> new Integral(Vectors.dot(weights, own.at(points)), 1e-3, 1, false))
              .toList();
    }

    @Override
    public List<Integral> integrals() {
      return integrals;
    }

    @Override
    public Optional<Figure> logMass() {
      return Optional.of(new Figure(Math.log(area * mass / points.size()), 1e-3));
    }

    @Override
    public void forEachBlock(BiConsumer<List<double[]>, double[]> consumer) {
      consumer.accept(points, weights);
    }
  }

  private static MethodContract methods(double power, double area) {
    return new MethodContract() {
      @Override
      protected Manifold manifold() {
        return GLOBE;
      }

      @Override
      protected MethodPlugin method() {
        return new MidpointRule(power, area);
      }
    };
  }

  @Test
  void catchesAMethodWithWrongWeightsOrAWrongMass() {
    assertCatches(power -> methods(power, 1)::itsMarginsCoverKnownMeans, 1, 0.95, "the mean of τh");
    assertCatches(area -> methods(1, area)::itsLogMassIsRight, 4 * Math.PI, 1, "the log mass");
  }
}
