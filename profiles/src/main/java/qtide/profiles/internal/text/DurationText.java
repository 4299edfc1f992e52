package qtide.profiles.internal.text;

import java.util.Locale;
import qtide.profiles.Decimals;

/** Reads and writes durations that carry their unit. */
public final class DurationText {
  private DurationText() {}

  /** Seconds, or NaN when the text is not a duration with a unit. */
  public static double parse(String text) {
    int sign = text.startsWith("-") ? -1 : 1;
    String size = sign < 0 ? text.substring(1) : text;
    double seconds = size.indexOf(':') >= 0 ? withColons(size) : withUnits(size);
    return Double.isFinite(seconds) ? sign * seconds : Double.NaN;
  }

  /** The seconds in a unit named in lower case, or NaN. */
  public static double unit(String word) {
    return switch (word) {
      case "ms", "msec", "millis", "millisecond", "milliseconds", "millisekunden" -> 0.001;
      case "s", "sec", "secs", "second", "seconds", "sek", "sekunde", "sekunden" -> 1;
      case "seconde", "secondes", "seg", "segs", "segundo", "segundos" -> 1;
      case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minuto", "minutos" -> 60;
      case "h", "hr", "hrs", "hour", "hours", "std", "stunde", "stunden" -> 3600;
      case "heure", "heures", "hora", "horas" -> 3600;
      case "d", "day", "days" -> ClockText.DAY;
      default -> Double.NaN;
    };
  }

  /** The shortest of {@code 2h}, {@code 15m} and {@code 90s} that is exact. */
  public static String format(double seconds) {
    if (seconds % 60 != 0) {
      return Decimals.format(seconds) + "s";
    }
    return seconds % 3600 == 0
        ? Decimals.format(seconds / 3600) + "h"
        : Decimals.format(seconds / 60) + "m";
  }

  private static double withColons(String text) {
    double total = 0;
    int from = 0;
    for (int part = 0; part < 3; part++) {
      int colon = text.indexOf(':', from);
      String digits = text.substring(from, colon < 0 ? text.length() : colon);
      double value = part == 0 && digits.isEmpty() ? 0 : PlainNumber.parse(digits);
      if (!(value >= 0) || (part > 0 && value >= 60) || (colon >= 0 && digits.contains("."))) {
        break;
      }
      total = total * 60 + value;
      if (colon < 0) {
        return total;
      }
      from = colon + 1;
    }
    return Double.NaN;
  }

  /** Numbers with units in falling order, as in {@code 1h 30m} or ISO 8601's {@code PT1H30M}. */
  private static double withUnits(String text) {
    double total = Double.NaN;
    double lastUnit = Double.POSITIVE_INFINITY;
    for (int at = text.startsWith("PT") ? 2 : 0; at < text.length(); ) {
      int from = at;
      while (at < text.length() && (!Character.isLetter(text.charAt(at)) || isExponent(text, at))) {
        at++;
      }
      double number = PlainNumber.parse(text.substring(from, at).strip());
      from = at;
      while (at < text.length() && Character.isLetter(text.charAt(at))) {
        at++;
      }
      double unit = unit(text.substring(from, at).toLowerCase(Locale.ROOT));
      if (!(number >= 0 && unit < lastUnit)) {
        return Double.NaN;
      }
      total = (Double.isNaN(total) ? 0 : total) + number * unit;
      lastUnit = unit;
    }
    return total;
  }

  private static boolean isExponent(String text, int at) {
    return Character.toLowerCase(text.charAt(at)) == 'e'
        && at + 1 < text.length()
        && !Character.isLetter(text.charAt(at + 1));
  }
}
