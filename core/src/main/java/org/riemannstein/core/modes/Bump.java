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
 * the mode, lifted to the manifold. The mean of bump / p under an island is one over the island's
 * mass.
 */
public final class Bump {
  private static final double NARROWING = 0.8;
  private static final double REACH = 5.5;

  /** A bump narrower than this falls between the points. */
  private static final double LEAST_NARROWING = 0.25;

  private static final int CENTRES = 40;

  private final Manifold manifold;
  private final Mode mode;
  private final ScaleGroups groups;
  private final double[][] basis;
  private final double narrowing;

  private Bump(Manifold manifold, Mode mode) {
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
   * Fits a bump into an island's mode, narrower if need be, so that it ends before the manifold
   * does or turns away. A mode on a rim leaves no room, and the bump then moves to a point near it.
   */
  public static Bump in(Sample island, Mode mode) {
    Manifold manifold = island.manifold();
    Bump centred = new Bump(manifold, mode);
    if (centred.narrowing >= LEAST_NARROWING) {
      return centred;
    }
    Stream<Bump> moved =
        IntStream.range(0, island.size())
            .filter(i -> island.logDensity(i) > mode.logDensity() - 1.5)
            .limit(CENTRES)
            .mapToObj(i -> mode.movedTo(manifold, island.point(i), island.logDensity(i)))
            .map(shape -> new Bump(manifold, shape));
    return Stream.concat(Stream.of(centred), moved)
        .max(Comparator.comparingDouble(bump -> bump.narrowing))
        .orElseThrow();
  }

  /** Returns the log of bump / p at the bump's centre. */
  public double logRatioAtCentre() {
    return logDensity(mode.point()) - mode.logDensity();
  }

  private boolean fits(double deviations) {
    return Arrays.stream(mode.axes())
        .flatMap(
            axis ->
                Stream.of(deviations, -deviations)
                    .map(length -> Tangents.step(manifold, mode.point(), length, axis)))
        .allMatch(end -> manifold.contains(end) && shadow(end) > 0.7);
  }

  /**
   * Returns the log of the bump at a point, less a constant that all bumps on this manifold share.
   */
  public double logDensity(double[] point) {
    double[] standard = mode.standardize(Vectors.plus(point, -1, mode.point()));
    double squared = Vectors.dot(standard, standard);
    boolean farSide = mode.squaredDistance(point, groups) > 2 * squared + 1;
    return farSide
        ? Double.NEGATIVE_INFINITY
        : Math.log(shadow(point))
            - squared / (2 * narrowing * narrowing)
            - mode.logVolume()
            - basis.length * Math.log(narrowing);
  }

  /** Returns the area that a unit of the manifold at a point covers on the mode's tangent space. */
  private double shadow(double[] point) {
    return Tangents.shadow(manifold, point, basis);
  }
}
