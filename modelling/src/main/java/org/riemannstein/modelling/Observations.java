package org.riemannstein.modelling;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.riemannstein.api.InvalidInputException;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.FlatSpace;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.expressions.arrays.Indexing;
import org.riemannstein.expressions.arrays.Tensor;
import org.riemannstein.expressions.graph.Graph;
import org.riemannstein.expressions.graph.Lowering;
import org.riemannstein.expressions.graph.Vertex;
import org.riemannstein.expressions.laws.Distribution;
import org.riemannstein.modelling.data.DataArray;

/** Turns data into values of formulas, and holds observed ones against their laws. */
final class Observations {
  /**
   * A direction or a rotation that was written with two decimals lies this near to its manifold.
   */
  private static final double ROUNDING = 0.03;

  private Observations() {}

  /** Refuses a missing value, since a model that names a column uses all of it. */
  static Tensor tensor(Graph graph, DataArray data) {
    int rows = data.rows() == Tensor.SINGLE ? 1 : data.rows();
    if (rows == 0) {
      throw new InvalidInputException(
          "has no rows in the data; give it some, or check any 'where'");
    }
    for (int row = 0; row < rows; row++) {
      boolean isMissing = !data.text().isEmpty() && data.text().get(row).isEmpty();
      for (double[] entry : data.entries()) {
        isMissing |= !Double.isFinite(entry[row]);
      }
      if (isMissing) {
        throw new InvalidInputException(
            "has a missing value at "
                + data.place().apply(row)
                + "; fill it in, or leave that row out");
      }
    }
    return !data.text().isEmpty()
        ? Tensor.ofText(data.rows(), data.text())
        : Tensor.of(
            data.rows(),
            data.shape(),
            Arrays.stream(data.entries())
                .map(
                    entry ->
                        data.rows() == Tensor.SINGLE
                            ? graph.constant(entry[0])
                            : graph.column(entry))
                .toList());
  }

  /**
   * Refuses a value outside a law's support, and returns the values put exactly on its manifold.
   *
   * @param place says where a row is written
   */
  static Tensor within(
      Graph graph,
      Tensor value,
      Distribution.Support support,
      String law,
      IntFunction<String> place) {
    int rows = value.isByRow() ? value.rows() : 1;
    double[][] entries =
        value.entries().stream().map(entry -> byRow(entry, rows)).toArray(double[][]::new);
    if (support.space().isEmpty()) {
      checkNumbers(entries[0], support, law, place);
      return value;
    }
    Manifold space = support.space().get();
    Coordinates coordinates = space.coordinates();
    double[][] placed = new double[entries.length][rows];
    for (int row = 0; row < rows; row++) {
      double[] given = new double[entries.length];
      for (int k = 0; k < given.length; k++) {
        given[k] = entries[k][row];
      }
      double[] point = coordinates.toPoint(given);
      double[] nearest = Vectors.isFinite(point) ? space.nearestPoint(point) : point;
      if (!(Vectors.squaredDistance(point, nearest) <= ROUNDING * ROUNDING)
          || !space.contains(nearest)) {
        throw new InvalidInputException(
            "at "
                + place.apply(row)
                + " is no point of "
                + space
                + ", where "
                + law
                + " lies; mend that value, or read it by a convention under 'points'");
      }
      double[] exact =
          space.has(FlatSpace.class) || coordinates.isAngle(0)
              ? given
              : coordinates.fromPoint(nearest);
      for (int k = 0; k < given.length; k++) {
        placed[k][row] = exact[k];
      }
    }
    return value.with(
        value.rows(),
        Arrays.stream(placed)
            .map(entry -> value.isByRow() ? graph.column(entry) : graph.constant(entry[0]))
            .toList());
  }

  private static void checkNumbers(
      double[] numbers, Distribution.Support support, String law, IntFunction<String> place) {
    double[] lower =
        support.lower().variesByPoint()
            ? filled(Double.NEGATIVE_INFINITY, numbers.length)
            : byRow(support.lower(), numbers.length);
    double[] upper =
        support.upper().variesByPoint()
            ? filled(Double.POSITIVE_INFINITY, numbers.length)
            : byRow(support.upper(), numbers.length);
    for (int row = 0; row < numbers.length; row++) {
      if (!(numbers[row] >= lower[row] && numbers[row] <= upper[row])
          || (support.isDiscrete() && numbers[row] != Math.rint(numbers[row]))) {
        throw new InvalidInputException(
            "is "
                + Indexing.label(numbers[row])
                + " at "
                + place.apply(row)
                + ", outside the support of "
                + law
                + ", which has "
                + (support.isDiscrete() ? "whole " : "")
                + "numbers from "
                + Indexing.label(lower[row])
                + " to "
                + Indexing.label(upper[row])
                + "; mend that value, or choose another law");
      }
    }
  }

  /** Returns a vertex that depends on no parameter at each of so many rows. */
  static double[] byRow(Vertex known, int rows) {
    double[] values = Lowering.valuesOf(known);
    return known.variesByRow() ? values : filled(values[0], rows);
  }

  private static double[] filled(double value, int rows) {
    double[] values = new double[rows];
    Arrays.fill(values, value);
    return values;
  }
}
