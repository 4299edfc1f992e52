package qtide.profiles;

import static qtide.profiles.internal.text.ClockText.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import qtide.profiles.internal.text.PlainNumber;

/** The times that the two ends of a selection mean on a profile's axis. */
public final class Selection {
  private Selection() {}

  /** The start of a selection. A bare date means the start of that day. */
  public static double from(Profile profile, String text) {
    return resolve(profile, text.strip(), false);
  }

  /** The end of a selection. A bare date includes that whole day. */
  public static double to(Profile profile, String text) {
    return resolve(profile, text.strip(), true);
  }

  private static double resolve(Profile profile, String text, boolean isEnd) {
    if (!profile.axis().isClock()) {
      double time = PlainNumber.parse(text);
      if (Double.isNaN(time)) {
        throw new InputException(
            "\"" + text + "\" is not a number, and the profile is in model time");
      }
      return time;
    }
    try {
      if (text.length() < 10) {
        return timeOfDay(profile, text, isEnd);
      }
      if (!(profile.axis() instanceof DatedAxis axis)) {
        throw new InputException("\"" + text + "\" has a date, but the profile has none");
      }
      double midnight = LocalDate.parse(text.substring(0, 10)).toEpochDay() * (double) DAY;
      if (text.length() > 19) {
        return axis.clock()
            .fromEpoch((double) OffsetDateTime.parse(text.replace(' ', 'T')).toEpochSecond());
      }
      return axis.clock()
          .fromWall(midnight + (text.length() > 10 ? clock(text.substring(11)) : isEnd ? DAY : 0));
    } catch (DateTimeException e) {
      throw new InputException(
          "\"" + text + "\" is not a time such as 09:30, 2025-03-18 or 2025-03-18 09:30", e);
    }
  }

  private static double clock(String text) {
    return text.equals("24:00")
        ? DAY
        : LocalTime.parse(text.length() == 4 ? "0" + text : text).toSecondOfDay();
  }

  /** The occurrence of a time of day that lies in the profile, or else nearest to it. */
  private static double timeOfDay(Profile profile, String text, boolean isEnd) {
    double first = profile.grid().from();
    double last = profile.grid().to();
    if (profile.axis() instanceof DatedAxis axis) {
      first = axis.clock().toWall(first);
      last = axis.clock().toWall(last);
    }
    if (last - first > DAY) {
      throw new InputException(
          "\"" + text + "\" needs a date, because the profile covers more than one day");
    }
    double time = Math.floor(first / DAY) * DAY + clock(text);
    boolean early = isEnd ? time <= first : time < first;
    boolean pastMidnight = last > (Math.floor(first / DAY) + 1) * DAY;
    if (early
        && ((pastMidnight && time + DAY - last <= first - time) || (isEnd && time % DAY == 0))) {
      time += DAY;
    }
    return profile.axis() instanceof DatedAxis axis ? axis.clock().fromWall(time) : time;
  }
}
