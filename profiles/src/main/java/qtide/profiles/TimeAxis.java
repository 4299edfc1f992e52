package qtide.profiles;

import java.math.BigDecimal;

/** How a profile's times, which solvers see as plain numbers, are written. */
public sealed interface TimeAxis {
  /** Plain numbers in the user's own unit. */
  TimeAxis MODEL = new Model();

  /** Whether times are clock times, counted in seconds. */
  boolean isClock();

  String format(double time);

  /** Plain numbers in the user's own unit. */
  record Model() implements TimeAxis {
    @Override
    public boolean isClock() {
      return false;
    }

    @Override
    public String format(double time) {
      return BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
    }
  }
}
