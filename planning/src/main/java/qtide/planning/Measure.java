package qtide.planning;

import java.util.Locale;

/** What a forecast says of each interval. Counts of callers are taken at the interval's end. */
public enum Measure {
  /** Expected first attempts. */
  CALLS,
  /** Agents, averaged over the interval. */
  AGENTS,
  MEAN_SYSTEM,
  MEAN_ORBIT,
  VAR_SYSTEM,
  VAR_ORBIT,
  COV_SYSTEM_ORBIT,
  MEAN_QUEUE,
  VAR_QUEUE,
  /** First attempts and redials. */
  OFFERED,
  /** Callers whose service starts. */
  ANSWERED,
  ABANDONED,
  ABANDON_RATE,
  AVG_QUEUE,
  OCCUPANCY,
  P_WAIT,
  SERVICE_LEVEL,
  ASA,
  P05_SYSTEM,
  P95_SYSTEM,
  /** How long the caller at the head of the queue has waited. Only fluid, dga and tga give it. */
  HEAD_WAIT,
  /** The variance of that wait. Only dga and tga give it. */
  VAR_HEAD_WAIT,
  /** Callers who find every line in use. Only a centre with a limit on lines has it. */
  BLOCKED,
  /** Agents' time on the calls that they finish after a drop, in hours in clock time. */
  OVERTIME,
  /** In a network: first attempts, and the callers who come on from a station. */
  VISITS,
  /** In a network: the mean time until the interval's first attempts leave it. */
  STAY,
  /**
   * The share of them who leave after service, within the time to stay within. It is always
   * simulated.
   */
  STAY_LEVEL;

  /** The name of the column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
