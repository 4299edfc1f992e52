package qtide.profiles.internal.text;

/** Writes times of day. */
public final class ClockText {
  /** The seconds in a day. */
  public static final int DAY = 86_400;

  static final long DAY_MILLIS = DAY * 1000L;

  private ClockText() {}

  public static void appendClock(StringBuilder text, long sinceMidnightMillis) {
    int millis = (int) Math.floorMod(sinceMidnightMillis, DAY_MILLIS);
    appendTwoDigits(text, millis / 3_600_000);
    appendTwoDigits(text.append(':'), millis / 60_000 % 60);
    if (millis % 60_000 != 0) {
      appendTwoDigits(text.append(':'), millis / 1000 % 60);
    }
    if (millis % 1000 != 0) {
      appendTwoDigits(text.append('.'), millis % 1000 / 10);
      text.append(millis % 10);
    }
  }

  public static void appendTwoDigits(StringBuilder text, int number) {
    text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
  }
}
