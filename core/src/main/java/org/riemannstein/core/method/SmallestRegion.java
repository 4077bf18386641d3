package org.riemannstein.core.method;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.density.ModelError;
import org.riemannstein.api.formula.Observable;
import org.riemannstein.api.manifold.Coordinates;
import org.riemannstein.api.method.Integral;
import org.riemannstein.api.result.Figure;
import org.riemannstein.numerics.sample.Observables;

/** The volume of the region in which the density passes a threshold. */
final class SmallestRegion {
  /** It needs the density once more at each node, and at the cuts between them. */
  private static final int COST = 3;

  private SmallestRegion() {}

  /**
   * Takes the threshold from some draws. A small miss in the region's mass is made up at the
   * threshold's density.
   *
   * @param evaluations the most that the method may have spent at the end
   */
  static Optional<Figure> of(
      RunningMethod method, long evaluations, ModelError error, double level) {
    SampledRequest request = method.request();
    Optional<Figure> logMass =
        method.integrator().goal().isPresent() ? Optional.empty() : method.integrator().logMass();
    if (logMass.isEmpty()
        || !request.isCheap()
        || (1 + COST) * method.spent() + QuantileSearch.STARTING_DRAWS > evaluations) {
      return Optional.empty();
    }
    Coordinates coordinates = request.manifold().coordinates();
    Observable depth =
        Observables.remembered(
            places ->
                Vectors.times(
                    -1, request.logDensities(places.stream().map(coordinates::toPoint).toList())));
    QuantileSearch start =
        new QuantileSearch(
            Arrays.stream(depth.at(QuantileSearch.startingPlaces(method))).sorted().toArray(),
            level);
    double threshold = start.threshold();
    Observable region = Observables.atMost(depth, threshold);
    List<Integral> found =
        method.integrals(
            List.of(
                region,
                Observables.stepped(
                    depth, threshold, own -> own <= threshold ? Math.exp(own - threshold) : 0)));
    Integral mass = found.get(0);
    Integral inside = found.get(1);
    double missing = level - mass.value();
    double bend = missing * missing / (2 * start.slope());
    double unit = Math.exp(logMass.get().value() + threshold);
    double volume = unit * (inside.value() + missing + bend);
    Figure own =
        new Figure(
            volume,
            unit * (inside.margin() + mass.margin() + 0.6 * bend)
                + volume * logMass.get().margin());
    // Tracking the region further would call the density at every new node twice.
    method.integrals(List.of());
    return Optional.of(
        Reconciliation.withSharedError(
            own, unit * error.of(region, mass.spread()) + volume * error.relative()));
  }
}
