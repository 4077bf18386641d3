package org.riemannstein.api.law;

/** One argument of a law. Immutable. */
public final class LawArgument {
  /**
   * What a model may give. Values that are known before the run are checked. Later releases may add
   * kinds.
   */
  public enum Kind {
    /** Any number. */
    NUMBER,
    /** A number above 0. */
    POSITIVE,
    /** A number from 0. */
    NON_NEGATIVE,
    /** A number from 0 to 1. */
    PROBABILITY,
    /** A whole number from 0. */
    COUNT,
    /** Any vector. */
    VECTOR,
    /** A vector of numbers above 0. */
    POSITIVE_VECTOR,
    /** A vector of probabilities that sum to 1. */
    SHARES,
    /** A vector that is not zero. The law receives it with length 1. */
    DIRECTION,
    /** Any matrix. */
    MATRIX,
    /** A symmetric positive-definite matrix. */
    COVARIANCE,
    /** A rotation matrix. */
    ROTATION,
    /** A whole number from 1 that is fixed, such as a dimension. */
    SIZE,
    /** A word in quotes. */
    WORD
  }

  private final String name;
  private final Kind kind;
  private final boolean isRequired;

  private LawArgument(String name, Kind kind, boolean isRequired) {
    this.name = name;
    this.kind = kind;
    this.isRequired = isRequired;
  }

  /** Declares an argument by the name that the law's formulas use. */
  public static LawArgument of(String name, Kind kind) {
    return new LawArgument(name, kind, true);
  }

  /** Returns a copy that a model may leave out. */
  public LawArgument optional() {
    return new LawArgument(name, kind, false);
  }

  /** Returns its name. */
  public String name() {
    return name;
  }

  /** Returns what a model may give. */
  public Kind kind() {
    return kind;
  }

  /** Returns whether a model must give it. */
  public boolean isRequired() {
    return isRequired;
  }
}
