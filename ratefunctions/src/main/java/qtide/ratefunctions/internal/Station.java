package qtide.ratefunctions.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Piecewise;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.State;

/**
 * A state of a chain that counts callers who wait for some servers or are served by them, first
 * come first served. The chain has its tallies under {@link #key}: the first four always, and the
 * others where they apply.
 *
 * @param name empty for the only station of a queue
 * @param servers a step function, as the two means are
 * @param meanPatience infinite while nobody hangs up
 * @param answerWithin the threshold of its service level, or NaN if it has none of its own
 * @param streams the arrivals whose waits count, besides a centre's own first attempts
 * @param declaration what messages call it, if a user declared it. Its times are then exponential
 *     and its streams are all that raises its state, so a path of the chain tells every wait.
 */
public record Station(
    String name,
    State state,
    Piecewise servers,
    Piecewise meanService,
    Piecewise meanPatience,
    double answerWithin,
    List<Stream> streams,
    @Nullable String declaration) {
  public static final String OFFERED = "offered";
  public static final String ABANDONED = "abandoned";
  public static final String BUSY = "busy";

  /** An output too, where the chain has one of this name. */
  public static final String QUEUE = "queue";

  public static final String PACE = "pace";
  public static final String BLOCKED = "blocked";
  public static final String OVERTIME = "overtime";

  /** The state that counts those who will try again, if any do. */
  public static final String ORBIT = "orbit";

  /**
   * Arrivals in batches of one size, whose members join one behind another.
   *
   * @param rate the rate of batches, with those who are then blocked or balk
   * @param returns whether each comes straight from this station's own service, so that the state
   *     counts that caller already
   */
  public record Stream(Rate rate, int size, boolean returns) {}

  /** What becomes of the callers who arrive in an interval, whenever it is settled. */
  public enum Fate {
    ARRIVED,
    DELAYED,
    SERVED,
    SERVED_IN_TIME,
    /** The waits of those who are served, added up. */
    WAIT;

    /** The number over which this one is a share or a mean. */
    public Fate per() {
      return this == WAIT ? SERVED : ARRIVED;
    }

    /** Its place among the fates of all declared stations. */
    @SuppressWarnings("EnumOrdinal") // The simulator adds to these for every caller.
    public int at(int station) {
      return station * FATES + ordinal();
    }
  }

  /** The number of fates at each station. */
  public static final int FATES = Fate.values().length;

  public Station answeringWithin(double threshold) {
    return new Station(
        name, state, servers, meanService, meanPatience, threshold, streams, declaration);
  }

  /** The chain's name for one of this station's tallies, outputs or states. */
  public String key(String part) {
    return key(name, part);
  }

  public static String key(String name, String part) {
    return name.isEmpty() ? part : name + "." + part;
  }

  /** The first time after {@code time} at which the servers or a mean change, or infinity. */
  public double nextBreak(double time) {
    return Math.min(
        servers.nextBreak(time),
        Math.min(meanService.nextBreak(time), meanPatience.nextBreak(time)));
  }
}
