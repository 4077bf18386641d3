package org.riemannstein.summaries;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;

/** The principal axes of the angles between a factor's points and their centre. */
final class PrincipalAxes {
  private PrincipalAxes() {}

  static List<Summary.Axis> of(Measure measure, FactorView view, double[] centre) {
    Manifold space = view.factor().manifold();
    Angular angular = Angular.of(space);
    double[][] basis = Tangents.basis(space, centre);
    int size = basis.length;
    List<Figure> moments =
        measure.roughMeans(
            view.entries(
                size * size,
                point -> {
                  double[] way =
                      Tabulate.doubles(
                          size, k -> Vectors.dot(basis[k], point) - Vectors.dot(basis[k], centre));
                  double scale =
                      Math.pow(Math.toDegrees(angular.angle(point, centre)), 2)
                          / (Vectors.dot(way, way) + 1e-200);
                  return Tabulate.doubles(size * size, k -> way[k / size] * way[k % size] * scale);
                }));
    SingularValueDecomposition parts =
        new SingularValueDecomposition(
            MatrixUtils.createRealMatrix(
                Tabulate.rows(
                    size, i -> Tabulate.doubles(size, j -> moments.get(i * size + j).value()))));
    return Tabulate.list(
        size,
        k -> {
          double[] axis = parts.getV().getColumn(k);
          double variance = parts.getSingularValues()[k];
          double error =
              IntStream.range(0, size * size)
                  .mapToDouble(
                      i -> Math.abs(axis[i / size] * axis[i % size]) * moments.get(i).margin())
                  .sum();
          double[] tangent = MatrixUtils.createRealMatrix(basis).preMultiply(axis);
          return new Summary.Axis(
              Doubles.asList(
                  size == 3 && centre.length == 9 ? worldAxis(tangent, centre) : tangent),
              new Figure(
                  Math.sqrt(variance),
                  error / Math.sqrt(Math.max(variance, error) + Double.MIN_NORMAL)));
        });
  }

  /** The tangent is ΩR, for a skew Ω that holds the axis. */
  private static double[] worldAxis(double[] tangent, double[] rotation) {
    IntFunction<double[]> row = k -> Arrays.copyOfRange(rotation, 3 * k, 3 * k + 3);
    return Vectors.unit(
        Tabulate.doubles(
            3,
            k ->
                Vectors.dot(
                    Arrays.copyOfRange(tangent, (k + 2) % 3 * 3, (k + 2) % 3 * 3 + 3),
                    row.apply((k + 1) % 3))));
  }
}
