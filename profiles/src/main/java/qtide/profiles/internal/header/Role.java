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
  SERVICE_LEVEL,
  ANSWERED_IN_TIME,
  ABANDON_RATE,
  SHORT_ABANDONED,
  ASA,
  ARRIVAL,
  WAIT,
  HANDLE,
  OUTCOME,
  /** The moment at which an agent took a call. */
  ANSWER,
  /** The moment at which an agent finished a call's wrap-up. */
  WRAP_END,
  /** The wait of a hang-up, where that has a column of its own. */
  ABANDON_WAIT,
  /** The length of a whole call, which may include its wait. */
  DURATION,
  /** The name of the agent who took a call. */
  AGENT,
  DIRECTION,
  /** What ties the events of one call together. */
  CALL,
  /** The channel that a switch rang, which is blank where it took the call itself. */
  PEER,

  // With HANDLED and ABANDONED, the meanings of an outcome or a direction.
  /** Met a busy or broken line. */
  BLOCKED,
  /** Left the queue neither answered nor by hanging up. */
  DIVERTED,
  /** Came to an end, which does not say whether it was answered. */
  ENDED,
  INBOUND,
  OUTBOUND,
  UNKNOWN;

  private final String key = name().toLowerCase(Locale.ROOT);

  public String key() {
    return key;
  }

  public boolean tellsStart() {
    return this == START || this == DATE || this == INTERVAL || this == HOUR || this == ARRIVAL;
  }

  public static @Nullable Role withKey(String key) {
    for (Role role : values()) {
      if (role.key.equalsIgnoreCase(key) && role != UNKNOWN) {
        return role;
      }
    }
    return null;
  }
}
