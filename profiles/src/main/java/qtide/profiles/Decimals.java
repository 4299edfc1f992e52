package qtide.profiles;

/** Numbers as Qtide writes them: a decimal point in every locale, and ten significant digits. */
public final class Decimals {
  private static final int DIGITS = 10;
  private static final long SMALLEST_MANTISSA = 1_000_000_000L;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Decimals() {}

  /**
   * Ten significant digits without trailing zeros, and an exponent below 1e-6 and from 1e15. NaN is
   * the empty string, and infinity is {@code inf}.
   */
  public static String format(double value) {
    var text = new StringBuilder(16);
    append(text, value);
    return text.toString();
  }

  /** Appends what {@link #format} returns, and allocates nothing. */
  public static void append(StringBuilder text, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    if (value < 0) {
      text.append('-');
    }
    double size = Math.abs(value);
    if (size < 1e10 && size == (double) (long) size) {
      text.append((long) size);
    } else if (Double.isInfinite(size)) {
      text.append("inf");
    } else {
      appendRounded(text, size);
    }
  }

  private static void appendRounded(StringBuilder text, double size) {
    // The binary exponent gives the decimal one, or one less.
    int exponent =
        (int)
            Math.floor(
                size < Double.MIN_NORMAL
                    ? Math.log10(size)
                    : Math.getExponent(size) * 0.30102999566398120);
    long mantissa = Math.round(shift(size, DIGITS - 1 - exponent));
    while (mantissa >= 10 * SMALLEST_MANTISSA) {
      exponent++;
      mantissa = Math.round(shift(size, DIGITS - 1 - exponent));
    }
    int digits = DIGITS;
    for (; mantissa % 10 == 0; mantissa /= 10) {
      digits--;
    }
    boolean scientific = exponent < -6 || exponent >= 15;
    int wholeDigits = scientific ? 1 : exponent + 1;
    if (wholeDigits <= 0) {
      text.append("0.00000", 0, 2 - wholeDigits).append(mantissa);
    } else if (wholeDigits >= digits) {
      text.append(mantissa * (long) POWERS[wholeDigits - digits]);
    } else {
      int point = text.length() + wholeDigits;
      text.append(mantissa).insert(point, '.');
    }
    if (scientific) {
      text.append('e').append(exponent);
    }
  }

  private static double shift(double size, int places) {
    for (; places > 22; places -= 22) {
      size *= 1e22;
    }
    for (; places < -22; places += 22) {
      size /= 1e22;
    }
    return places >= 0 ? size * POWERS[places] : size / POWERS[-places];
  }
}
