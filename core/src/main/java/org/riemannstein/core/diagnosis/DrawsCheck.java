package org.riemannstein.core.diagnosis;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import org.riemannstein.api.Warning;
import org.riemannstein.api.WarningCode;
import org.riemannstein.api.points.Points;
import org.riemannstein.numerics.arrays.Tabulate;
import org.riemannstein.numerics.sample.Indices;
import org.riemannstein.numerics.sample.Sample;

/**
 * Whether supplied draws and their scores belong together, and which is at fault if they do not.
 *
 * @param finding what is at fault
 * @param imbalance how far Stein's identity is off beyond chance, in standard deviations of one
 *     draw
 * @param warning what to tell the user
 */
public record DrawsCheck(Finding finding, double imbalance, Optional<Warning> warning) {
  /** What is at fault. */
  public enum Finding {
    SOUND,
    /** The scores are right as far as can be seen, so they can correct the draws. */
    POOR_DRAWS,
    /** The draws cover so little of the density that nothing can correct them. */
    STUCK,
    WRONG_SCORES,
    EITHER
  }

  static final DrawsCheck SOUND = new DrawsCheck(Finding.SOUND, 0, Optional.empty());

  /** With fewer points the tests have no power. */
  private static final int LEAST_POINTS = 30;

  /** Draws whose scores all agree this closely span a few percent of the density's width. */
  private static final double STUCK_PULL = 30;

  static DrawsCheck of(Sample sample) {
    if (sample.points().origin() != Points.Origin.SUPPLIED
        || !sample.hasScores()
        || sample.size() < LEAST_POINTS) {
      return SOUND;
    }
    SteinIdentityCheck balance = new SteinIdentityCheck(sample);
    double[] own = Tabulate.doubles(balance.width(), balance::excess);
    double imbalance = Math.max(Doubles.max(own), balance.crossExcess());
    if (imbalance == 0) {
      return SOUND;
    }
    if (balance.pull() > STUCK_PULL && !balance.hasConstantDrift()) {
      return found(
          Finding.STUCK,
          imbalance,
          WarningCode.CHAIN_NOT_MIXED,
          "the draws lie so close together that their scores hardly differ, so the chain is stuck;"
              + " run it again, or use points: auto");
    }
    if (sample.density().isPresent()) {
      return found(
          Finding.POOR_DRAWS,
          imbalance,
          WarningCode.POOR_DRAWS,
          "the points are not draws from the density, so the fit must reach beyond them; spread"
              + " them wider, or use points: auto");
    }
    return blame(
        new ScoreMisspecification(sample, balance),
        Indices.where(own.length, axis -> own[axis] > 0),
        imbalance);
  }

  private static DrawsCheck blame(ScoreMisspecification slips, int[] failing, double imbalance) {
    Optional<String> slip = slips.explain(failing);
    if (slip.isPresent()) {
      return found(
          Finding.WRONG_SCORES,
          imbalance,
          WarningCode.GRADIENT_MISMATCH,
          slip.get() + ". Until then, trust only the plain averages");
    }
    String seen =
        "the draws do not fit their scores"
            + (failing.length == 0 ? "" : " in " + slips.name(failing));
    return slips.areNoGradient()
        ? found(
            Finding.EITHER,
            imbalance,
            WarningCode.GRADIENT_MISMATCH,
            seen
                + ", and the scores do not look like a gradient. Either those columns are for other"
                + " parameters or in other units, or the draws are poor; the margins cover both."
                + " Give the density to settle it")
        : found(
            Finding.POOR_DRAWS,
            imbalance,
            WarningCode.POOR_DRAWS,
            seen
                + ". Either the draws are poor, as from a variational fit or a chain that has not"
                + " converged, and the estimates correct them; or the scores are of another"
                + " density, as when a Jacobian, the prior or a bound is left out, and only the"
                + " plain averages are right. Give the density to settle it");
  }

  private static DrawsCheck found(
      Finding finding, double imbalance, WarningCode code, String message) {
    return new DrawsCheck(finding, imbalance, Optional.of(code.warning(message)));
  }

  /**
   * Returns the factor by which a margin grows, since residuals at poor draws neither average out
   * nor show those beyond them.
   */
  public double widening(int points) {
    return 1 + Math.sqrt(points) * imbalance * Math.pow(1 + imbalance, 2);
  }
}
