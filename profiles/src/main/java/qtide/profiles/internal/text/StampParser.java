package qtide.profiles.internal.text;

import static qtide.profiles.internal.text.ClockText.DAY;

import org.jspecify.annotations.Nullable;

/** Reads {@code [weekday] [date] [clock [zone]] [- [date] clock [zone]]}. */
public final class StampParser {
  private static final int LONGEST = 100;

  private final Cursor in;
  private final boolean dashStartsRange;

  // Of the clock that was read last.
  private boolean hasMeridiem;

  private StampParser(String text, boolean dashStartsRange) {
    this.in = new Cursor(text);
    this.dashStartsRange = dashStartsRange;
  }

  /**
   * The stamp, or null. Digits alone are read as an hour, as {@code HHmm} or as a packed date, so
   * the caller must know that they are not just a number.
   *
   * @param dashStartsRange whether {@code 2025-03-04 08:00-09:00} is a range or has a UTC offset
   */
  public static @Nullable Stamp parse(String text, boolean dashStartsRange) {
    return text.length() > LONGEST ? null : new StampParser(text, dashStartsRange).whole();
  }

  private @Nullable Stamp whole() {
    in.skip("['");
    Stamp start = point(true);
    in.skip(" ");
    if (start == null || in.atEnd()) {
      return start;
    }
    boolean joined =
        in.take('-')
            || (start.date() != null && in.take('/'))
            || in.take('~')
            || (start.date() != null && in.take(','))
            || in.takeWord("to", "bis", "a", "as", "ate");
    in.skip(" ");
    Stamp end = joined && start.hasClock() ? point(false) : null;
    in.skip(" )]");
    if (end == null || !end.hasClock() || !in.atEnd()) {
      return null;
    }
    return new Stamp(
        start.date(), start.weekdays(), start.clock(), start.hasMeridiem(), start.offset(), end);
  }

  private @Nullable Stamp point(boolean mayStartRange) {
    int from = in.position();
    WrittenDate date = DateParser.take(in);
    int weekdays = weekday();
    date = date == null && weekdays != 0 ? DateParser.take(in) : date;
    if (date == null && mayStartRange) {
      date = DateParser.takeWithoutYear(in);
      if (date == null) {
        // "Mar" was taken for a Tuesday, and may be March.
        in.moveTo(from);
        date = DateParser.takeWithoutYear(in);
        weekdays = weekday();
      } else if (weekdays == 0) {
        weekdays = weekday();
      }
    }
    boolean iso = date != null && in.take('t');
    if (date != null || weekdays != 0) {
      in.skip(" ,_-:@");
      in.takeWord("at", "um", "a", "as");
      in.skip(" ");
      if (in.atEnd()) {
        return new Stamp(date, weekdays, Double.NaN, false, Double.NaN, null);
      }
    }
    double clock = clock(date != null);
    if (Double.isNaN(clock)) {
      return null;
    }
    double offset = zone(date != null && (iso || !dashStartsRange || !mayStartRange));
    return new Stamp(date, weekdays, clock, hasMeridiem, offset, null);
  }

  private int weekday() {
    int from = in.position();
    in.skip(" ,(");
    int weekdays = CalendarWords.weekdays(in.word());
    if (weekdays == 0) {
      in.moveTo(from);
      return 0;
    }
    in.takeWord("-feira", " feira");
    in.skip(" .,)");
    return weekdays;
  }

  /** 8:30, 08:30:15.5, 8.30, 8h30, 0830, 083015 or 8, then perhaps AM or PM. */
  private double clock(boolean afterDate) {
    int digits = in.digits();
    if (digits == 0 || digits == 5 || digits > (afterDate ? 6 : 4)) {
      return Double.NaN;
    }
    boolean packed = digits > 2;
    int hours = in.number(packed ? 2 - digits % 2 : digits);
    char separator = in.peek();
    int minutes = packed ? in.number(2) : field(":.h");
    int seconds = digits == 6 ? in.number(2) : packed ? -1 : field(separator == '.' ? "." : ":");
    double rest = Math.max(minutes, 0) * 60 + (seconds >= 0 ? seconds + fraction() : 0);
    double clock = withMeridiem(hours) * 3600 + rest;
    return minutes < 60 && seconds < 60 && clock <= DAY ? clock : Double.NaN;
  }

  /** Two digits behind one of the separators, or -1. */
  private int field(String separators) {
    int from = in.position();
    if (separators.indexOf(in.peek()) >= 0 && in.take(in.peek()) && in.digits() == 2) {
      return in.number(2);
    }
    in.moveTo(from);
    return -1;
  }

  private double fraction() {
    int from = in.position();
    if ((in.take('.') || in.take(',')) && in.digits() > 0 && in.digits() <= 9) {
      double scale = Math.pow(10, in.digits());
      return in.number(in.digits()) / scale;
    }
    in.moveTo(from);
    return 0;
  }

  private double withMeridiem(int hours) {
    int from = in.position();
    // Standing apart, "a" is the Spanish or French "to".
    boolean am = in.takeWord("a") && in.peek() != '.';
    if (!am) {
      in.moveTo(from);
      in.skip(" ");
      am = in.takeWord("am", "a.m.", "a.m", "a. m.");
    }
    hasMeridiem = am || in.takeWord("pm", "p.m.", "p.m", "p. m.", "p");
    if (!hasMeridiem) {
      if (!in.takeWord("uhr", "h", "hs", "hrs")) {
        in.moveTo(from);
      }
      return hours;
    }
    if (hours > 12) {
      return am ? Double.NaN : hours;
    }
    return hours % 12 + (am ? 0 : 12);
  }

  private double zone(boolean dashStartsOffset) {
    int from = in.position();
    in.skip(" ");
    double named = CalendarWords.zoneHours(in.word()) * 3600;
    if (Double.isNaN(named)) {
      in.moveTo(from);
      in.skip(" ");
    }
    int afterName = Double.isNaN(named) ? from : in.position();
    boolean signed = in.peek() == '+' || (in.peek() == '-' && (dashStartsOffset || named == 0));
    double offset = signed ? offset() : Double.NaN;
    if (Double.isNaN(offset)) {
      in.moveTo(afterName);
      return named;
    }
    if (in.take('[')) {
      in.skip("abcdefghijklmnopqrstuvwxyz/_-]");
    }
    return offset;
  }

  private double offset() {
    int sign = in.peek() == '-' ? -1 : 1;
    in.take(in.peek());
    int digits = in.digits();
    if (digits != 1 && digits != 2 && digits != 4) {
      return Double.NaN;
    }
    int hours = in.number(Math.min(digits, 2));
    int minutes = digits == 4 ? in.number(2) : Math.max(0, field(":"));
    boolean ends = in.atEnd() || " [/,)]".indexOf(in.peek()) >= 0;
    return ends && hours <= 14 && minutes < 60 ? sign * (hours * 3600 + minutes * 60) : Double.NaN;
  }
}
