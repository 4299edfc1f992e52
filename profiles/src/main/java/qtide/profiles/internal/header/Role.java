package qtide.profiles.internal.header;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a column may hold. In lower case, these are the names by which the user chooses a column.
 */
public enum Role {
  START,
  END,
  DATE,
  END_DATE,
  /** A time, under a header that could also stand over a row's number. */
  INTERVAL,
  LENGTH,
  YEAR,
  MONTH,
  DAY,
  HOUR,
  MINUTE,
  QUEUE,
  CALLS,
  ARRIVAL_RATE,
  HANDLED,
  ABANDONED,
  AGENTS,
  AHT,
  TOTAL_HANDLE_TIME,
  /** Said to be neither an average nor a total. */
  HANDLE_TIME,
  TALK,
  HOLD,
  WRAP,
  PATIENCE,
  CONCURRENCY,
  VOLUME_CV,
  ARRIVAL,
  WAIT,
  HANDLE,
  OUTCOME,
  UNKNOWN;

  private final String key = name().toLowerCase(Locale.ROOT);

  public String key() {
    return key;
  }

  static @Nullable Role withKey(String key) {
    for (Role role : values()) {
      if (role.key.equalsIgnoreCase(key) && role != UNKNOWN) {
        return role;
      }
    }
    return null;
  }
}
