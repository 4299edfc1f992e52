package qtide.profiles;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Optional;
import qtide.profiles.internal.text.PlainNumber;

/** Plain numbers in the user's own unit. */
record ModelAxis() implements TimeAxis {
  @Override
  public boolean isClock() {
    return false;
  }

  @Override
  public Optional<LocalDateTime> dateTime(double time) {
    return Optional.empty();
  }

  @Override
  public String format(double time) {
    String brief = Decimals.format(time);
    // Rounding a time would merge the rows of a fine grid that lies far from zero.
    return !Double.isFinite(time) || Double.parseDouble(brief) == time
        ? brief
        : BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
  }

  @Override
  public double parseDuration(String text) {
    double duration = PlainNumber.parse(text.strip());
    if (duration >= 0) {
      return duration;
    }
    String cause =
        duration < 0
            ? "is negative"
            : Durations.hasUnit(text)
                ? "has a unit, but the profile is in model time, where durations are bare numbers"
                : "is not a number";
    throw new InputException("\"" + text + "\" " + cause);
  }
}
