package org.riemannstein.integrators.variates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.query.Basins;
import org.riemannstein.integrators.nuts.Draw;
import org.riemannstein.integrators.nuts.ModeMixture;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Indices;

/**
 * The modes between which the chains jump, as basins: each place goes to the mode whose draws it
 * lies nearest, in their own spreads.
 */
final class ChainBasins implements Basins {
  /** A mode needs so many draws to be described. */
  private static final int LEAST_DRAWS = 10;

  private final List<Peak> peaks = new ArrayList<>();
  private final List<double[]> spreads = new ArrayList<>();
  private final double leak;

  ChainBasins(Manifold manifold, ModeMixture modes, List<Draw> draws) {
    List<List<Draw>> byMode =
        draws.stream()
            .collect(
                Collectors.groupingBy(
                    draw -> modes.modeOf(draw.position()), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(own -> own.size() >= LEAST_DRAWS)
            .sorted(Comparator.comparingInt(own -> -own.size()))
            .toList();
    for (List<Draw> own : byMode) {
      Draw top = Collections.max(own, Comparator.comparingDouble(Draw::logDensity));
      double[] spread =
          Tabulate.doubles(
              top.point().length,
              axis ->
                  Math.sqrt(
                          own.stream()
                              .mapToDouble(
                                  draw -> Math.pow(draw.point()[axis] - top.point()[axis], 2))
                              .average()
                              .orElseThrow())
                      + Double.MIN_NORMAL);
      spreads.add(spread);
      peaks.add(
          new Peak(
              top.point(),
              top.logDensity(),
              Tabulate.rows(
                  Tangents.basis(manifold, top.point()),
                  tangent -> Vectors.times(spread, tangent))));
    }
    leak =
        IntStream.range(0, byMode.size())
                .mapToLong(
                    k -> byMode.get(k).stream().filter(draw -> basinOf(draw.point()) != k).count())
                .sum()
            * 2.0
            / draws.size();
  }

  @Override
  public List<Peak> peaks() {
    return peaks;
  }

  @Override
  public int basinOf(double[] point) {
    double[] nearness = new double[peaks.size()];
    for (int k = 0; k < nearness.length; k++) {
      for (int axis = 0; axis < point.length; axis++) {
        double offset = (point[axis] - peaks.get(k).point()[axis]) / spreads.get(k)[axis];
        nearness[k] -= offset * offset;
      }
    }
    return Indices.largest(nearness);
  }

  @Override
  public double leak() {
    return leak;
  }
}
