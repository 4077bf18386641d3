package org.riemannstein.benchmarks;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static org.riemannstein.benchmarks.KnownProblem.Kind.DISCONTINUOUS;
import static org.riemannstein.benchmarks.KnownProblem.Kind.OSCILLATING;
import static org.riemannstein.benchmarks.KnownProblem.Kind.SMOOTH;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;

/**
 * The calibration problems. Each truth is a closed form, or a one-dimensional integral by
 * Gauss–Legendre quadrature.
 */
final class KnownProblems {
  static final String PLANE = "{type: euclidean, dimension: 2}";
  static final KnownProblem PEAKED =
      new KnownProblem(
          "S², κ = 10",
          SMOOTH,
          "sphere",
          "{type: von-mises-fisher, mean: [0, 0, 1], concentration: 10}",
          "exp(x3)",
          onSphere(2, 10, Math::exp));
  static final KnownProblem TORUS =
      new KnownProblem(
          "T², sine model",
          SMOOTH,
          "torus",
          "{type: von-mises-sine, mean: [1, -0.5], concentration: [2, 1.5], coupling: 1.2}",
          "cos(theta1 - 1)",
          mean(
              -PI,
              PI,
              a ->
                  exp(2 * cos(a))
                      * integral(-PI, PI, b -> exp(1.5 * cos(b) + 1.2 * sin(a) * sin(b))),
              Math::cos));
  static final KnownProblem ROTATIONS = rotations("SO(3), broad", 1.5);
  static final KnownProblem NINE =
      new KnownProblem(
          "S⁹, κ = 10",
          SMOOTH,
          "{type: sphere, dimension: 9}",
          "10 * x10",
          "x10",
          onSphere(9, 10, z -> z));

  static final KnownProblem STEP =
      new KnownProblem(
          "S², step",
          DISCONTINUOUS,
          "sphere",
          "x3",
          "x3 > 0.5",
          (exp(1) - exp(0.5)) / (exp(1) - exp(-1)));
  private static final KnownProblem SKEWED =
      new KnownProblem("Positive, Gamma(3)", SMOOTH, "positive", "2 * log(x) - x", "x", 3);

  private static final KnownProblem BANANA =
      new KnownProblem("R², banana", SMOOTH, PLANE, "-x1^2 / 2 - (x2 - x1^2 / 2)^2 / 2", "x2", 0.5);
  private static final KnownProblem SHALLOW =
      new KnownProblem(
          "R¹, two modes",
          SMOOTH,
          "euclidean",
          "log(0.7 * exp(-(x - 3)^2 / 2) + 0.3 * exp(-(x + 3)^2 / 2))",
          "x",
          1.2);

  private KnownProblems() {}

  static List<KnownProblem> all() {
    return Stream.of(onSpheres(), onOtherCompactSpaces(), onFlatSpaces(), withStatedMethods())
        .flatMap(List::stream)
        .toList();
  }

  private static List<KnownProblem> onSpheres() {
    return List.of(
        new KnownProblem(
            "S¹, broad",
            OSCILLATING,
            "{type: sphere, dimension: 1}",
            "2 * x1",
            "cos(9 * x1)",
            onSphere(1, 2, z -> cos(9 * z))),
        new KnownProblem("S², broad", SMOOTH, "sphere", "x3", "x3", langevin(1)),
        PEAKED,
        new KnownProblem(
            "S², κ = 1e5",
            SMOOTH,
            "sphere",
            "1e5 * (0.6 * x1 + 0.8 * x2)",
            "x1",
            0.6 * langevin(1e5)),
        new KnownProblem(
            "S², waves",
            OSCILLATING,
            "sphere",
            "3 * x3",
            "cos(12 * x3)",
            onSphere(2, 3, z -> cos(12 * z))),
        STEP,
        new KnownProblem(
            "S², girdle",
            SMOOTH,
            "sphere",
            "-200 * x3^2",
            "x1^2",
            mean(-1, 1, z -> exp(-200 * z * z), z -> (1 - z * z) / 2)),
        twoModes(4),
        twoModes(8),
        twoModes(20),
        new KnownProblem(
            "S², three sharp modes",
            SMOOTH,
            "sphere",
            "log(500 * exp(1000 * (x3 - 1)) + 30 * exp(100 * (x1 - 1)) + 2000 * exp(10000 * (-x2 -"
                + " 1)))",
            "x3 + x1",
            0.5 * langevin(1000) + 0.3 * langevin(100)),
        new KnownProblem(
            "S⁴, κ = 3",
            SMOOTH,
            "{type: sphere, dimension: 4}",
            "3 * x5",
            "x5",
            onSphere(4, 3, z -> z)),
        NINE,
        new KnownProblem(
            "S¹⁰, κ = 1000",
            SMOOTH,
            "{type: sphere, dimension: 10}",
            "1000 * x1",
            "x1",
            onSphere(10, 1000, z -> z)));
  }

  private static List<KnownProblem> onOtherCompactSpaces() {
    return List.of(
        new KnownProblem("Hemisphere", SMOOTH, "cap", "x3", "x3", 1 / (exp(1) - 1)),
        new KnownProblem(
            "Cap, mode outside",
            SMOOTH,
            "{type: cap, angle: 60}",
            "-20 * x3",
            "x3",
            mean(0.5, 1, z -> exp(-20 * z), z -> z)),
        TORUS,
        new KnownProblem(
            "T², six modes",
            SMOOTH,
            "torus",
            "2 * cos(3 * theta1) + cos(theta1) + 2 * cos(2 * theta2)",
            "cos(theta1)",
            mean(-PI, PI, a -> exp(2 * cos(3 * a) + cos(a)), Math::cos)),
        new KnownProblem(
            "T³, step",
            DISCONTINUOUS,
            "{type: torus, dimension: 3}",
            "cos(theta1) + cos(theta2 - theta3)",
            "cos(theta1) > 0",
            integral(-PI / 2, PI / 2, a -> exp(cos(a))) / integral(-PI, PI, a -> exp(cos(a)))),
        ROTATIONS,
        rotations("SO(3), sharp", 500),
        new KnownProblem(
            "Stiefel(4, 2)",
            SMOOTH,
            "{type: stiefel, rows: 4, columns: 2}",
            "3 * x11",
            "x11",
            onSphere(3, 3, z -> z)),
        new KnownProblem(
            "Grassmann(3, 1)",
            SMOOTH,
            "{type: grassmann, size: 3, rank: 1}",
            "4 * x11",
            "x11",
            mean(-1, 1, z -> exp(4 * z * z), z -> z * z)));
  }

  private static List<KnownProblem> onFlatSpaces() {
    return List.of(
        new KnownProblem(
            "Interval, Beta(3, 9)", SMOOTH, "interval", "2 * log(x) + 8 * log(1 - x)", "x", 0.25),
        new KnownProblem(
            "Interval, step",
            DISCONTINUOUS,
            "interval",
            "x",
            "x > 0.3",
            (exp(1) - exp(0.3)) / (exp(1) - 1)),
        SKEWED,
        new KnownProblem(
            "R¹, Student's t₅", SMOOTH, "euclidean", "-3 * log(1 + (x - 2)^2 / 5)", "x", 2),
        SHALLOW,
        new KnownProblem(
            "R², far and unequal",
            SMOOTH,
            PLANE,
            "{type: gaussian, mean: [1e6, -50], deviation: [100, 0.001]}",
            "(x1 - 1e6)^2 / 1e4 + sin(1000 * (x2 + 50) + 1)",
            1 + sin(1) * exp(-0.5)),
        new KnownProblem(
            "R², correlated",
            OSCILLATING,
            PLANE,
            "{type: gaussian, covariance: [[1, 0.95], [0.95, 1]]}",
            "cos(x1 + x2)",
            exp(-1.95)),
        BANANA,
        new KnownProblem(
            "R², step", DISCONTINUOUS, PLANE, "-dot(x, x) / 2", "x1 + x2 > 1", Erf.erfc(0.5) / 2),
        new KnownProblem(
            "R⁵, Gaussian",
            SMOOTH,
            "{type: euclidean, dimension: 5}",
            "-dot(x, x) / 2",
            "exp(x1 / 2) + x2 * x3",
            exp(0.125)),
        new KnownProblem(
            "S² × positive",
            SMOOTH,
            "{type: product, factors: {mu: sphere, k: positive}}",
            "k * (mu.x3 - 1) + 9 * log(k) - k",
            "k",
            9 * (1 - pow(3, -10)) / (1 - pow(3, -9))));
  }

  private static List<KnownProblem> withStatedMethods() {
    return List.of(
        PEAKED.with("300 exact draws", Map.of("points", "{type: exact, count: 300}")),
        PEAKED.with("random walk", Map.of("points", "metropolis")),
        STEP.with("random walk", Map.of("points", "metropolis")),
        SHALLOW.with("random walk", Map.of("points", "{type: metropolis, count: 3000}")),
        SKEWED.with("HMC", Map.of("points", "{type: hmc, count: 300}")),
        twoModes(5).with("lattice, stated kernel", Map.of("points", "lattice", "kernel", "matern")),
        PEAKED.with(
            "draws, zero-variance", Map.of("points", "exact", "estimator", "zero-variance")),
        PEAKED.with(
            "random walk, lasso",
            Map.of(
                "points",
                "{type: metropolis, count: 3000}",
                "estimator",
                "{type: zero-variance, penalty: lasso}")),
        TORUS.with(
            "draws, semi-exact",
            Map.of("points", "{type: exact, count: 300}", "estimator", "semi-exact")),
        PEAKED.with("30,000 draws, low-rank", Map.of("points", "{type: exact, count: 30000}")),
        PEAKED.with(
            "walk of 40,000, low-rank", Map.of("points", "{type: metropolis, count: 40000}")),
        BANANA.with(
            "walk of 40,000, low-rank", Map.of("points", "{type: metropolis, count: 40000}")),
        TORUS.with(
            "walk of 60,000, low-rank", Map.of("points", "{type: metropolis, count: 60000}")),
        STEP.with("walk of 60,000, low-rank", Map.of("points", "{type: metropolis, count: 60000}")),
        SKEWED.with(
            "HMC, low-rank", Map.of("points", "{type: hmc, count: 5000}", "estimator", "low-rank")),
        NINE.with("walk of 40,000, low-rank", Map.of("points", "{type: metropolis, count: 40000}")),
        TORUS.with(
            "draws, split", Map.of("points", "{type: exact, count: 300}", "estimator", "split")),
        TORUS.with(
            "draws, non-negative",
            Map.of("points", "{type: exact, count: 300}", "estimator", "non-negative")),
        TORUS.with(
            "lattice, stated kernel",
            Map.of("points", "lattice", "kernel", "{type: matern, smoothness: 3.5, scale: 2}")),
        ROTATIONS.with(
            "exact draws, stated kernel",
            Map.of("points", "exact", "kernel", "{type: matern, scale: 4}")));
  }

  private static KnownProblem twoModes(int concentration) {
    return new KnownProblem(
        "S², two modes, κ = " + concentration,
        SMOOTH,
        "sphere",
        "log(0.7 * exp(%d * x3) + 0.3 * exp(-%<d * x3))".formatted(concentration),
        "x3",
        0.4 * langevin(concentration));
  }

  /** Under Haar measure the angle of a rotation has the density 1 − cos. */
  private static KnownProblem rotations(String name, double concentration) {
    return new KnownProblem(
        name,
        SMOOTH,
        "rotations",
        "{type: matrix-fisher, parameter: [[K, 0, 0], [0, K, 0], [0, 0, K]]}"
            .replace("K", String.valueOf(concentration)),
        "x11 + x22 + x33",
        mean(
            0,
            PI,
            a -> pow(sin(a / 2), 2) * exp(2 * concentration * (cos(a) - 1)),
            a -> 1 + 2 * cos(a)));
  }

  private static double langevin(double concentration) {
    return 1 / Math.tanh(concentration) - 1 / concentration;
  }

  private static double onSphere(
      int dimension, double concentration, DoubleUnaryOperator function) {
    return mean(
        0,
        PI,
        a -> pow(sin(a), dimension - 1) * exp(concentration * (cos(a) - 1)),
        a -> function.applyAsDouble(cos(a)));
  }

  private static double mean(
      double from, double to, DoubleUnaryOperator weight, DoubleUnaryOperator function) {
    return integral(from, to, x -> weight.applyAsDouble(x) * function.applyAsDouble(x))
        / integral(from, to, weight);
  }

  private static double integral(double from, double to, DoubleUnaryOperator function) {
    int panels = 60;
    double half = (to - from) / panels / 2;
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(16);
    return half
        * IntStream.range(0, panels)
            .mapToDouble(
                k -> rule.integrate(t -> function.applyAsDouble(from + half * (2 * k + 1 + t))))
            .sum();
  }
}
