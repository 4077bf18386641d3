package org.riemannstein.expressions;

/** The operations of a graph, with their values and derivatives. Spare operands are ignored. */
enum Op {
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
  /** log(exp a + exp b). */
  LOG_ADD_EXP(2),
  /** max(a, b) kept finite. It has no derivative, being used only where it cancels. */
  SHIFT(2),
  /** a · b + c, where only a varies by row. */
  AFFINE(3),
  /** a + b · c, where b does not vary by row. */
  ADD_MULTIPLE(3),
  /** A plugin's function, which the node holds. */
  CALL(0),
  CONSTANT(0),
  COORDINATE(0),
  COLUMN(0),
  /** The sum of a {@link RowLoop}. */
  ROW_SUM(0),
  /** The {@link #SHIFT} of all the rows of a {@link RowLoop}. */
  ROW_SHIFT(0);

  static final double LN2 = Math.log(2);
  static final double LN10 = Math.log(10);

  private final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  int arity() {
    return arity;
  }

  boolean isFunction() {
    return compareTo(IF) <= 0;
  }

  /** Returns whether no derivative passes through. */
  boolean isFlat() {
    return switch (this) {
      case SIGN, FLOOR, CEIL, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL, SHIFT, ROW_SHIFT ->
          true;
      default -> false;
    };
  }

  /** The chain rule's product: a zero silences an infinite or undefined partner. */
  static double chain(double adjoint, double partial) {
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

  double apply(double a, double b, double c) {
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
      case LOG_ADD_EXP -> Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(gap(a, b))));
      default -> applyUnary(a);
    };
  }

  /** Returns the derivative in one operand, counted from 0, given the operation's value. */
  double partial(int operand, double a, double b, double c, double value) {
    return switch (operand) {
      case 0 -> arity == 1 ? slope(a, value) : firstPartial(a, b, value);
      case 1 -> secondPartial(a, b, c, value);
      default -> this == IF ? choose(a, 0, 1) : this == AFFINE ? 1 : b;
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
      case EXP -> Math.exp(a);
      case EXPM1 -> Math.expm1(a);
      case LOG -> Math.log(a);
      case LOG1P -> Math.log1p(a);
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

  private double slope(double a, double value) {
    return switch (this) {
      case SIN -> Math.cos(a);
      case COS -> -Math.sin(a);
      case SINH -> Math.cosh(a);
      case COSH -> Math.sinh(a);
      case EXP -> value;
      case EXPM1 -> Math.exp(a);
      case LOG -> 1 / a;
      case LOG1P -> 1 / (1 + a);
      case LOG2 -> 1 / (a * LN2);
      case LOG10 -> 1 / (a * LN10);
      case SQRT -> 0.5 / value;
      case ABS -> Math.signum(a);
      default -> 0;
    };
  }

  private double firstPartial(double a, double b, double value) {
    return switch (this) {
      case ADD, ADD_MULTIPLE -> 1;
      case MULTIPLY, AFFINE -> b;
      case DIVIDE -> 1 / b;
      case MIN, MAX -> value == a ? 1 : 0;
      case POW -> chain(b, Math.pow(a, b - 1));
      case HYPOT -> chain(a, 1 / value);
      case ATAN2 -> chain(b, 1 / (a * a + b * b));
      case LOG_ADD_EXP -> 1 / (1 + Math.exp(gap(b, a)));
      default -> 0;
    };
  }

  private double secondPartial(double a, double b, double c, double value) {
    return switch (this) {
      case ADD -> 1;
      case MULTIPLY, AFFINE -> a;
      case ADD_MULTIPLE -> c;
      case DIVIDE -> -value / b;
      case MIN, MAX -> value == a ? 0 : 1;
      case POW -> chain(value, Math.log(a));
      case HYPOT -> chain(b, 1 / value);
      case ATAN2 -> chain(-a, 1 / (a * a + b * b));
      case LOG_ADD_EXP -> 1 / (1 + Math.exp(gap(a, b)));
      case IF -> choose(a, 1, 0);
      default -> 0;
    };
  }
}
