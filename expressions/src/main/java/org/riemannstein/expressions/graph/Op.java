package org.riemannstein.expressions.graph;

/** The operations of a graph, with their values. Spare operands are ignored. */
public enum Op {
  // Users call those from SIN to IF by name.
  SIN(1),
  COS(1),
  SINH(1),
  COSH(1),
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG1P(1),
  LOG2(1),
  LOG10(1),
  SQRT(1),
  ABS(1),
  SIGN(1),
  FLOOR(1),
  CEIL(1),
  ATAN2(2),
  MIN(2),
  MAX(2),
  POW(2),
  HYPOT(2),
  IF(3),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  LESS(2),
  AT_MOST(2),
  GREATER(2),
  AT_LEAST(2),
  EQUAL(2),
  UNEQUAL(2),
  /** exp(a), for a parameter. It is never so large as to need scaling. */
  POSITIVE(1),
  /** 1 / (1 + exp(−a)). */
  LOGISTIC(1),
  /** log(1 − a). */
  LOG1M(1),
  /** The angle whose cosine is a and whose sine is b. */
  ANGLE(2),
  /** a · b, where a zero silences an infinite or undefined partner. */
  CHAIN(2),
  /** exp(−|a − b|), which the next two share. */
  DECAY(2),
  /** log(exp a + exp b), where c is log1p of their decay. */
  LOG_ADD_EXP(3),
  /** exp a / (exp a + exp b), where c is their decay. */
  SHARE(3),
  /** max(a, b) kept finite. It has no derivative, being used only where it cancels. */
  SHIFT(2),
  /** a · b + c, where only a varies by row. */
  AFFINE(3),
  /** a + b · c, where b does not vary by row. */
  ADD_MULTIPLE(3),
  /** A plugin's function, which the node holds. */
  CALL(0),
  CONSTANT(0),
  INPUT(0),
  /** A number for each row. */
  COLUMN(0),
  /** For each row, the operand at that row's position. */
  GATHER(0),
  /** The sum of its operand over the rows. */
  ROW_SUM(0),
  /** The {@link #SHIFT} of all the rows. */
  ROW_SHIFT(0),
  /** For each position, the sum of its operand over the rows that have that position. */
  SCATTER(0),
  /** One of those sums. */
  ELEMENT(0);

  public static final double LN2 = Math.log(2);
  static final double LN10 = Math.log(10);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  public boolean isFunction() {
    return compareTo(IF) <= 0;
  }

  boolean isReduction() {
    return this == ROW_SUM || this == ROW_SHIFT || this == SCATTER;
  }

  /** Returns whether no derivative passes through. */
  boolean isFlat() {
    return switch (this) {
      case SIGN,
          FLOOR,
          CEIL,
          LESS,
          AT_MOST,
          GREATER,
          AT_LEAST,
          EQUAL,
          UNEQUAL,
          DECAY,
          SHIFT,
          ROW_SHIFT ->
          true;
      default -> false;
    };
  }

  /** The chain rule's product: a zero silences an infinite or undefined partner. */
  public static double chain(double adjoint, double partial) {
    return adjoint == 0 || partial == 0 ? 0 : adjoint * partial;
  }

  static double shift(double a, double b) {
    return Math.max(-Double.MAX_VALUE, Math.min(Math.max(a, b), Double.MAX_VALUE));
  }

  static double choose(double condition, double yes, double no) {
    return condition == 0 ? no : Double.isNaN(condition) ? condition : yes;
  }

  /** Returns a − b, which is 0 for two equal infinities. */
  static double gap(double a, double b) {
    return a == b ? 0 : a - b;
  }

  static double logAddExp(double a, double b, double excess) {
    return Math.max(a, b) + excess;
  }

  static double decay(double a, double b) {
    return Math.exp(-Math.abs(gap(a, b)));
  }

  /** It picks 1 or the decay without a branch, which random data would mispredict. */
  static double share(double a, double b, double decay) {
    return Math.max(decay, Math.min(1, gap(a, b) * Double.MAX_VALUE)) / (1 + decay);
  }

  /**
   * With u the rounded 1 + a, the last term restores the digits that u lost. The JDK's own is
   * several times slower.
   */
  static double log1p(double a) {
    return Math.log(1 + a) + lostInOnePlus(a);
  }

  /** 2 − u stands in for 1 / u: it differs only where the correction is as small as rounding. */
  static double lostInOnePlus(double a) {
    double rounded = 1 + a;
    return rounded < 2 ? (a - (rounded - 1)) * (2 - rounded) : 0;
  }

  /** Returns the value of any operation that is a function of its operands alone. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case AFFINE -> a * b + c;
      case ADD_MULTIPLE -> a + b * c;
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> holds(a, b) ? 1 : 0;
      case IF -> choose(a, b, c);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case SHIFT -> shift(a, b);
      case POW -> Math.pow(a, b);
      case HYPOT -> Math.hypot(a, b);
      case ATAN2 -> Math.atan2(a, b);
      case ANGLE -> Math.atan2(b, a);
      case CHAIN -> chain(a, b);
      case DECAY -> decay(a, b);
      case LOG_ADD_EXP -> logAddExp(a, b, c);
      case SHARE -> share(a, b, c);
      default -> applyUnary(a);
    };
  }

  private boolean holds(double a, double b) {
    return switch (this) {
      case LESS -> a < b;
      case AT_MOST -> a <= b;
      case GREATER -> a > b;
      case AT_LEAST -> a >= b;
      case EQUAL -> a == b;
      default -> a != b;
    };
  }

  private double applyUnary(double a) {
    return switch (this) {
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case SINH -> Math.sinh(a);
      case COSH -> Math.cosh(a);
      case EXP, POSITIVE -> Math.exp(a);
      case LOGISTIC -> 1 / (1 + Math.exp(-a));
      case LOG1M -> log1p(-a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> log1p(a);
      case LOG2 -> SpecialFunctions.log2(a);
      case LOG10 -> Math.log10(a);
      case SQRT -> Math.sqrt(a);
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      default -> throw new IllegalStateException(this + " is not a function of its operands");
    };
  }
}
