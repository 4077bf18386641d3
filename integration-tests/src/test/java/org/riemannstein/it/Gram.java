package org.riemannstein.it;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Points;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.linalg.JavaLinearAlgebra;
import org.riemannstein.numerics.runtime.Engine;
import org.riemannstein.numerics.runtime.SharedWorkers;
import org.riemannstein.numerics.sample.Sample;
import org.riemannstein.numerics.simd.Loops;
import org.riemannstein.stein.operator.OperatorField;
import org.riemannstein.stein.operator.SteinProblem;

/** Writes the Stein matrix out. */
final class Gram {
  private Gram() {}

  static SteinKernel kernel(
      Job job, DifferentiableDensity density, double[][] points, Operator operator, Loops loops) {
    return kernel(job.manifold(), job, density, points, operator, loops);
  }

  /** Takes only the base kernel from the job. */
  static SteinKernel kernel(
      Manifold manifold,
      Job job,
      DifferentiableDensity density,
      double[][] points,
      Operator operator,
      Loops loops) {
    SharedWorkers workers = SharedWorkers.alone();
    Sample sample =
        Sample.of(
            manifold,
            density,
            Points.generate(Points.Origin.SUPPLIED, points.length, i -> points[i]),
            true,
            workers);
    return new SteinProblem(
            new OperatorField(sample, operator),
            job.method().kernel().orElseThrow().product(),
            List.of(),
            new Engine(loops, JavaLinearAlgebra::new, workers, Map::of))
        .steinKernel();
  }

  /** Returns the first columns of the matrix on so many points. */
  static double[][] columns(SteinKernel kernel, int size, int columns) {
    double[][] matrix = new double[columns][];
    kernel
        .block(IntStream.range(0, size).toArray())
        .columns(
            kernel.block(IntStream.range(0, columns).toArray()),
            (j, values) -> matrix[j] = Arrays.copyOf(values, size));
    return matrix;
  }

  static Job job(Object manifold, Object kernel) {
    return Jobs.read(
        "{manifold: %s, kernel: %s, density: {type: expression, log: '0'}, points: metropolis}"
            .formatted(manifold, kernel));
  }

  /** log p = linear · x. */
  static DifferentiableDensity linear(double... linear) {
    return new DifferentiableDensity() {
      @Override
      public double logDensity(double[] point) {
        return Vectors.dot(linear, point);
      }

      @Override
      public double[] score(double[] point) {
        return linear;
      }
    };
  }
}
