package qtide.ratefunctions.queue;

/** How the service level counts those who hang up. Each rule is about first attempts. */
public enum ServiceLevelRule {
  /** Those answered in time, over all. */
  OFFERED,
  /** Those answered in time, over all but the short abandons. */
  EXCLUDE_SHORT,
  /** Those answered in time and the short abandons, over all. */
  CREDIT_SHORT,
  /** Those answered in time, over those answered. */
  ANSWERED;

  /** Whether it treats a short abandon differently from a long one. */
  public boolean countsShortAbandons() {
    return this == EXCLUDE_SHORT || this == CREDIT_SHORT;
  }
}
