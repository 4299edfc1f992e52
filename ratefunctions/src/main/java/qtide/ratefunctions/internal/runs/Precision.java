package qtide.ratefunctions.internal.runs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;

/** How many replications bring the standard error of every service level within a bound. */
public record Precision(double standardError) {
  /** Fewer replications cannot tell their own error, nor fit control variates. */
  public static final int FEWEST = 100;

  /** The most replications of any run. */
  private static final double MOST = 1e9;

  public Precision {
    if (!(standardError > 0 && standardError < 1)) {
      throw new InputException(
          "the precision must be a standard error above 0 and below 1, such as 0.003, not "
              + (Double.isNaN(standardError) ? "NaN" : Decimals.format(standardError)));
    }
  }

  /**
   * What is known of one service level.
   *
   * @param interval its number, from 0
   * @param callsEach the calls that it is a share of, in one replication
   */
  public record Row(int interval, double callsEach, double standardError) {}

  /**
   * About how many replications are needed in all, judged by those that are done.
   *
   * @param affordable more than these are refused
   * @param limit the work that they come to, in words
   */
  public double needs(int done, List<Row> rows, double affordable, String limit) {
    double most = 0;
    int worst = 0;
    for (Row row : rows) {
      double ratio = row.standardError / standardError;
      // What has not happened in n replications, or to n calls, may still have a chance of 1/n.
      double needed =
          Math.max(done * ratio * ratio, 1 / standardError / Math.min(1, row.callsEach));
      worst = needed > most ? row.interval : worst;
      most = Math.max(most, needed);
    }
    if (most > Math.max(done, Math.min(MOST, affordable))) {
      throw new InputException(
          "a precision of "
              + Decimals.format(standardError)
              + " would take about "
              + Decimals.format(
                  new BigDecimal(Math.min(most, 1e300), new MathContext(2)).doubleValue())
              + " replications, for interval "
              + (worst + 1)
              + ", and the limit of "
              + limit
              + " allows "
              + (long) Math.min(MOST, affordable)
              + "; accept a larger error, or take a longer step");
    }
    return most;
  }

  /**
   * How many replications to have made before the need is judged again. An early judgement is
   * rough, so a long stage goes only part of the way.
   */
  public static int nextStage(int done, double needed) {
    return (int)
        Math.ceil(
            done
                + Math.max(
                    0.04 * done,
                    Math.min(4.0 * done, (needed < 1.5 * done ? 1 : 0.7) * (needed - done))));
  }
}
