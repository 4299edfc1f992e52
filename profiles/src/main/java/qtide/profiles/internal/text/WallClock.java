package qtide.profiles.internal.text;

import static qtide.profiles.internal.text.ClockText.DAY;
import static qtide.profiles.internal.text.ClockText.DAY_MILLIS;
import static qtide.profiles.internal.text.ClockText.appendClock;
import static qtide.profiles.internal.text.ClockText.appendTwoDigits;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/**
 * Converts between elapsed seconds since the start of a date, and wall times. A <em>wall</em> time
 * is what the clock on the wall shows, counted in seconds from 1970 as if it never changed.
 */
public record WallClock(long originEpoch, @Nullable ZoneRules rules) {

  /** With no rules the zone is unknown, and the clock never changes. */
  public WallClock(LocalDate firstDate, @Nullable ZoneRules rules) {
    this(
        firstDate.toEpochDay() * DAY - offsetOfWall(firstDate.toEpochDay() * (double) DAY, rules),
        rules);
  }

  public boolean knowsZone() {
    return rules != null;
  }

  public double toEpoch(double time) {
    return time + originEpoch;
  }

  public double fromEpoch(double epochSeconds) {
    return epochSeconds - originEpoch;
  }

  public double toWall(double time) {
    return toEpoch(time) + offsetAt(time).getTotalSeconds();
  }

  /** The first time at which the clock shows {@code wall}, or at which it skips past it. */
  public double fromWall(double wall) {
    ZoneOffsetTransition change = changeAtWall(wall);
    return fromEpoch(
        change != null && change.isGap()
            ? change.toEpochSecond()
            : wall - offsetOfWall(wall, rules));
  }

  /** The clock change that skips or repeats a wall time, if any. */
  public @Nullable ZoneOffsetTransition changeAtWall(double wall) {
    return rules == null || rules.isFixedOffset() ? null : rules.getTransition(local(wall));
  }

  /** The first clock change after {@code time}, or infinity. */
  public double nextChange(double time) {
    ZoneOffsetTransition change = rules == null ? null : rules.nextTransition(instant(time));
    return change == null ? Double.POSITIVE_INFINITY : fromEpoch((double) change.toEpochSecond());
  }

  /** The date and time, with the UTC offset in an hour that is repeated. */
  public String format(double time) {
    long millis = Math.round(time * 1000);
    ZoneOffset offset = offsetAt(millis / 1000.0);
    long wallMillis = millis + (originEpoch + offset.getTotalSeconds()) * 1000;
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(wallMillis, DAY_MILLIS));
    var text = new StringBuilder(16).append(date.getYear());
    appendTwoDigits(text.append('-'), date.getMonthValue());
    appendTwoDigits(text.append('-'), date.getDayOfMonth());
    appendClock(text.append(' '), wallMillis);
    if (changeAtWall(wallMillis / 1000.0) != null) {
      text.append(offset.getTotalSeconds() == 0 ? "+00:00" : offset.getId());
    }
    return text.toString();
  }

  public LocalDateTime dateTime(double time) {
    long millis = Math.round(time * 1000);
    Instant instant = Instant.ofEpochMilli(originEpoch * 1000 + millis);
    return LocalDateTime.ofInstant(instant, offsetAt(millis / 1000.0));
  }

  private ZoneOffset offsetAt(double time) {
    return rules == null ? ZoneOffset.UTC : rules.getOffset(instant(time));
  }

  private static int offsetOfWall(double wall, @Nullable ZoneRules rules) {
    return rules == null ? 0 : rules.getOffset(local(wall)).getTotalSeconds();
  }

  private Instant instant(double time) {
    return Instant.ofEpochSecond(originEpoch + (long) Math.floor(time));
  }

  public static LocalDateTime local(double wall) {
    return LocalDateTime.ofEpochSecond((long) Math.floor(wall), 0, ZoneOffset.UTC);
  }

  @Override
  public String toString() {
    return "seconds since " + format(0);
  }
}
