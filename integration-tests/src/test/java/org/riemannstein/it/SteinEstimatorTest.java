package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import java.io.IOException;
import java.net.URL;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.RiemannStein;
import org.riemannstein.RiemannSteinModule;
import org.riemannstein.api.Spec;
import org.riemannstein.api.Warning;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.kernel.GeneralKernel;
import org.riemannstein.api.result.Estimate;
import org.riemannstein.api.result.Result;
import org.riemannstein.manifold.torus.Torus;

class SteinEstimatorTest {
  private static final double TRUTH = Jobs.langevin(1);

  private static double[][] coordinates(Result result) {
    return IntStream.range(0, result.points().count())
        .mapToObj(result.points()::point)
        .toArray(double[][]::new);
  }

  @Test
  void findsTheMeanOfThePoles() {
    // The posterior is von Mises–Fisher, so its mean is coth κ − 1/κ times its direction.
    Result result = Jobs.FACTORY.load(Jobs.ROOT.resolve("examples/poles.yaml")).run();
    Jobs.assertHolds(result.estimate("y"), 0.1984499179750172, 2e-6);
    Jobs.assertHolds(result.estimate("z"), -0.9738896261874144, 2e-6);
  }

  @Test
  void isUnchangedByARotationOrAConstantInTheLogDensity() {
    Result plain = Jobs.simple().run();
    UnaryOperator<double[]> turn =
        x -> new double[] {0.6 * x[2] + 0.8 * x[0], x[1], 0.8 * x[2] - 0.6 * x[0]};
    Estimate turned =
        Jobs.simple()
            .points(Arrays.stream(coordinates(plain)).map(turn).toArray(double[][]::new))
            .set("density", "{type: expression, log: 0.6 * x1 + 0.8 * x3 + 1234}")
            .integrand("z", "0.6 * x1 + 0.8 * x3")
            .run()
            .estimate("z");
    assertThat(turned.value()).isCloseTo(plain.estimate("z").value(), within(1e-11));
    assertThat(turned.ksd().getAsDouble())
        .isCloseTo(plain.estimate("z").ksd().getAsDouble(), withinPercentage(1e-4));
  }

  @Test
  void sharesWeightAmongRepeatsAndEvaluatesEachPointOnce() {
    AtomicInteger calls = new AtomicInteger();
    Result result =
        Jobs.simple()
            .set("points", "{type: metropolis, count: 300}")
            .integrand("z", x -> x[2] + 0 * calls.incrementAndGet())
            .run();
    Estimate estimate = result.estimate("z");
    assertThat(calls.get())
        .isEqualTo(result.distinctPoints())
        .isEqualTo(estimate.evaluations())
        .isLessThan(300);
    assertThat(Arrays.stream(estimate.weights()).sum()).isCloseTo(1, within(1e-9));
    assertThat(
            Vectors.dot(
                estimate.weights(),
                Arrays.stream(coordinates(result)).mapToDouble(x -> x[2]).toArray()))
        .isCloseTo(estimate.value(), within(1e-9));
    Jobs.assertHolds(estimate, TRUTH, 1e-5);
  }

  @Test
  void copesWithAMatrixThatIsSingularToRounding() {
    Jobs.assertHolds(
        Jobs.simple().set("points.count", "900").set("kernel", "gaussian").run().estimate("z"),
        TRUTH,
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"infinite", "0.05", "auto"})
  void theInterpolantPassesThroughThePoints(String sigma) {
    Result result = Jobs.simple().set("estimator", "{type: stein, sigma: " + sigma + "}").run();
    ToDoubleFunction<double[]> interpolant = result.estimate("z").interpolant().orElseThrow();
    assertThat(interpolant.applyAsDouble(result.points().point(17)))
        .isCloseTo(result.points().point(17)[2], within(1e-8));
    assertThat(interpolant.applyAsDouble(new double[] {0.6, 0, 0.8})).isCloseTo(0.8, within(1e-3));
  }

  @Test
  void aFiniteSigmaShrinksTheEstimateByItsClosedForm() {
    Estimate flat = Jobs.simple().run().estimate("z");
    double ksd = flat.ksd().getAsDouble();
    Estimate shrunk =
        Jobs.simple().set("estimator", "{type: stein, sigma: " + ksd + "}").run().estimate("z");
    assertThat(shrunk.value()).isCloseTo(flat.value() / 2, within(1e-12));
    assertThat(shrunk.ksd().getAsDouble()).isCloseTo(ksd / Math.sqrt(2), withinPercentage(1e-9));
    assertThat(shrunk.margin()).isGreaterThan(TRUTH / 2 - 1e-6);
  }

  @Test
  void theFallbackAndAnyNumberOfThreadsGiveTheSameAnswer() {
    Function<RiemannStein, RiemannStein> job =
        start ->
            start
                .set("density", Jobs.NORTH)
                .set("points", "{type: fibonacci, count: 530}")
                .set("kernel", "{type: matern, smoothness: 3.5}")
                .integrand("z", "x3");
    Result fast = job.apply(Jobs.of()).run();
    assertThat(fast.backend().toString()).contains("OpenBLAS");
    assertThat(job.apply(Jobs.of()).executor(Runnable::run, 1).run().estimate("z").value())
        .isEqualTo(fast.estimate("z").value());
    Result fallback =
        job.apply(
                Guice.createInjector(
                        new RiemannSteinModule(
                            new ClassLoader(getClass().getClassLoader()) {
                              @Override
                              public Enumeration<URL> getResources(String name) throws IOException {
                                return name.endsWith("LinearAlgebraPlugin")
                                    ? Collections.emptyEnumeration()
                                    : super.getResources(name);
                              }
                            }))
                    .getInstance(RiemannStein.Factory.class)
                    .on(Spec.of("sphere")))
            .run();
    assertThat(fallback.backend().toString()).contains("pure Java", "no native plugin");
    assertThat(fallback.estimate("z").value()).isCloseTo(fast.estimate("z").value(), within(1e-12));
    assertThat(fallback.estimate("z").margin())
        .isCloseTo(fast.estimate("z").margin(), withinPercentage(0.01));
  }

  @Test
  void worksOnATorusFromLambdasWithOrWithoutAGradient() {
    // I₁(2) / I₀(2), from Abramowitz and Stegun's table 9.8.
    RiemannStein job =
        RiemannStein.on(Torus.ofDimension(1))
            .points(Spec.of("uniform").with("count", 80))
            .kernel(Spec.of("matern").with("scale", 3))
            .integrand("c", x -> Math.cos(x[0]));
    Jobs.assertHolds(
        job.density(x -> 2 * Math.cos(x[0]), x -> new double[] {-2 * Math.sin(x[0])})
            .run()
            .estimate("c"),
        0.6977746579640081,
        1e-7);
    Jobs.assertHolds(
        job.density(x -> 2 * Math.cos(x[0])).run().estimate("c"), 0.6977746579640081, 1e-7);
  }

  @Test
  void takesAKernelThatIsNotRadial() {
    // For k = x · y the Stein kernel is bx · by, whose span holds the drift (1 − z² − 2z) exactly.
    GeneralKernel linear = (order, x, y) -> Vectors.dot(x.drift(), y.drift());
    assertThat(
            Jobs.simple()
                .kernel(linear)
                .integrand("z", "x3^2 + 2 * x3")
                .run()
                .estimate("z")
                .value())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void worksInManyDimensions() {
    // By symmetry every coordinate has mean zero.
    Result result =
        Jobs.simple()
            .set("manifold", "{type: sphere, dimension: 500}")
            .set("density", "uniform")
            .set("points", "{type: uniform, count: 60}")
            .run();
    Jobs.assertHolds(result.estimate("z"), 0, 0.05);
    assertThat(result.warnings()).extracting(Warning::code).contains("too-few-points");
  }

  @Test
  void givesNoMarginFromOnePoint() {
    assertThat(Jobs.simple().set("points.count", "1").run().estimate("z").margin()).isInfinite();
  }
}
