package qtide.ratefunctions.queue;

import java.util.Locale;

/** What is reported for one interval of a day. States are taken just before the interval ends. */
public enum IntervalMeasure {
  MEAN_SYSTEM,
  VAR_SYSTEM,
  MEAN_ORBIT,
  VAR_ORBIT,
  COV_SYSTEM_ORBIT,
  MEAN_QUEUE,
  VAR_QUEUE,
  /** First attempts and redials. */
  OFFERED,
  /** Callers whose service starts for the first time. */
  ANSWERED,
  ABANDONED,
  ABANDON_RATE,
  AVG_QUEUE,
  /** Time that agents spend on calls. */
  BUSY_TIME,
  P_WAIT,
  SERVICE_LEVEL,
  ASA;

  /** The name of the column. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
