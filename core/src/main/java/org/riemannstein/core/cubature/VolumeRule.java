package org.riemannstein.core.cubature;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.estimator.Fit;
import org.riemannstein.api.manifold.Boundary;
import org.riemannstein.api.manifold.Factor;
import org.riemannstein.api.points.Points;
import org.riemannstein.core.linalg.Sketch;
import org.riemannstein.core.linalg.TiledCholesky;
import org.riemannstein.core.linalg.Tiling;
import org.riemannstein.core.runtime.Engine;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;
import org.riemannstein.core.stein.Margin;

/**
 * Integrates p·f and p by interpolating them with a plain Matérn kernel. Where the manifold looks
 * the same from every point, the kernel's integral is a constant that cancels, and the weights go
 * as p ∘ K⁻¹1. It needs no score, so it keeps a few digits where the score jumps between the parts
 * of a mixture.
 */
public final class VolumeRule {
  private static final double JITTER = 1e-11;

  /** The kernel's scales to try, in gaps between points. */
  private static final double[] SCALES = {1.4, 2, 2.8, 4, 5.6, 8};

  /** The kernel does not bridge a gap longer than this share of its scale. */
  private static final double REACH = 0.8;

  private record Trial(double scale, double deviance) {}

  private final Cells cells;
  private final Engine engine;

  private VolumeRule(Cells cells, Engine engine) {
    this.cells = cells;
    this.engine = engine;
  }

  /** Returns a fit of each integrand, or none if the rule does not hold on these points. */
  public static List<Fit> fit(Cells cells, List<double[]> integrands, Engine engine) {
    if (cells.sample().points().origin() != Points.Origin.DESIGN || !isEven(cells.sample())) {
      return List.of();
    }
    VolumeRule rule = new VolumeRule(cells, engine);
    return rule.likeliestScale().map(scale -> rule.fit(scale, integrands)).orElse(List.of());
  }

  /** The contracts do not tell symmetry, but a rim or a varying curvature rules it out. */
  private static boolean isEven(Sample sample) {
    DoubleSummaryStatistics curvature =
        Arrays.stream(Order.spread(sample.size(), 20))
            .mapToDouble(i -> Vectors.norm(sample.manifold().meanCurvature(sample.point(i))))
            .summaryStatistics();
    return curvature.getMax() - curvature.getMin() <= 1e-9 * curvature.getMax()
        && Factor.leavesOf(sample.manifold()).stream()
            .noneMatch(leaf -> leaf.manifold().has(Boundary.class));
  }

  private Optional<Double> likeliestScale() {
    double gap = Vectors.dot(cells.shares(), cells.gaps());
    return Arrays.stream(SCALES)
        .mapToObj(multiple -> trial(multiple * gap))
        .flatMap(Optional::stream)
        .min(Comparator.comparingDouble(Trial::deviance))
        .map(Trial::scale);
  }

  private Optional<Trial> trial(double scale) {
    return factor(scale)
        .map(
            found -> {
              try (TiledCholesky factor = found) {
                double[] white = factor.solve(new double[][] {cells.densities()}, false)[0];
                return new Trial(
                    scale,
                    white.length * Math.log(Vectors.dot(white, white)) + factor.logDeterminant());
              }
            });
  }

  private List<Fit> fit(double scale, List<double[]> integrands) {
    double[] densities = cells.densities();
    try (TiledCholesky factor = factor(scale).orElseThrow()) {
      double[] volumes = solve(factor, DoubleStream.generate(() -> 1).limit(densities.length));
      double mass = Vectors.dot(volumes, densities);
      double[] weights = Vectors.times(1 / mass, Vectors.times(volumes, densities));
      double[] diagonal =
          Sketch.diagonal(
              List.of(factor.solve(Sketch.probes(weights.length).toArray(double[][]::new), true)));
      return integrands.stream()
          .map(cells::pick)
          .map(
              values -> {
                double mean = Vectors.dot(weights, values);
                double[] shifts =
                    solve(factor, eachPoint().mapToDouble(i -> densities[i] * (values[i] - mean)));
                Arrays.setAll(shifts, i -> shifts[i] * volumes[i] / diagonal[i] / mass);
                Margin margin =
                    new Margin(shifts, outOfReach(scale, values, mean), JITTER * Math.abs(mean));
                return Fit.of(mean, () -> cells.scatter(weights)).withMargin(margin.total());
              })
          .toList();
    }
  }

  /** The interpolant sags between points that lie far apart, and no shift reveals that. */
  private double outOfReach(double scale, double[] values, double mean) {
    return eachPoint()
        .filter(i -> cells.gaps()[i] > REACH * scale)
        .mapToDouble(i -> cells.shares()[i] * Math.abs(values[i] - mean))
        .sum();
  }

  private IntStream eachPoint() {
    return IntStream.range(0, cells.places().length);
  }

  private static double[] solve(TiledCholesky factor, DoubleStream column) {
    return factor.solve(factor.solve(new double[][] {column.toArray()}, false), true)[0];
  }

  private Optional<TiledCholesky> factor(double scale) {
    double[][] places = cells.places();
    Tiling tiling = TiledCholesky.tiling(places.length);
    TiledCholesky.Source source =
        (row, column, tile) -> {
          double[] entries = new double[tiling.length(row)];
          for (int j = 0; j < tiling.length(column); j++) {
            double[] other = places[tiling.start(column) + j];
            for (int i = 0; i < entries.length; i++) {
              double squared = Vectors.squaredDistance(places[tiling.start(row) + i], other);
              entries[i] = matern(Math.sqrt(11 * squared) / scale);
            }
            if (row == column) {
              entries[j] += JITTER;
            }
            tile.setColumn(j, entries, 0);
          }
        };
    return TiledCholesky.factor(tiling, source, engine.algebra().get(), engine.workers());
  }

  /** Smoothness 5.5. A Gaussian's shifts understate its error. */
  private static double matern(double t) {
    return Math.exp(-t) * (1 + t * (1 + t * (4 / 9.0 + t * (1 / 9.0 + t * (1 / 63.0 + t / 945)))));
  }
}
