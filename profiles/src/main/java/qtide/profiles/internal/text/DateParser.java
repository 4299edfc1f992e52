package qtide.profiles.internal.text;

import org.jspecify.annotations.Nullable;
import qtide.profiles.DateOrder;
import qtide.profiles.internal.text.WrittenDate.Form;

/** The ways to write a date. */
final class DateParser {
  private DateParser() {}

  /** Takes the date at the cursor, or leaves the cursor alone and returns null. */
  static @Nullable WrittenDate take(Cursor in) {
    int from = in.position();
    int digits = in.digits();
    WrittenDate date = digits == 0 ? monthFirst(in) : digits > 4 ? packed(in) : numberFirst(in);
    if (date == null) {
      in.moveTo(from);
    }
    return date;
  }

  /** As {@link #take}, for 18 Mar, Mar 18, 18/03 or 18.03. with its second point. */
  static @Nullable WrittenDate takeWithoutYear(Cursor in) {
    int from = in.position();
    WrittenDate date = null;
    int month = in.digits() == 0 ? month(in) : 0;
    if (in.digits() == 1 || in.digits() == 2) {
      int first = in.number(in.digits());
      in.takeWord("st", "nd", "rd", "th", "er");
      char mark = in.peek();
      if (month == 0 && (in.take('/') || in.take('.')) && in.digits() > 0 && in.digits() <= 2) {
        date =
            new WrittenDate(
                first,
                in.number(in.digits()),
                WrittenDate.NO_YEAR,
                mark == '/' ? Form.SLASHED : Form.DOTTED);
        date = mark == '/' || in.take('.') ? date : null;
      } else {
        if (month == 0) {
          skipJoint(in);
          month = CalendarWords.month(in.word());
          in.take('.');
        }
        date = month == 0 ? null : new WrittenDate(WrittenDate.NO_YEAR, month, first, Form.CERTAIN);
      }
    }
    if (date == null
        || !(in.atEnd() || in.peek() == ' ' || in.peek() == ',')
        || (date.in(DateOrder.DMY) == null && date.in(DateOrder.MDY) == null)) {
      in.moveTo(from);
      return null;
    }
    return date;
  }

  /** 20250304, 04032025 or 250304; a time may follow the first without a break. */
  private static @Nullable WrittenDate packed(Cursor in) {
    int digits = in.digits();
    if (digits == 6) {
      return new WrittenDate(in.number(2), in.number(2), in.number(2), Form.PACKED);
    }
    if (digits != 8 && digits != 12 && digits != 14) {
      return null;
    }
    int all = in.number(8);
    boolean yearFirst = all / 10_000 >= 1900 && all / 10_000 < 2200 && all / 100 % 100 <= 12;
    return yearFirst
        ? new WrittenDate(all / 10_000, all / 100 % 100, all % 100, Form.CERTAIN)
        : new WrittenDate(all / 1_000_000, all / 10_000 % 100, all % 10_000, Form.SLASHED);
  }

  private static @Nullable WrittenDate numberFirst(Cursor in) {
    boolean yearFirst = in.digits() == 4;
    int first = in.number(in.digits());
    int afterFirst = in.position();
    char separator = in.peek();
    if ("/-.".indexOf(separator) >= 0 && in.take(separator)) {
      in.skip(separator == '.' ? " " : "");
      if (in.digits() == 1 || in.digits() == 2) {
        return inNumbers(in, first, yearFirst, separator);
      }
    }
    in.moveTo(afterFirst);
    in.takeWord("st", "nd", "rd", "th", "er");
    int month = month(in);
    int digits = in.digits();
    if (month == 0 || (digits != 2 && digits != (yearFirst ? 1 : 4))) {
      return null;
    }
    int last = in.number(digits);
    return in.peek() == ':' && digits == 2
        ? null
        : new WrittenDate(yearFirst ? first : last, month, yearFirst ? last : first, Form.CERTAIN);
  }

  private static @Nullable WrittenDate inNumbers(
      Cursor in, int first, boolean yearFirst, char separator) {
    int second = in.number(in.digits());
    if (!in.take(separator)) {
      return null;
    }
    in.skip(separator == '.' ? " " : "");
    int digits = in.digits();
    if (digits != 2 && digits != (yearFirst ? 1 : 4)) {
      return null;
    }
    Form form = yearFirst ? Form.CERTAIN : separator == '.' ? Form.DOTTED : Form.SLASHED;
    return new WrittenDate(first, second, in.number(digits), form);
  }

  /** Mar 4, 2025. */
  private static @Nullable WrittenDate monthFirst(Cursor in) {
    int month = month(in);
    if (month == 0 || in.digits() == 0 || in.digits() > 2) {
      return null;
    }
    int day = in.number(in.digits());
    in.takeWord("st", "nd", "rd", "th");
    in.skip(" ,-/");
    int digits = in.digits();
    int year = digits == 4 || digits == 2 ? in.number(digits) : 0;
    // Without its comma, the 25 of "Mar 4, 25, 9:00" could be an hour.
    return digits == 4 || (digits == 2 && in.peek() == ',')
        ? new WrittenDate(year, month, day, Form.CERTAIN)
        : null;
  }

  private static int month(Cursor in) {
    skipJoint(in);
    int month = CalendarWords.month(in.word());
    skipJoint(in);
    return month;
  }

  private static void skipJoint(Cursor in) {
    in.skip(" .,-/");
    in.takeWord("de", "of");
    in.skip(" ");
  }
}
