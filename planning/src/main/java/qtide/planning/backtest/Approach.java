package qtide.planning.backtest;

/** The ways of planning a day that a backtest compares. */
public enum Approach {
  /** Qtide's plan for Qtide's forecast, with its uncertainty. */
  QTIDE("qtide"),

  /** Erlang C on the mean of the last four like weekdays. Its promise is that of the formula. */
  ERLANG_C("erlang-c");

  private final String label;

  Approach(String label) {
    this.label = label;
  }

  /** The name in the column {@code plan}. */
  public String label() {
    return label;
  }
}
