package qtide.profiles;

import java.time.LocalDateTime;
import java.util.Optional;
import qtide.profiles.internal.text.WallClock;

/** Seconds that have elapsed since the start of a date. */
record DatedAxis(WallClock clock) implements TimeAxis {
  @Override
  public boolean isClock() {
    return true;
  }

  @Override
  public double parseDuration(String text) {
    return Durations.seconds(text);
  }

  @Override
  public String format(double time) {
    return clock.format(time);
  }

  @Override
  public Optional<LocalDateTime> dateTime(double time) {
    return Optional.of(clock.dateTime(time));
  }

  @Override
  public String toString() {
    return clock.toString();
  }
}
