package qtide.profiles;

import qtide.profiles.internal.text.DurationText;
import qtide.profiles.internal.text.PlainNumber;

/** Durations as people type them: {@code 230s}, {@code 1.5h}, {@code 3m 50s}, {@code 3:50}. */
public final class Durations {
  private Durations() {}

  /** Whether the text is a duration that says its own unit, as a bare number does not. */
  public static boolean hasUnit(String text) {
    return !Double.isNaN(DurationText.parse(text.strip()));
  }

  /** The duration in seconds. {@code 3:50} is minutes and seconds; {@code 1:03:50} has hours. */
  public static double seconds(String text) {
    String bare = text.strip();
    double seconds = DurationText.parse(bare);
    if (seconds >= 0) {
      return seconds;
    }
    String cause;
    if (seconds < 0 || PlainNumber.parse(bare) < 0) {
      cause = "is negative";
    } else if (PlainNumber.parse(bare) >= 0) {
      cause = "needs a unit, such as " + bare + "s or " + bare + "m";
    } else {
      cause = "is not a duration such as 230s, 4m, 1.5h or 3:50";
    }
    throw new InputException("\"" + text + "\" " + cause);
  }
}
