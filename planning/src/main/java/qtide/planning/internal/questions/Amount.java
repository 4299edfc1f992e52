package qtide.planning.internal.questions;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import qtide.profiles.Durations;

/**
 * A number as it is written in a change or a sweep.
 *
 * @param value a percentage as a share, and a duration in seconds
 * @param isSigned whether it was written with a plus or a minus
 */
public record Amount(BigDecimal value, Unit unit, boolean isSigned) {
  private static final Pattern NUMBER =
      Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?");

  /** What follows the number. */
  public enum Unit {
    NONE,
    PERCENT,
    SECONDS
  }

  /** Empty if the text is no number, percentage or duration. */
  static Optional<Amount> parse(String written) {
    String text = written.strip();
    boolean isSigned = text.startsWith("+") || text.startsWith("-");
    String size = text.substring(isSigned ? 1 : 0);
    String digits = size.replaceFirst(" ?%$", "");
    Unit unit =
        !NUMBER.matcher(digits).matches()
            ? Unit.SECONDS
            : digits.equals(size) ? Unit.NONE : Unit.PERCENT;
    if (unit == Unit.SECONDS && !(size.matches("[\\d.].*") && Durations.hasUnit(size))) {
      return Optional.empty();
    }
    BigDecimal value =
        unit == Unit.SECONDS
            ? BigDecimal.valueOf(Durations.seconds(size))
            : new BigDecimal(digits).movePointLeft(unit == Unit.PERCENT ? 2 : 0);
    return Optional.of(new Amount(text.startsWith("-") ? value.negate() : value, unit, isSigned));
  }

  /** Zero needs no unit. */
  boolean fits(Unit other) {
    return unit == other || value.signum() == 0;
  }

  /** With no sign but a minus. */
  String text() {
    return value.movePointRight(unit == Unit.PERCENT ? 2 : 0).stripTrailingZeros().toPlainString()
        + (unit == Unit.PERCENT ? "%" : unit == Unit.SECONDS ? "s" : "");
  }
}
