package org.riemannstein.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.math.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.kernel.Site;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.space.Consistency;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.stein.operator.OperatorField;

/** What the contracts share: seeded points, finite differences and Stein's identity. */
final class Probe {

  private static final double STANDARD_ERRORS = 5;
  private static final int TEST_FUNCTIONS = 6;

  private Probe() {}

  static RandomGenerator random() {
    return new SplittableRandom(2018);
  }

  static List<double[]> points(Manifold manifold, int count) {
    RandomGenerator random = random();
    return Stream.generate(() -> manifold.startingPoint(random)).limit(count).toList();
  }

  static void assertGradient(
      Manifold manifold,
      ToDoubleFunction<double[]> function,
      double[] point,
      double[] gradient,
      String what) {
    passes(() -> new Consistency(manifold, true).gradient(function, point, gradient, what));
  }

  /** Turns the complaint of a check that runs share into a failed test. */
  static void passes(Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException e) {
      throw new AssertionError(e.getMessage(), e);
    }
  }

  /** The density exp(tilt · x − precision · |x|²/2); uniform for a precision of 0 and no tilt. */
  static DifferentiableDensity gaussian(double precision, double... tilt) {
    return new DifferentiableDensity() {
      @Override
      public double logDensity(double[] point) {
        return Vectors.dot(tilt, point) - precision * Vectors.dot(point, point) / 2;
      }

      @Override
      public double[] score(double[] point) {
        return Vectors.plus(Arrays.copyOf(tilt, point.length), -precision, point);
      }
    };
  }

  static Points collect(int count, Supplier<double[]> draw) {
    return Points.generate(Points.Origin.INDEPENDENT, count, i -> draw.get());
  }

  /** Keeps the draws that lie inside the manifold's boundary. */
  static Points inside(Manifold manifold, int count, Supplier<double[]> draw) {
    Predicate<double[]> isInside = point -> Vectors.isFinite(point) && manifold.contains(point);
    return collect(count, Stream.generate(draw).filter(isInside).iterator()::next);
  }

  static OperatorField field(
      Manifold manifold, DifferentiableDensity density, Points points, Operator operator) {
    return new OperatorField(
        Sample.of(manifold, density, points, true, SharedWorkers.alone()), operator);
  }

  static void assertOn(Manifold manifold, double[] point, String what) {
    assertThat(manifold.nearestPoint(point))
        .as("%s lies on the manifold", what)
        .containsExactly(point, within(1e-10 * (1 + Vectors.norm(point))));
    assertThat(manifold.contains(point)).as("%s lies inside the boundary", what).isTrue();
  }

  /**
   * Checks that τh averages to zero, for linear and quadratic h along several directions, scaled to
   * the points.
   */
  static void assertSteinIdentity(Manifold manifold, DifferentiableDensity density, Points points) {
    OperatorField field = field(manifold, density, points, Operator.SECOND_ORDER);
    List<Site> sites = Arrays.stream(field.sample().sequence()).mapToObj(field::site).toList();
    RandomGenerator random = random();
    for (int k = 0; k < TEST_FUNCTIONS; k++) {
      double[] direction = Vectors.gaussian(manifold.ambientDimension(), random);
      double[] along =
          sites.stream().mapToDouble(at -> Vectors.dot(direction, at.point())).toArray();
      double centre = Stats.meanOf(along);
      double[] linear = new double[along.length];
      double[] quadratic = new double[along.length];
      for (int i = 0; i < along.length; i++) {
        double[][] diffusion = sites.get(i).diffusion();
        double[] spread =
            Tabulate.doubles(direction.length, a -> Vectors.dot(diffusion[a], direction));
        linear[i] = Vectors.dot(direction, sites.get(i).drift());
        quadratic[i] = (along[i] - centre) * linear[i] + Vectors.dot(direction, spread);
      }
      assertMean(linear, 0, points.origin(), "the mean of τh for a linear h");
      assertMean(quadratic, 0, points.origin(), "the mean of τh for a quadratic h");
    }
  }

  static void assertMean(double[] values, double truth, Points.Origin origin, String what) {
    Stats stats = Stats.of(values);
    double size =
        origin == Points.Origin.CHAIN ? Autocorrelation.effectiveSize(values) : values.length;
    assertThat(size)
        .as("the effective sample size behind %s", what)
        .isGreaterThan(Math.min(50, values.length - 1));
    double allowed = STANDARD_ERRORS * Math.sqrt(stats.populationVariance() / size) + 1e-12;
    assertThat(stats.mean()).as(what).isCloseTo(truth, within(allowed));
  }
}
