package org.riemannstein.core.diagnosis;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.sample.Autocorrelation;
import org.riemannstein.numerics.sample.Chains;
import org.riemannstein.numerics.sample.Sample;

/** Checks that there are enough points, and that a chain moved. */
public final class PointChecks {

  /** With fewer effective draws than this, their own number is too uncertain to trust. */
  private static final double LEAST_EFFECTIVE = 20;

  /** So many draws can judge a fit by its held-out error, in any dimension. */
  private static final int ENOUGH_DRAWS = 100;

  private PointChecks() {}

  /** A fit needs about twice as many points as there are quadratic functions. */
  static Optional<Warning> tooFew(Sample sample) {
    int dimension = sample.manifold().dimension();
    long needed =
        Math.min(
            (dimension + 1L) * (dimension + 2) + 10,
            sample.points().origin() == Points.Origin.DESIGN ? Long.MAX_VALUE : ENOUGH_DRAWS);
    String fault = sample.size() + " distinct points are too few for " + dimension + " dimensions";
    String message = fault + ", so the margins are rough; use at least " + needed;
    return sample.size() >= needed
        ? Optional.empty()
        : Optional.of(WarningCode.TOO_FEW_POINTS.warning(message));
  }

  static Optional<Warning> unmixed(Sample sample) {
    Points points = sample.points();
    if (points.origin() != Points.Origin.CHAIN && points.origin() != Points.Origin.SUPPLIED) {
      return Optional.empty();
    }
    double kish = points.isWeighted() ? Chains.of(points).kishSize() : points.count();
    if (kish < Math.min(LEAST_EFFECTIVE, points.count() / 2.0)) {
      return Optional.of(
          WarningCode.TOO_FEW_POINTS.warning(
              String.format(
                  Locale.ROOT,
                  "a few rows hold nearly all the weight, so the %d rows are worth about %.0f"
                      + " draws; draw more, or from nearer the posterior",
                  points.count(),
                  kish)));
    }
    DoubleSummaryStatistics sizes = Autocorrelation.effectiveSizes(points);
    // A supplied grid is ordered along one axis and repeats no point, and is no chain.
    boolean isChain = points.origin() == Points.Origin.CHAIN || sample.size() < points.count();
    double effective = isChain ? sizes.getMin() : sizes.getMax();
    return effective >= Math.min(LEAST_EFFECTIVE, points.count() / 10.0)
        ? Optional.empty()
        : Optional.of(
            WarningCode.CHAIN_NOT_MIXED.warning(
                String.format(
                    Locale.ROOT,
                    "the chain's %d states are worth about %.0f independent draws, so it may have"
                        + " missed part of the density; run it longer, or use points: auto",
                    points.count(),
                    effective)));
  }

  /** Returns how many independent draws the points are worth, at least. */
  public static double effectiveSize(Sample sample) {
    Points.Origin origin = sample.points().origin();
    return origin == Points.Origin.CHAIN || origin == Points.Origin.SUPPLIED
        ? Autocorrelation.effectiveSizes(sample.points()).getMin()
        : sample.size();
  }
}
