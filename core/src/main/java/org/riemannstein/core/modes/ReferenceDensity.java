package org.riemannstein.core.modes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riemannstein.api.compute.Vectors;
import org.riemannstein.api.manifold.Manifold;
import org.riemannstein.numerics.geometry.Mode;
import org.riemannstein.numerics.geometry.ScaleGroups;
import org.riemannstein.numerics.geometry.Tangents;
import org.riemannstein.numerics.sample.Sample;

/**
 * A density of known mass inside a mode: a Gaussian on the tangent space, a little narrower than
 * the mode, lifted to the manifold. For this density q, the mean of q / p in a basin is one over
 * the basin's mass (Gelfand and Dey, Journal of the Royal Statistical Society B 56, 1994).
 */
public final class ReferenceDensity {
  private static final double NARROWING = 0.8;
  private static final double REACH = 5.5;

  /** One narrower than this falls between the points. */
  private static final double LEAST_NARROWING = 0.25;

  private static final int CENTRES = 40;

  private final Manifold manifold;
  private final Mode mode;
  private final ScaleGroups groups;
  private final double[][] basis;
  private final double narrowing;

  private ReferenceDensity(Manifold manifold, Mode mode) {
    this.manifold = manifold;
    this.mode = mode;
    groups = new ScaleGroups(manifold);
    basis = Tangents.basis(manifold, mode.point());
    double tried = NARROWING;
    while (tried > 1e-3 && !fits(tried * REACH)) {
      tried *= 0.9;
    }
    narrowing = tried;
  }

  /**
   * Fits one into a basin's mode, narrower if need be, so that it ends before the manifold does or
   * turns away. A mode on a rim leaves no room, and it then moves to a point near it.
   */
  public static ReferenceDensity in(Sample basin, Mode mode) {
    Manifold manifold = basin.manifold();
    ReferenceDensity centred = new ReferenceDensity(manifold, mode);
    if (centred.narrowing >= LEAST_NARROWING) {
      return centred;
    }
    Stream<ReferenceDensity> moved =
        IntStream.range(0, basin.size())
            .filter(i -> basin.logDensity(i) > mode.logDensity() - 1.5)
            .limit(CENTRES)
            .mapToObj(i -> mode.movedTo(manifold, basin.point(i), basin.logDensity(i)))
            .map(shape -> new ReferenceDensity(manifold, shape));
    return Stream.concat(Stream.of(centred), moved)
        .max(Comparator.comparingDouble(reference -> reference.narrowing))
        .orElseThrow();
  }

  /** Returns the log of q / p at the centre. */
  public double logRatioAtCentre() {
    return logDensity(mode.point()) - mode.logDensity();
  }

  private boolean fits(double deviations) {
    return Arrays.stream(mode.axes())
        .flatMap(
            axis ->
                Stream.of(deviations, -deviations)
                    .map(length -> Tangents.step(manifold, mode.point(), length, axis)))
        .allMatch(end -> manifold.contains(end) && projectedArea(end) > 0.7);
  }

  /**
   * Returns the log of q at a point, less a constant that all references on this manifold share.
   */
  public double logDensity(double[] point) {
    double[] standard = mode.standardize(Vectors.plus(point, -1, mode.point()));
    double squared = Vectors.dot(standard, standard);
    boolean farSide = mode.squaredDistance(point, groups) > 2 * squared + 1;
    return farSide
        ? Double.NEGATIVE_INFINITY
        : Math.log(projectedArea(point))
            - squared / (2 * narrowing * narrowing)
            - mode.logVolume()
            - basis.length * Math.log(narrowing);
  }

  /** Returns the area that a unit of the manifold at a point covers on the mode's tangent space. */
  private double projectedArea(double[] point) {
    return Tangents.projectedArea(manifold, point, basis);
  }
}
