package org.riemannstein.integrators.variates;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Supplier;
import org.riemannstein.api.compute.Backend;
import org.riemannstein.api.compute.Matrix;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.integrators.nuts.Draw;
import org.riemannstein.integrators.nuts.TunedChains;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.linalg.Products;
import org.riemannstein.numerics.linalg.Scratch;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Observables;

/**
 * Least squares of functions on Stein control variates, over a stretch of the chains that no
 * estimate uses. So the estimates have no bias from the fit.
 */
final class ControlVariates {
  /** The fit costs the square of this for each draw. */
  private static final int MOST_FEATURES = 900;

  /**
   * Draws for each control variate. Then overfitting adds about a fifth to the residual's variance.
   */
  private static final int DRAWS_EACH = 10;

  private static final int LEAST_DRAWS = 3072;

  /** The fields on curved factors depend on each other. */
  private static final double RIDGE = 1e-8;

  /** Draws in one call of the linear algebra. */
  private static final int CHUNK = 1024;

  private final TunedChains chains;
  private final SteinFeatures features;
  private final Backend backend;
  private final List<List<double[]>> rows;
  private final List<List<double[]>> places;
  private final double[] units;
  private final double[][] factor;

  /** Returns how many draws a fit on a manifold should have. */
  static int drawsFor(Manifold manifold) {
    long size = manifold.ambientDimension();
    return (int)
        Math.max(
            LEAST_DRAWS,
            DRAWS_EACH * Math.min(MOST_FEATURES, size * size + 16 * size) / (size > 500 ? 2 : 1));
  }

  ControlVariates(Manifold manifold, TunedChains chains, List<Draw> draws, Backend backend) {
    this.chains = chains;
    this.backend = backend;
    List<Draw> some = Tabulate.list(Indices.spread(draws.size(), 2000), draws::get);
    int size = manifold.ambientDimension();
    double[][] positions =
        Tabulate.rows(
            size, axis -> Tabulate.doubles(some.size(), i -> some.get(i).position()[axis]));
    double[][] scores =
        Tabulate.rows(
            size,
            axis ->
                Products.standardized(
                    Tabulate.doubles(some.size(), i -> some.get(i).score()[axis])));
    Supplier<double[][]> ofScores =
        Suppliers.memoize(() -> Products.gram(scores, 0, some.size(), backend.linearAlgebra()));
    Supplier<double[][]> ofPositions =
        Suppliers.memoize(
            () ->
                Products.gram(
                    Tabulate.rows(positions, Products::standardized),
                    0,
                    some.size(),
                    backend.linearAlgebra()));
    VectorFields fields =
        new VectorFields(
            manifold,
            chains.hierarchy(),
            Math.min(MOST_FEATURES, draws.size() / DRAWS_EACH),
            Tabulate.doubles(
                size,
                axis ->
                    Math.abs(Vectors.dot(scores[axis], Vectors.times(scores[axis], scores[axis])))),
            (a, b) -> Math.max(Math.abs(ofScores.get()[a][b]), Math.abs(ofPositions.get()[a][b])));
    features =
        new SteinFeatures(
            fields,
            Tabulate.doubles(size, axis -> Products.mean(positions[axis])),
            Tabulate.doubles(
                size,
                axis -> Vectors.norm(Products.centred(positions[axis])) / Math.sqrt(some.size())));
    List<List<Draw>> chunks = Lists.partition(draws, CHUNK);
    places =
        Tabulate.list(
            backend.workers(),
            chunks.size(),
            k -> Observables.places(manifold, Lists.transform(chunks.get(k), Draw::point)));
    rows =
        Tabulate.list(
            backend.workers(),
            chunks.size(),
            k -> {
              SteinFeatures.Workspace workspace = features.new Workspace();
              return chunks.get(k).stream().map(draw -> means(workspace, List.of(draw))).toList();
            });
    double[][] gram = gram();
    units =
        Tabulate.doubles(
            gram.length,
            j -> gram[j][j] > 0 && Double.isFinite(gram[j][j]) ? 1 / Math.sqrt(gram[j][j]) : 0);
    factor = factor(gram);
  }

  /** Returns the control variates' means over some draws. */
  double[] means(List<Draw> draws) {
    return means(features.new Workspace(), draws);
  }

  private double[] means(SteinFeatures.Workspace workspace, List<Draw> draws) {
    for (Draw draw : draws) {
      workspace.add(draw.position(), chains.operatorDrift(draw));
    }
    return workspace.take(draws.size());
  }

  /** Two halves are summed apart, whatever the threads, so that the digits repeat. */
  private double[][] gram() {
    int count = features.count() + 1;
    List<double[][]> halves =
        Tabulate.list(
            backend.workers(),
            2,
            half -> {
              try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
                Matrix gram = scratch.zeros(count, count);
                for (int k = half; k < rows.size(); k += 2) {
                  try (Scratch own = new Scratch(backend.linearAlgebra())) {
                    gram.addGram(1, own.of(rows.get(k).toArray(double[][]::new), 0, count));
                  }
                }
                return Scratch.columnsOf(gram);
              }
            });
    return Tabulate.rows(count, j -> Vectors.plus(halves.get(0)[j], 1, halves.get(1)[j]));
  }

  private double[][] factor(double[][] gram) {
    for (double ridge = RIDGE; ; ridge *= 100) {
      try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
        Matrix matrix = scratch.zeros(gram.length, gram.length);
        for (int j = 0; j < gram.length; j++) {
          double[] column = new double[gram.length];
          for (int i = j + 1; i < column.length; i++) {
            column[i] = units[i] * units[j] == 0 ? 0 : gram[j][i] * units[i] * units[j];
          }
          column[j] = 1 + ridge;
          matrix.setColumn(j, column, 0);
        }
        if (matrix.cholesky()) {
          return Scratch.columnsOf(matrix);
        }
      }
    }
  }

  /** Returns the draws of the fit, in the manifold's coordinates. */
  List<double[]> places() {
    return places.stream().flatMap(List::stream).toList();
  }

  /**
   * Returns, for each control variate, its coefficient in each function. A function that is not
   * finite has none.
   */
  double[][] coefficients(List<Observable> functions) {
    int count = units.length;
    double[] offsets =
        functions.stream()
            .mapToDouble(function -> Products.mean(function.at(places.get(0))))
            .toArray();
    List<double[][]> parts =
        Tabulate.list(
            backend.workers(),
            2,
            half -> {
              try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
                Matrix sums = scratch.zeros(count, functions.size());
                for (int k = half; k < rows.size(); k += 2) {
                  List<double[]> own = places.get(k);
                  try (Scratch brief = new Scratch(backend.linearAlgebra())) {
                    double[][] values =
                        Tabulate.rows(
                            offsets.length,
                            j ->
                                Vectors.plus(
                                    functions.get(j).at(own),
                                    -offsets[j],
                                    Products.ones(own.size())));
                    sums.addProduct(
                        1,
                        brief.of(rows.get(k).toArray(double[][]::new), 0, count),
                        false,
                        brief.of(values, 0, own.size()),
                        false);
                  }
                }
                return Scratch.columnsOf(sums);
              }
            });
    try (Scratch scratch = new Scratch(backend.linearAlgebra())) {
      double[][] solved =
          scratch.solve(
              scratch.of(factor, 0, count),
              Tabulate.rows(
                  offsets.length,
                  j -> Vectors.times(units, Vectors.plus(parts.get(0)[j], 1, parts.get(1)[j]))));
      return Tabulate.rows(
          count - 1,
          k ->
              Tabulate.doubles(
                  offsets.length,
                  j -> Double.isFinite(solved[j][k]) ? solved[j][k] * units[k] : 0));
    }
  }
}
