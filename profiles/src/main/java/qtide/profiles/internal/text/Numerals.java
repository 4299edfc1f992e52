package qtide.profiles.internal.text;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import qtide.profiles.DecimalMark;

/** Numbers as people write them, with either decimal mark and with grouped thousands. */
public final class Numerals {
  private Numerals() {}

  /** The number under a decimal mark, or NaN. Groups of thousands must be in their places. */
  public static double parse(String text, DecimalMark mark) {
    if (mark == DecimalMark.POINT || text.indexOf('.') < 0) {
      double plain = PlainNumber.parse(text);
      if (!Double.isNaN(plain)) {
        return plain;
      }
    }
    char decimal = mark == DecimalMark.POINT ? '.' : ',';
    String ascii = toAscii(text);
    var digits = new StringBuilder(ascii.length());
    int at = ascii.startsWith("-") || ascii.startsWith("+") ? 1 : 0;
    digits.append(ascii, 0, at);
    for (int group = 0; ; group++) {
      int from = at;
      while (at < ascii.length() && Character.isDigit(ascii.charAt(at))) {
        digits.append(ascii.charAt(at++));
      }
      boolean more = at < ascii.length() && isGrouping(ascii.charAt(at), decimal);
      boolean leads = at - from >= 1 && at - from <= 3 && ascii.charAt(from) != '0';
      if (group > 0 ? at - from != 3 : more && !leads) {
        return Double.NaN;
      }
      if (!more) {
        break;
      }
      at++;
    }
    String rest = ascii.substring(at);
    return rest.indexOf(decimal == '.' ? ',' : '.') >= 0
        ? Double.NaN
        : PlainNumber.parse(digits.append(rest.replace(',', '.')).toString());
  }

  /** The number under whichever mark can read it, the point first. */
  public static double parseAny(String text) {
    double value = parse(text, DecimalMark.POINT);
    return Double.isNaN(value) ? parse(text, DecimalMark.COMMA) : value;
  }

  /** The only mark under which the text is a number, if there is just one. */
  public static @Nullable DecimalMark onlyMark(String text) {
    boolean point = !Double.isNaN(parse(text, DecimalMark.POINT));
    boolean comma = !Double.isNaN(parse(text, DecimalMark.COMMA));
    return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  /** Whether the cell is empty, or holds what some program writes in place of no value. */
  public static boolean isMissing(String text) {
    if (!text.isEmpty() && Character.isDigit(text.charAt(0))) {
      return false;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "-", "--", "–", "—", ".", "na", "n/a", "nan", "nat", "null", "<na>", "\\n" -> true;
      case "#div/0!", "#n/a", "#nv", "#n/d" -> true;
      default -> false;
    };
  }

  private static boolean isGrouping(char c, char decimal) {
    return c != decimal && ".,' ’".indexOf(c) >= 0;
  }

  /** Folds full-width digits, no-break spaces and the minus sign. */
  public static String toAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-');
      }
    }
    return text;
  }
}
