package qtide.profiles.internal.text;

/** Reads a number that has a decimal point and no grouping, quickly and without throwing. */
public final class PlainNumber {
  /** The powers of ten up to the most digits that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private PlainNumber() {}

  /** A finite number with an optional sign, decimal point and exponent; otherwise NaN. */
  public static double parse(String text) {
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9' && digits < 15) {
        mantissa = mantissa * 10 + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        return parseUncommon(text);
      }
    }
    // Both operands are exact, so the quotient is correctly rounded.
    return digits == 0 ? Double.NaN : mantissa / POWERS[point < 0 ? 0 : digits - point];
  }

  private static double parseUncommon(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("0123456789.+-eE".indexOf(text.charAt(i)) < 0) {
        return Double.NaN;
      }
    }
    try {
      double value = Double.parseDouble(text);
      return Double.isFinite(value) ? value + 0.0 : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
