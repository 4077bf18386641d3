package org.riemannstein.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.DifferentiableDensity;
import org.riemannstein.api.estimator.Operator;
import org.riemannstein.api.estimator.SteinKernel;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.jobs.Job;
import org.riemannstein.numerics.simd.Loops;
import org.riemannstein.numerics.simd.Simd;

class SteinKernelTest {
  private static final DifferentiableDensity TILTED = Gram.linear(0.4, -1, 0.7);

  static Stream<String> kernels() {
    return Stream.of(
        "{type: matern, smoothness: 2.5}",
        "{type: matern, smoothness: 20.5, scale: 2}",
        "{type: wendland, order: 2, scale: 1.5}",
        "{type: wendland, order: 7, scale: 3}",
        "{type: brauchart, smoothness: 3.5}",
        "{type: brauchart, smoothness: 8.5}",
        "{type: schoenberg, coefficients: [0.4, 0.3, 0.15, 0, 0.04, 0.01]}",
        "gaussian",
        "inverse-multiquadric");
  }

  /** The reference values come from 150-digit finite differences, not from the closed form. */
  @Test
  void matchesTheReferenceOnBothPaths() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    int checked = 0;
    for (JsonNode space : mapper.readTree(Jobs.shared("reference/stein-kernel.json").toFile())) {

      for (JsonNode entry : space.get("values")) {
        double[] expected = mapper.convertValue(entry.get("firstRow"), double[].class);
        for (Loops loops : List.of(Simd.best(), Simd.plain())) {
          SteinKernel kernel =
              Gram.kernel(
                  Gram.job(space.get("manifold"), entry.get("kernel")),
                  Gram.linear(mapper.convertValue(space.get("linear"), double[].class)),
                  mapper.convertValue(space.get("points"), double[][].class),
                  Operator.SECOND_ORDER,
                  loops);
          assertThat(Gram.columns(kernel, 3, 1)[0])
              .as("%s %s", space.get("manifold"), entry.get("kernel"))
              .containsExactly(expected, within(1e-10 * expected[0]));
          assertThat(kernel.diagonal(0)).isCloseTo(expected[0], withinPercentage(1e-8));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(80);
  }

  /** Stein's identity, by quadrature on 40,000 even points. */
  @ParameterizedTest
  @MethodSource("kernels")
  void hasMeanZeroUnderTheDensity(String spec) {
    Job job = Gram.job("sphere", spec);
    int count = 40_000;
    double[][] points = new double[count][];
    Arrays.setAll(
        points,
        i -> {
          double z = 1 - (2.0 * ((i + 777) % count) + 1) / count;
          double angle = Math.PI * (3 - Math.sqrt(5)) * ((i + 777) % count);
          return new double[] {
            Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z
          };
        });
    double[] mass =
        Arrays.stream(points).mapToDouble(point -> Math.exp(TILTED.logDensity(point))).toArray();
    for (Operator operator :
        List.of(
            Operator.SECOND_ORDER,
            Operator.FIRST_ORDER,
            new Operator(2, 0),
            new Operator(2, 0.5))) {
      double[] column =
          Gram.columns(Gram.kernel(job, TILTED, points, operator, Simd.best()), count, 1)[0];
      assertThat(Vectors.dot(column, mass) / Arrays.stream(mass).sum())
          .as("%s", operator)
          .isCloseTo(0, within(2e-6 * column[0]));
    }
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void isSymmetricPositiveSemiDefiniteAndTheSameOnBothPaths(String spec) {
    Job job = Gram.job("sphere", spec);
    RandomGenerator random = new SplittableRandom(1);
    for (int size : new int[] {1, 7, 9, 37}) {
      double[][] points =
          Stream.generate(() -> job.manifold().startingPoint(random))
              .limit(size)
              .toArray(double[][]::new);
      RealMatrix vector =
          MatrixUtils.createRealMatrix(
              Gram.columns(
                  Gram.kernel(job, TILTED, points, Operator.SECOND_ORDER, Simd.best()),
                  size,
                  size));
      RealMatrix plain =
          MatrixUtils.createRealMatrix(
              Gram.columns(
                  Gram.kernel(job, TILTED, points, Operator.SECOND_ORDER, Simd.plain()),
                  size,
                  size));
      double rounding = 1e-12 * vector.getNorm();
      assertThat(vector.subtract(plain).getNorm()).isLessThan(rounding);
      assertThat(vector.subtract(vector.transpose()).getNorm()).isLessThan(rounding);
      assertThat(
              Doubles.min(
                  new EigenDecomposition(vector.add(vector.transpose())).getRealEigenvalues()))
          .isGreaterThan(-rounding);
    }
  }

  /** The independent source is the general formula, with each projector as a full matrix. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "rotations",
        "{type: rotations, size: 4}",
        "{type: stiefel, rows: 5, columns: 3}",
        "{type: grassmann, size: 5, rank: 2}"
      })
  void aMatrixSpacesStructureGivesTheSameKernelAsItsProjectors(String manifold) {
    Job job = Gram.job(manifold, "{type: matern, smoothness: 3.5, scale: 1.7}");
    RandomGenerator random = new SplittableRandom(1);
    double[][] points =
        Stream.generate(() -> job.manifold().startingPoint(random))
            .limit(11)
            .toArray(double[][]::new);
    DifferentiableDensity density = Gram.linear(Vectors.gaussian(points[0].length, random));
    for (Operator operator :
        List.of(Operator.FIRST_ORDER, Operator.SECOND_ORDER, new Operator(2, 0.5))) {
      double[] expected =
          Doubles.concat(
              Gram.columns(
                  Gram.kernel(
                      new Shapeless(job.manifold()), job, density, points, operator, Simd.plain()),
                  11,
                  3));
      for (Loops loops : List.of(Simd.best(), Simd.plain())) {
        assertThat(
                Doubles.concat(
                    Gram.columns(Gram.kernel(job, density, points, operator, loops), 11, 3)))
            .containsExactly(expected, within(1e-12 * Doubles.max(expected)));
      }
    }
  }

  /** The same geometry, with none of its abilities. */
  private record Shapeless(Manifold space) implements Manifold {
    @Override
    public int dimension() {
      return space.dimension();
    }

    @Override
    public int ambientDimension() {
      return space.ambientDimension();
    }

    @Override
    public double[] project(double[] point, double[] vector) {
      return space.project(point, vector);
    }

    @Override
    public double[] meanCurvature(double[] point) {
      return space.meanCurvature(point);
    }

    @Override
    public double[] nearestPoint(double[] ambient) {
      return space.nearestPoint(ambient);
    }
  }
}
