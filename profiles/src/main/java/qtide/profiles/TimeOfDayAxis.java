package qtide.profiles;

import java.time.LocalDateTime;
import java.util.Optional;
import qtide.profiles.internal.text.ClockText;

/** Seconds since the first midnight, shown as a clock shows them. */
record TimeOfDayAxis() implements TimeAxis {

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
    ClockText.appendClock(text, Math.round(time * 1000));
    return text.toString();
  }
}
