package org.riemannstein.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.riemannstein.api.Spec;
import org.riemannstein.api.compute.Vectors;

/**
 * A linear map of independent logs of Gamma(3) variables, whose moments follow from the digamma and
 * trigamma functions.
 *
 * @param mix takes the independent variables to a point
 * @param unmix its inverse
 * @param unmixTransposed the transpose of the inverse, which takes their scores to the point's
 */
record SkewedModel(
    int dimension,
    UnaryOperator<double[]> mix,
    UnaryOperator<double[]> unmix,
    UnaryOperator<double[]> unmixTransposed)
    implements DrawnModel {
  private static final int SHAPE = 3;

  /** ψ(3) = 3/2 − γ. */
  private static final double MEAN = 1.5 - 0.5772156649015329;

  /** ψ′(3) = π²/6 − 5/4. */
  private static final double VARIANCE = Math.PI * Math.PI / 6 - 1.25;

  /** A Gamma(3) variable passes this about one time in sixteen. */
  private static final double TAIL = 6;

  /** How much of each coordinate the next inherits. */
  private static final double MEMORY = 0.6;

  /** An autoregression, in which each score reads only its neighbours. */
  static SkewedModel chain(int dimension) {
    return new SkewedModel(
        dimension,
        z -> {
          double[] x = z.clone();
          for (int k = 1; k < dimension; k++) {
            x[k] += MEMORY * x[k - 1];
          }
          return x;
        },
        x -> vector(dimension, k -> x[k] - (k > 0 ? MEMORY * x[k - 1] : 0)),
        g -> vector(dimension, k -> g[k] - (k + 1 < dimension ? MEMORY * g[k + 1] : 0)));
  }

  /**
   * Every axis shares one factor, and their units span four powers of ten. The map is D (I +
   * 11ᵀ/√d).
   */
  static SkewedModel mixed(int dimension) {
    double[] units = vector(dimension, k -> Math.pow(10, k % 5 - 2));
    double shared = 1 / Math.sqrt(dimension);
    // The Sherman–Morrison formula.
    double back = -shared / (1 + shared * dimension);
    double[] inverse = vector(dimension, k -> 1 / units[k]);
    return new SkewedModel(
        dimension,
        z -> Vectors.times(units, plusSum(z, shared)),
        x -> plusSum(Vectors.times(inverse, x), back),
        g -> Vectors.times(inverse, plusSum(g, back)));
  }

  private static double[] plusSum(double[] values, double share) {
    double sum = Arrays.stream(values).sum();
    return vector(values.length, k -> values[k] + share * sum);
  }

  private static double[] vector(int length, IntToDoubleFunction entry) {
    return IntStream.range(0, length).mapToDouble(entry).toArray();
  }

  @Override
  public Spec manifold() {
    return Spec.of("euclidean").with("dimension", dimension);
  }

  @Override
  public double[] draw(RandomGenerator random) {
    return mix.apply(
        vector(
            dimension,
            k ->
                Math.log(
                    random.nextExponential()
                        + random.nextExponential()
                        + random.nextExponential())));
  }

  @Override
  public double[] score(double[] point) {
    return unmixTransposed.apply(
        Arrays.stream(unmix.apply(point)).map(z -> SHAPE - Math.exp(z)).toArray());
  }

  @Override
  public List<Quantity> at(int axis) {
    double[] row = vector(dimension, k -> mix.apply(Vectors.axis(dimension, k))[axis]);
    double mean = MEAN * Arrays.stream(row).sum();
    double variance = VARIANCE * Vectors.dot(row, row);
    return List.of(
        new Quantity(x -> x[axis] / Math.sqrt(variance), mean / Math.sqrt(variance)),
        new Quantity(x -> Math.pow(x[axis] - mean, 2) / variance, 1),
        new Quantity(
            x -> unmix.apply(x)[axis] > Math.log(TAIL) ? 1 : 0,
            Math.exp(-TAIL) * (1 + TAIL + TAIL * TAIL / 2)));
  }
}
