package org.riemannstein.api;

import java.util.Locale;

/** Every warning that rstein itself gives. Plugins may use these, or codes of their own. */
public enum WarningCode {
  /** A column of a plain table is taken as weights, and might be a parameter. */
  ASSUMED_WEIGHTS,
  /** A chain is worth very few independent draws. */
  CHAIN_NOT_MIXED,
  /** The density has a step, or ends where the manifold does not. */
  DENSITY_JUMPS,
  /** Models that are compared do not observe the same values. */
  DIFFERENT_DATA,
  /** A chain's transitions diverged, so it may have missed a narrow part of the density. */
  DIVERGENCES,
  /** Some calls of a costly density gave no value. */
  FAILED_CALLS,
  /** The scores are not the gradient of the log density. */
  GRADIENT_MISMATCH,
  /** Some observations move the posterior too far to be left out by reweighting. */
  INFLUENTIAL_DATA,
  /** Angles in data that are read as radians look like degrees. */
  LARGE_ANGLES,
  /** The two independent methods disagree, and the margin covers both. */
  METHODS_DISAGREE,
  /** The estimator has no sound margin on these points. */
  NO_MARGIN,
  /** A mean does not exist. */
  NO_MEAN,
  /** The density has no finite integral. */
  NOT_NORMALIZABLE,
  /** Rows of data that stand for points are far from the manifold. */
  OFF_MANIFOLD,
  /** Supplied points are not draws from the density that their scores describe. */
  POOR_DRAWS,
  /** An integrand has steps or kinks, and so gains few digits. */
  ROUGH_INTEGRAND,
  /** A costly log density is noisy, or has detail that its model cannot follow. */
  ROUGH_DENSITY,
  /** Rounding, not the number of points, limits an answer. */
  ROUNDING_LIMITED,
  /** Deep valleys divide the density, and the method cannot weigh their sides. */
  SEPARATED_MODES,
  /** An integrand differs between symmetric copies of a point. */
  NOT_SYMMETRIC,
  /** An integrand seems to be an angle with mass on both sides of its cut. */
  ANGLE_AT_CUT,
  /** An orientation map has several phases. */
  POOLED_PHASES,
  /** Draws may begin with a warm-up that their file does not mark. */
  SAVED_WARM_UP,
  /** The methods disagree because a spike sits on a broad density. */
  SEVERAL_SCALES,
  /** A level set's equations are singular where there is mass. */
  SINGULAR_SURFACE,
  /** Some columns of draws hold values that are no finite numbers. */
  SKIPPED_COLUMNS,
  /** Some rows of a table gave no point. */
  SKIPPED_ROWS,
  /** Angles that are read as degrees look like radians. */
  SMALL_ANGLES,
  /** A margin is still wider than the job's tolerance. */
  TOLERANCE_NOT_MET,
  /** There are too few points for the dimension or the integrand. */
  TOO_FEW_POINTS,
  /** A function's left-out terms widen the margins. */
  TRUNCATED_SERIES,
  /** Some of the density's mass has no point near it. */
  UNEXPLORED_MASS;

  /** Returns the {@link Warning#code}, such as {@code unexplored-mass}. */
  public String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns a warning with this code. The message says what was seen and what to do next. */
  public Warning warning(String message) {
    return new Warning(code(), message);
  }
}
