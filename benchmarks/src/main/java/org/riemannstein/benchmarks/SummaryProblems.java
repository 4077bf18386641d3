package org.riemannstein.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.riemannstein.RiemannStein;
import org.riemannstein.api.Spec;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;

/**
 * Posteriors whose summaries are known. The seed also sets each one's shape, since cubature hardly
 * depends on a seed.
 */
final class SummaryProblems {
  enum Kind {
    MEAN_AND_SD,
    QUANTILE,
    RADIUS,
    VOLUME,
    EVIDENCE
  }

  /** A true figure, and the scale against which its margin is stated. */
  record Truth(Kind kind, Function<Summary, Optional<Figure>> figure, double value, double scale) {}

  record Problem(String group, RiemannStein job, List<Truth> truths) {}

  private static final RiemannStein.Factory FACTORY = RiemannStein.factory();
  private static final int DRAWS = 2000;
  private static final String TILTED = "(0.6 * x1 + 0.8 * x3)";

  private final int seed;
  private final double level;
  private final double concentration;
  private final double shape;
  private final GammaDistribution gamma;

  SummaryProblems(int seed, double level) {
    this.seed = seed;
    this.level = level;
    concentration = 3 + 4 * (seed % 7);
    shape = 1.5 + 0.7 * (seed % 5);
    gamma = new GammaDistribution(new Well19937c(seed), shape, 1, 1e-14);
  }

  List<Problem> withDensities() {
    return List.of(
        problem(
            "One space",
            job("sphere", concentration + " * " + TILTED),
            fisher("x"),
            evidence(fisherLogMass())),
        problem(
            "One space",
            job("positive", gammaLog("x")),
            gamma("x"),
            evidence(Gamma.logGamma(shape))),
        axis(),
        rotation(),
        problem(
            "Sphere × number",
            job(
                "{type: product, factors: {u: sphere, k: positive}}",
                concentration + " * " + TILTED.replace("x", "u.x") + " + " + gammaLog("k")),
            fisher("u"),
            gamma("k"),
            evidence(fisherLogMass() + Gamma.logGamma(shape))),
        skewed(6 + 2 * (seed % 3)));
  }

  List<Problem> withDrawsAlone() {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] directions = new double[DRAWS][];
    double[][] numbers = new double[DRAWS][];
    double state = random.nextGaussian();
    for (int i = 0; i < DRAWS; i++) {
      double height = fisherCosine(random.nextDouble());
      double across = Math.sqrt(1 - height * height);
      double turn = random.nextDouble(2 * Math.PI);
      directions[i] = new double[] {across * Math.cos(turn), across * Math.sin(turn), height};
      state = 0.6 * state + 0.8 * random.nextGaussian();
      numbers[i] = new double[] {gamma.sample(), state};
    }
    return List.of(
        problem("Draws alone", FACTORY.on(Spec.of("sphere")).points(directions), fisher("x")),
        problem(
            "Draws alone",
            FACTORY.on(Spec.of("euclidean").with("dimension", 2)).points(numbers),
            gamma("x1"),
            number("x2", 0, 1, new NormalDistribution(null, 0, 1)::inverseCumulativeProbability)));
  }

  /** Watson's density. The volume counts one of the two caps. */
  private Problem axis() {
    UnivariateFunction ring =
        angle ->
            2 * Math.PI * Math.sin(angle) * Math.exp(concentration * Math.pow(Math.cos(angle), 2));
    double radius = radius(ring, Math.PI / 2);
    return problem(
        "One space",
        job("{type: sphere, symmetry: axial}", concentration + " * " + TILTED + "^2"),
        region("x", radius, 2 * Math.PI * (1 - Math.cos(radius))),
        evidence(Math.log(2 * integral(ring, Math.PI / 2))));
  }

  /** A uniform rotation's angle has the density (1 − cos θ)/π, and its trace is 1 + 2 cos θ. */
  private Problem rotation() {
    double volumeOverPi = 16 * Math.sqrt(2) * Math.PI;
    UnivariateFunction shell =
        angle ->
            volumeOverPi
                * (1 - Math.cos(angle))
                * Math.exp(concentration * (1 + 2 * Math.cos(angle)));
    double radius = radius(shell, Math.PI);
    return problem(
        "One space",
        job("rotations", concentration + " * (x11 + x22 + x33)"),
        region("x", radius, volumeOverPi * (radius - Math.sin(radius))),
        evidence(Math.log(integral(shell, Math.PI))));
  }

  /** Independent logs of Gamma variables. */
  private Problem skewed(int dimension) {
    List<String> names = IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList();
    return problem(
        "6 to 10 dimensions",
        job(
            "{type: euclidean, dimension: " + dimension + "}",
            names.stream()
                .map(name -> shape + " * " + name + " - exp(" + name + ")")
                .collect(Collectors.joining(" + "))),
        names.stream()
            .flatMap(
                name ->
                    number(
                        name,
                        Gamma.digamma(shape),
                        Math.sqrt(Gamma.trigamma(shape)),
                        share -> Math.log(gamma.inverseCumulativeProbability(share)))
                        .stream())
            .toList(),
        evidence(dimension * Gamma.logGamma(shape)));
  }

  private RiemannStein job(String manifold, String log) {
    return FACTORY
        .on(Spec.of("sphere"))
        .set("manifold", manifold)
        .density(Spec.of("expression").with("log", log))
        .seed(seed);
  }

  @SafeVarargs
  private static Problem problem(String group, RiemannStein job, List<Truth>... parts) {
    List<Truth> truths = new ArrayList<>();
    for (List<Truth> part : parts) {
      truths.addAll(part);
    }
    return new Problem(group, job, truths);
  }

  private String gammaLog(String name) {
    return (shape - 1) + " * log(" + name + ") - " + name;
  }

  private List<Truth> gamma(String name) {
    return number(name, shape, Math.sqrt(shape), gamma::inverseCumulativeProbability);
  }

  private double fisherCosine(double share) {
    return 1 + Math.log1p(share * Math.expm1(-2 * concentration)) / concentration;
  }

  private double fisherLogMass() {
    return Math.log(4 * Math.PI * Math.sinh(concentration) / concentration);
  }

  private List<Truth> fisher(String name) {
    return region(name, Math.acos(fisherCosine(level)), 2 * Math.PI * (1 - fisherCosine(level)));
  }

  private List<Truth> number(String name, double mean, double sd, DoubleUnaryOperator quantile) {
    Function<Summary, Optional<Summary.Quantity>> own =
        summary -> Optional.ofNullable(summary.quantities().get(name));
    return List.of(
        new Truth(
            Kind.MEAN_AND_SD, own.andThen(found -> found.map(Summary.Quantity::mean)), mean, sd),
        new Truth(Kind.MEAN_AND_SD, own.andThen(found -> found.map(Summary.Quantity::sd)), sd, sd),
        new Truth(
            Kind.QUANTILE,
            own.andThen(found -> found.map(Summary.Quantity::lower)),
            quantile.applyAsDouble((1 - level) / 2),
            sd),
        new Truth(
            Kind.QUANTILE,
            own.andThen(found -> found.map(Summary.Quantity::median)),
            quantile.applyAsDouble(0.5),
            sd),
        new Truth(
            Kind.QUANTILE,
            own.andThen(found -> found.map(Summary.Quantity::upper)),
            quantile.applyAsDouble((1 + level) / 2),
            sd));
  }

  private static List<Truth> region(String name, double radius, double volume) {
    Function<Summary, Optional<Summary.Region>> own =
        summary -> Optional.ofNullable(summary.factors().get(name));
    double degrees = Math.toDegrees(radius);
    return List.of(
        new Truth(
            Kind.RADIUS, own.andThen(found -> found.map(Summary.Region::radius)), degrees, degrees),
        new Truth(
            Kind.VOLUME,
            own.andThen(found -> found.flatMap(Summary.Region::volume)),
            volume,
            volume));
  }

  private static List<Truth> evidence(double logMass) {
    return List.of(new Truth(Kind.EVIDENCE, Summary::logEvidence, logMass, 1));
  }

  private double radius(UnivariateFunction density, double furthest) {
    double mass = integral(density, furthest);
    return new BrentSolver(1e-14)
        .solve(200, angle -> integral(density, angle) / mass - level, 1e-6, furthest);
  }

  private static double integral(UnivariateFunction function, double end) {
    return new GaussIntegratorFactory().legendre(96, 0, end).integrate(function);
  }
}
