package qtide.ratefunctions.internal;

/** The kinds of node in an expression. */
public enum Op {
  NUMBER,
  TIME,
  SIGNAL,
  STATE,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  POWER,
  MIN,
  MAX,
  ABS,
  EXP,
  LOG,
  SQRT,
  SIN,
  COS,
  /** 1 if the first argument exceeds the second, and otherwise 0. */
  GREATER,
  FLOOR,
  /** The floor of the first argument, rising to each whole number over a width, the second. */
  STAIRS,
  /** A product that is zero where its first factor is, even if the second is undefined there. */
  WHEN,
  /** A function supplied as code. */
  CUSTOM;

  /** Numbers this close, relative to their size, differ only by rounding: 0.1 * 3 is 0.3. */
  private static final double ROUNDING = 1e-14;

  /** Functions of one argument ignore {@code b}. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case WHEN -> a == 0 ? 0 : a * b;
      case DIVIDE -> a / b;
      case POWER -> b == 2 ? a * a : Math.pow(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case ABS -> Math.abs(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SQRT -> Math.sqrt(a);
      case SIN -> Math.sin(a);
      case COS -> Math.cos(a);
      case GREATER ->
          Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : a > b && !near(a, b) ? 1 : 0;
      case FLOOR -> near(a, Math.rint(a)) ? Math.rint(a) : Math.floor(a);
      case STAIRS ->
          Double.isInfinite(a) ? a : Math.floor(a) + Math.max(0, (a - Math.floor(a) - 1) / b + 1);
      case NUMBER, TIME, SIGNAL, STATE, CUSTOM ->
          throw new IllegalStateException(this + " has no fixed rule");
    };
  }

  private static boolean near(double a, double b) {
    return Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
  }

  /** Whether it has two branches, chosen by which argument is larger. */
  boolean hasKink() {
    return this == MIN || this == MAX || this == ABS || this == GREATER;
  }

  /** Whether its value is constant between jumps. */
  boolean isStep() {
    return this == GREATER || this == FLOOR;
  }
}
