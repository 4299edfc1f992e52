package qtide.profiles;

import java.time.LocalDateTime;
import java.util.Optional;

/** Seconds since the first midnight, shown as a clock shows them. */
record TimeOfDayAxis() implements TimeAxis {
  static final int DAY = 86_400;
  static final long DAY_MILLIS = DAY * 1000L;

  @Override
  public boolean isClock() {
    return true;
  }

  @Override
  public double parseDuration(String text) {
    return Durations.seconds(text);
  }

  @Override
  public Optional<LocalDateTime> dateTime(double time) {
    return Optional.empty();
  }

  @Override
  public String format(double time) {
    var text = new StringBuilder(8);
    appendClock(text, Math.round(time * 1000));
    return text.toString();
  }

  static void appendClock(StringBuilder text, long sinceMidnightMillis) {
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

  static void appendTwoDigits(StringBuilder text, int number) {
    text.append((char) ('0' + number / 10)).append((char) ('0' + number % 10));
  }
}
