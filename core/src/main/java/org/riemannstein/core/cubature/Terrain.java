package org.riemannstein.core.cubature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.api.points.Peak;
import org.riemannstein.api.points.Survey;
import org.riemannstein.core.charts.Atlas;
import org.riemannstein.core.geometry.ScaleGroups;
import org.riemannstein.core.modes.Mode;
import org.riemannstein.core.sample.Order;
import org.riemannstein.core.sample.Sample;

/**
 * What is known of a density before it is integrated.
 *
 * @param atlas its manifold's charts
 * @param peaks its modes, heaviest first
 * @param shares each mode's share of the mass, by Laplace's approximation
 * @param known places where it has been evaluated, the modes among them
 */
public record Terrain(Atlas atlas, List<Peak> peaks, double[] shares, List<Known> known) {
  /**
   * Points of a sample that are kept. A thousand already trace every ridge that the sample does.
   */
  private static final int MOST_KNOWN = 1000;

  /**
   * One evaluation.
   *
   * @param point the ambient place
   * @param logDensity log p there
   */
  public record Known(double[] point, double logDensity) {}

  /** Gathers a survey's modes, of which there must be one, and a sample's points. */
  public static Terrain of(Survey survey, Sample sample) {
    List<Mode> modes = Mode.listOf(survey, new ScaleGroups(sample.manifold()));
    double[] masses =
        modes.stream()
            .mapToDouble(mode -> Math.exp(mode.logMass() - modes.get(0).logMass()))
            .toArray();
    List<Known> known =
        Stream.concat(
                survey.peaks().stream().map(peak -> new Known(peak.point(), peak.logDensity())),
                Arrays.stream(Order.drawn(sample.size(), MOST_KNOWN))
                    .mapToObj(i -> new Known(sample.point(i), sample.logDensity(i))))
            .toList();
    return new Terrain(
        new Atlas(sample.manifold()),
        survey.peaks(),
        Vectors.times(1 / Arrays.stream(masses).sum(), masses),
        known);
  }

  /**
   * Starts the integrator that suits the manifold, if any can work with so many evaluations.
   *
   * @param forSearch how many of them may go to an even look for peaks that are not known
   */
  public Optional<Integrator> integrator(
      Sweep sweep, List<Observable> observables, long evaluations, long forSearch, long seed) {
    return Cubature.start(this, sweep, observables, evaluations, forSearch)
        .or(
            () ->
                ImportanceSampling.start(
                    this, sweep, observables, evaluations - sweep.spent(), seed));
  }

  /** Returns whether a manifold has a chart, and few enough dimensions, for cubature. */
  public static boolean allowsCubature(Manifold manifold) {
    return manifold.dimension() <= Cubature.MOST_DIMENSIONS && new Atlas(manifold).isGlobal();
  }
}
