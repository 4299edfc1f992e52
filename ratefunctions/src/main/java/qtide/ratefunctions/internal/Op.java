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
  /** A function supplied as code. */
  CUSTOM;

  /** Functions of one argument ignore {@code b}. */
  double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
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
      case NUMBER, TIME, SIGNAL, STATE, CUSTOM ->
          throw new IllegalStateException(this + " has no fixed rule");
    };
  }

  boolean hasKink() {
    return this == MIN || this == MAX || this == ABS;
  }
}
