package qtide.planning.volumes;

/** Why a forecast did not learn from a day. */
public enum Omission {
  NO_CALLS("with no calls, closed or missing"),
  HOLIDAY("listed as holidays"),
  CLOSED_WEEKDAY("on a weekday that is now closed"),
  INCOMPLETE("with most intervals missing or empty"),
  UNUSUAL("far busier or quieter than the days around");

  private final String reason;

  Omission(String reason) {
    this.reason = reason;
  }

  /** Words that can follow "3 days". */
  public String reason() {
    return reason;
  }
}
