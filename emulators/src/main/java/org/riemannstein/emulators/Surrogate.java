package org.riemannstein.emulators;

import com.google.common.math.Stats;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.density.EmulationRequest;
import org.riemannstein.api.density.Evaluation;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.regression.Covariance;
import org.riemannstein.numerics.regression.PosteriorMean;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Resampling;

/**
 * A kernel model of log p, less any known prior. Depths far below the top are compressed and fitted
 * loosely, since cliffs that hold no mass would otherwise ruin the fit where the mass is.
 */
final class Surrogate {
  /** The fit costs the cube of this. */
  static final int MOST_OBSERVATIONS = 5000;

  /** So many tune the hyperparameters, and slopes are added up to this number. */
  static final int USUAL_OBSERVATIONS = 1200;

  /** Points within this depth in log p, and two more for each dimension, are fitted exactly. */
  private static final double EXACT_DEPTH = 12;

  /** Below that, a point may be missed by this share of its further depth. */
  private static final double SLACK = 0.05;

  /** The model may rise so far above the highest value seen. */
  private static final double HEADROOM = 3;

  /** Along axes with no end, the model is cut off past the last point within this further depth. */
  private static final double CUT_OFF_DEPTH = 8;

  /** How fast it then falls, as the factor on the cube of the excess radius. */
  private static final double CUT_OFF_STEEPNESS = 2;

  private final Manifold manifold;
  private final Backend backend;
  private final List<RadialKernel> kernels;
  private final List<Evaluation> finite;
  private final double top;
  private final double[] depths;
  private final double[] weights;
  private final Optional<DifferentiableDensity> prior;

  /** The greatest of the values that are modelled, and how far each lies below it. */
  private final double ceiling;

  private final double[] falls;

  /** The noise that the model reports at each point. */
  private final double[] reported;

  private final InputWhitening axes;
  private final List<double[]> places;
  private final List<Covariance.Slope> slopes = new ArrayList<>();
  private final List<Double> slopeValues = new ArrayList<>();
  private final Hyperparameters hyperparameters;
  private final PosteriorMean regression;
  private final double cutOff;
  private final Map<Integer, PosteriorMean> outputs = new ConcurrentHashMap<>();

  /** Fits the evaluations that have a finite value, searching from some hyperparameters. */
  Surrogate(
      EmulationRequest request,
      List<RadialKernel> kernels,
      List<Evaluation> evaluations,
      Hyperparameters start) {
    manifold = request.manifold();
    backend = request.backend();
    this.kernels = kernels;
    List<Evaluation> sorted =
        evaluations.stream()
            .filter(own -> Double.isFinite(own.logDensity()))
            .sorted(Comparator.comparingDouble(own -> -own.logDensity()))
            .toList();
    top = sorted.get(0).logDensity();
    // Of very many, the deep ones go first, and the rest are thinned evenly by height.
    long high = sorted.stream().filter(own -> top - own.logDensity() < 2 * exactDepth()).count();
    int useful = Math.max(Math.min(sorted.size(), MOST_OBSERVATIONS), (int) high);
    finite = Tabulate.list(Indices.spread(useful, MOST_OBSERVATIONS), sorted::get);
    depths = finite.stream().mapToDouble(own -> top - own.logDensity()).toArray();
    prior = request.prior();
    double[] modelled =
        finite.stream().mapToDouble(own -> own.logDensity() - logPrior(own.point())).toArray();
    ceiling = Doubles.max(modelled);
    falls = Arrays.stream(modelled).map(own -> ceiling - own).toArray();
    int noise = request.noiseOutput().orElse(Integer.MAX_VALUE);
    reported =
        finite.stream()
            .mapToDouble(own -> noise < own.outputs().length ? own.outputs()[noise] : 0)
            .toArray();
    double temperature = Math.max(4, depths[Math.min(depths.length - 1, 4 * manifold.dimension())]);
    double[] tempered =
        Arrays.stream(depths).map(depth -> Math.exp(-depth / temperature)).toArray();
    weights = Vectors.times(1 / Arrays.stream(tempered).sum(), tempered);
    List<double[]> points = finite.stream().map(Evaluation::point).toList();
    axes = new InputWhitening(manifold, points, weights, backend.linearAlgebra());
    places = finite.stream().map(own -> axes.place(own.point())).toList();
    collectSlopes();
    hyperparameters = start.improved(this::deviance, kernels.size(), true, backend.workers());
    regression = fit(hyperparameters, depths.length).orElseThrow(() -> noFit("the log density"));
    cutOff =
        IntStream.range(0, depths.length)
            .filter(i -> depths[i] < exactDepth() + CUT_OFF_DEPTH || i <= 4 * manifold.dimension())
            .mapToDouble(i -> axes.radius(finite.get(i).point()))
            .max()
            .orElseThrow();
  }

  private double logPrior(double[] point) {
    return prior.isEmpty() ? 0 : prior.get().logDensity(point);
  }

  private double[] priorScore(double[] point) {
    return prior.map(own -> own.score(point)).orElseGet(() -> new double[point.length]);
  }

  private double slack(double depth) {
    return SLACK * Math.max(0, depth - exactDepth());
  }

  private double exactDepth() {
    return EXACT_DEPTH + 2 * manifold.dimension();
  }

  /** Takes the gradients of as many points as fit, spread over those that are not deep. */
  private void collectSlopes() {
    int[] able =
        Indices.where(
            depths.length,
            i ->
                finite.get(i).score().length > 0
                    && Vectors.isFinite(finite.get(i).score())
                    && (depths[i] < 2 * exactDepth() || i <= 4 * manifold.dimension()));
    int room = Math.max(0, USUAL_OBSERVATIONS - depths.length) / manifold.dimension();
    for (int i : Indices.pick(able, Indices.spread(able.length, room))) {
      double[] score = Vectors.plus(finite.get(i).score(), -1, priorScore(finite.get(i).point()));
      for (double[] tangent : Tangents.basis(manifold, finite.get(i).point())) {
        double[] direction = axes.direction(finite.get(i).point(), tangent);
        slopes.add(new Covariance.Slope(i, Vectors.unit(direction)));
        slopeValues.add(Vectors.dot(score, tangent) / Vectors.norm(direction));
      }
    }
  }

  /** Fits at most so many points. There are slopes only where that leaves none out. */
  private Optional<PosteriorMean> fit(Hyperparameters tried, int most) {
    int[] used = Indices.spread(depths.length, most);
    double warp = tried.warp();
    double[] values = Tabulate.doubles(used, i -> -warp * Math.log1p(falls[i] / warp));
    double[] noise =
        Tabulate.doubles(
            used,
            i ->
                (Math.pow(slack(depths[i]), 2)
                        + tried.noise() * tried.noise()
                        + reported[i] * reported[i])
                    / Math.pow(1 + falls[i] / warp, 2));
    int[] at = slopes.stream().mapToInt(Covariance.Slope::place).toArray();
    double[] warped =
        Tabulate.doubles(at.length, k -> slopeValues.get(k) / (1 + falls[at[k]] / warp));
    double[] all = Doubles.concat(noise, Vectors.times(4, Indices.pick(noise, at)));
    Covariance covariance = covariance(Tabulate.list(used, places::get), slopes, tried);
    return PosteriorMean.of(covariance, values, warped, all, backend.nested());
  }

  private double deviance(Hyperparameters tried) {
    double jacobian =
        DoubleStream.concat(
                Arrays.stream(
                    Indices.pick(falls, Indices.spread(falls.length, USUAL_OBSERVATIONS))),
                slopes.stream().mapToDouble(slope -> falls[slope.place()]))
            .map(depth -> Math.log1p(depth / tried.warp()))
            .sum();
    return devianceOf(fit(tried, USUAL_OBSERVATIONS)) + 2 * jacobian;
  }

  private static double devianceOf(Optional<PosteriorMean> fit) {
    return fit.map(PosteriorMean::deviance).orElse(Double.POSITIVE_INFINITY);
  }

  private static InvalidInputException noFit(String what) {
    return new InvalidInputException(
        "no kernel model fits " + what + "'s values; check that they are of a sensible size");
  }

  private Covariance covariance(
      List<double[]> at, List<Covariance.Slope> along, Hyperparameters tried) {
    return new Covariance(
        at, along, kernels.get(tried.kernel()), tried.scale(), backend.blockMath());
  }

  /** Returns the fit of one of the outputs on the same points. */
  PosteriorMean output(int index) {
    return outputs.computeIfAbsent(index, this::fitOutput);
  }

  private PosteriorMean fitOutput(int index) {
    int[] known =
        Indices.where(
            depths.length,
            i ->
                finite.get(i).outputs().length > index
                    && Double.isFinite(finite.get(i).outputs()[index]));
    if (known.length < 2) {
      throw new InvalidInputException(
          "output "
              + (index + 1)
              + " of the model is hardly ever a finite number; check what the model writes");
    }
    double[] values = Tabulate.doubles(known, i -> finite.get(i).outputs()[index]);
    double[] near = Arrays.copyOf(values, Math.max(2, values.length / 2));
    double spread = Stats.of(near).populationStandardDeviation();
    List<double[]> at = Tabulate.list(known, places::get);
    Function<Hyperparameters, Optional<PosteriorMean>> fit =
        tried -> {
          double[] deviations =
              Tabulate.doubles(known, i -> spread * (slack(depths[i]) + tried.noise()));
          Covariance covariance = covariance(at, List.of(), tried);
          double[] noise = Vectors.times(deviations, deviations);
          return PosteriorMean.of(covariance, values, new double[0], noise, backend.nested());
        };
    Hyperparameters best =
        Hyperparameters.FIRST.improved(
            fit.andThen(Surrogate::devianceOf)::apply, kernels.size(), false, backend.workers());
    return fit.apply(best).orElseThrow(() -> noFit("output " + (index + 1)));
  }

  boolean isNoisy() {
    return Math.max(hyperparameters.noise(), Doubles.max(reported)) >= 0.1;
  }

  Hyperparameters hyperparameters() {
    return hyperparameters;
  }

  /** Returns what the evaluations explain of the covariance among some whitened places. */
  double[][] explained(List<double[]> at) {
    return regression.explained(at, backend.nested());
  }

  /** Returns how a fit moves at each point when each observation in turn is left out. */
  double[][] shifts(PosteriorMean fit, List<double[]> points) {
    return fit.shifts(points.stream().map(axes::place).toList(), backend.nested());
  }

  PosteriorMean regression() {
    return regression;
  }

  InputWhitening axes() {
    return axes;
  }

  double top() {
    return top;
  }

  /** Returns some of the evaluated points, drawn with a preference for high ones. */
  List<double[]> resample(int count, RandomGenerator random) {
    return Resampling.shuffled(
        Tabulate.list(Resampling.systematic(weights, count, random), i -> finite.get(i).point()),
        random);
  }

  /** Returns the model's log p, with no cut-off. */
  double uncut(double[] point) {
    double warped = Math.min(HEADROOM, regression.value(axes.place(point)));
    return logPrior(point)
        + ceiling
        - hyperparameters.warp() * Math.expm1(Math.min(50, -warped / hyperparameters.warp()));
  }

  /** Returns how much log p changes for a unit of the warped value, at a log p. */
  double stretch(double[] point, double logDensity) {
    return 1
        + (Double.isFinite(logDensity) ? ceiling + logPrior(point) - logDensity : 0)
            / hyperparameters.warp();
  }

  /** Returns how far out a point is, as a share of the way to the cut-off. */
  double reach(double[] point) {
    return cutOff > 0 ? axes.radius(point) / cutOff : 0;
  }

  double logDensity(double[] point) {
    double excess = Math.max(0, axes.radius(point) - cutOff);
    return uncut(point) - CUT_OFF_STEEPNESS * excess * excess * excess;
  }

  double[] score(double[] point) {
    double[] place = axes.place(point);
    double stretch = regression.value(place) < HEADROOM ? stretch(point, uncut(point)) : 0;
    double excess = Math.max(0, axes.radius(point) - cutOff);
    double[] score = manifold.project(point, priorScore(point));
    for (double[] tangent : Tangents.basis(manifold, point)) {
      double fall =
          excess > 0
              ? 3 * CUT_OFF_STEEPNESS * excess * excess * axes.radiusSlope(point, tangent)
              : 0;
      double slope = stretch * regression.slope(place, axes.direction(point, tangent));
      score = Vectors.plus(score, slope - fall, tangent);
    }
    return score;
  }
}
