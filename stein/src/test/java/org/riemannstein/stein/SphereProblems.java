package org.riemannstein.stein;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.Problem;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.kernel.RadialKernel;
import org.riemannstein.api.manifold.UnitSphere;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.runtime.Backends;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;

/** Problems on the sphere under log p = z, with a Gaussian kernel and the integrand z. */
public final class SphereProblems {
  /** The mean of z is coth 1 − 1. */
  public static final double MEAN = 1 / Math.tanh(1) - 1;

  private static final UnitSphere SPHERE = () -> 2;
  private static final RadialKernel GAUSSIAN =
      block -> {
        for (int i = 0; i < block.count(); i++) {
          double squared = block.squaredDistances()[i];
          for (int k = 0; k <= 2 * block.order(); k++) {
            block.term(k)[i] =
                Math.pow(-1, k)
                    * Math.exp(-squared / 2)
                    * Math.pow(squared, Math.max(0, k - block.order()));
          }
        }
      };

  private SphereProblems() {}

  /** Returns a Fibonacci lattice, from the north pole down. */
  public static Points lattice(int count) {
    return Points.generate(
        Points.Origin.DESIGN,
        count,
        i -> at(1 - (2.0 * i + 1) / count, Math.PI * (3 - Math.sqrt(5)) * i));
  }

  /** Returns exact draws from exp(concentration · z), by inverting the distribution of z. */
  public static Points draws(int count, double concentration) {
    RandomGenerator random = new SplittableRandom(1);
    return Points.generate(
        Points.Origin.INDEPENDENT,
        count,
        i ->
            at(
                Math.log1p(random.nextDouble() * Math.expm1(2 * concentration)) / concentration - 1,
                random.nextDouble(2 * Math.PI)));
  }

  private static double[] at(double height, double longitude) {
    double radius = Math.sqrt(1 - height * height);
    return new double[] {radius * Math.cos(longitude), radius * Math.sin(longitude), height};
  }

  public static Problem of(Points points, double scale) {
    return of(points, scale, Operator.SECOND_ORDER);
  }

  public static Problem of(Points points, double scale, Operator operator) {
    SharedWorkers workers = SharedWorkers.alone();
    DifferentiableDensity density =
        DifferentiableDensity.inCoordinates(SPHERE, x -> x[2], x -> new double[] {0, 0, 1});
    double[] heights =
        IntStream.range(0, points.count()).mapToDouble(i -> points.coordinate(i, 2)).toArray();
    return new SteinProblem(
        new OperatorField(Sample.of(SPHERE, density, points, true, workers), operator),
        GAUSSIAN.withScales(scale),
        List.of(heights),
        new Backends(List.of()).engine(1, workers));
  }

  /** Writes the Stein matrix out. */
  public static RealMatrix matrix(Problem problem) {
    double[][] columns = new double[problem.size()][];
    SteinKernel.Block all =
        problem.steinKernel().block(IntStream.range(0, problem.size()).toArray());
    all.columns(all, (j, values) -> columns[j] = Arrays.copyOf(values, problem.size()));
    return MatrixUtils.createRealMatrix(columns);
  }
}
