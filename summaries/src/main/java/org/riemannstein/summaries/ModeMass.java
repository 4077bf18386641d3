package org.riemannstein.summaries;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Angular;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Survey;
import org.riemannstein.api.query.Basins;
import org.riemannstein.api.query.Measure;
import org.riemannstein.api.result.Figure;
import org.riemannstein.api.result.Summary;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.sample.Observables;

/**
 * One of the modes that valleys set apart.
 *
 * @param peak its place in the manifold's coordinates
 * @param mass its share of the probability
 */
record ModeMass(double[] peak, Figure mass) implements Summary.SeparateMode {
  private static final int MOST_LISTED = 12;

  /** A lighter mode is of no interest. */
  private static final double LEAST_MASS = 1e-4;

  @Override
  public double[] place() {
    return peak.clone();
  }

  /** Weighs the basins. Those that a symmetry makes the same count as one. */
  static List<ModeMass> of(Measure measure, Manifold manifold, Basins basins) {
    Angular angular = Angular.of(manifold);
    List<Mode> distinct = new ArrayList<>();
    List<Mode> modes =
        Mode.listOf(new Survey(basins.peaks(), true, true), new ScaleGroups(manifold));
    int[] groups = new int[modes.size()];
    for (int k = 0; k < groups.length; k++) {
      Mode mode = modes.get(k);
      groups[k] =
          IntStream.range(0, distinct.size())
              .filter(
                  other ->
                      angular.angle(mode.point(), distinct.get(other).point())
                          < Doubles.min(mode.widths()) / 2)
              .findFirst()
              .orElse(distinct.size());
      if (groups[k] == distinct.size()) {
        distinct.add(mode);
      }
    }
    int count = distinct.size() < 2 ? 0 : Math.min(MOST_LISTED, distinct.size());
    Coordinates coordinates = manifold.coordinates();
    Observable group =
        Observables.remembered(
            Observables.of(place -> groups[basins.basinOf(coordinates.toPoint(place))]));
    List<Figure> masses =
        count == 0
            ? List.of()
            : measure.roughMeans(
                IntStream.range(0, count)
                    .mapToObj(k -> Observables.mapped(group, own -> own == k ? 1 : 0))
                    .toList());
    List<ModeMass> listed =
        IntStream.range(0, count)
            .filter(k -> masses.get(k).value() >= LEAST_MASS)
            .mapToObj(
                k -> {
                  double mass = masses.get(k).value();
                  // Where a valley is cut is a matter of choice, and moves about this much across
                  // it.
                  return new ModeMass(
                      coordinates.fromPoint(distinct.get(k).point()),
                      new Figure(
                          mass, masses.get(k).margin() + basins.leak() * Math.min(mass, 1 - mass)));
                })
            .sorted(Comparator.comparingDouble(mode -> -mode.mass().value()))
            .toList();
    return listed.size() < 2 ? List.of() : listed;
  }
}
