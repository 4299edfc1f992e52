package qtide.profiles.internal.text;

import static qtide.profiles.internal.text.ClockText.DAY;

import org.jspecify.annotations.Nullable;

/**
 * A timestamp as one cell writes it. Every part is optional.
 *
 * @param weekdays the days that its weekday may name, as in {@link CalendarWords#weekdays}, or 0
 * @param clock seconds since midnight, or NaN
 * @param hasMeridiem whether AM or PM was written
 * @param offset seconds ahead of UTC, or NaN
 * @param until the end of a range
 */
public record Stamp(
    @Nullable WrittenDate date,
    int weekdays,
    double clock,
    boolean hasMeridiem,
    double offset,
    @Nullable Stamp until) {
  public static final int HALF_DAY = DAY / 2;

  public static Stamp of(@Nullable WrittenDate date, double clock, double offset) {
    return new Stamp(date, 0, clock, false, offset, null);
  }

  public boolean hasClock() {
    return !Double.isNaN(clock);
  }

  /** Whether the clock may be a 12-hour one that leaves out AM and PM. */
  public boolean mayLackMeridiem() {
    return !hasMeridiem && clock >= 3600 && clock < HALF_DAY + 3600;
  }
}
