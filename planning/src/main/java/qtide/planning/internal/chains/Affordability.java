package qtide.planning.internal.chains;

import java.math.BigDecimal;
import java.math.MathContext;
import qtide.exact.ExactCost;
import qtide.limits.Limit;
import qtide.profiles.ComputationException;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;

/** Whether the exact method is within reach, judged from a rough run of the standard limit. */
public final class Affordability {
  /** The estimated seconds up to which {@code auto} is exact. */
  public static final double AUTO_SECONDS = 1;

  /** The estimated seconds beyond which {@code exact} is refused. */
  static final double MAX_SECONDS = 300;

  private static final double GUIDE_TOLERANCE = 1e-3;
  private static final int GUIDE_STOPS = 48;

  private final ExactCost cost;
  private final double runs;
  private boolean unsettled;

  /** Stops estimating once {@code runs} runs would take more than {@code enough} seconds. */
  private Affordability(
      Chain chain, Grid grid, double start, boolean steady, double runs, double enough) {
    this.runs = runs;
    cost = new ExactCost(chain);
    StepwiseSolver guide = Limit.STANDARD.withTolerance(GUIDE_TOLERANCE);
    try {
      Run run = guide.start(chain, start);
      if (steady) {
        // At critical load the standard limit has no steady state to start from.
        unsettled = true;
        double settling = SteadyStart.settlingTime(Limit.ADJUSTED, chain, start);
        unsettled = false;
        run = guide.start(chain.frozenAt(start), start - settling);
        Moments atRest = run.advance(start, null);
        cost.addAtRest(start, settling, atRest);
        run = run.fork(chain, start);
      }
      double stride = (grid.to() - start) / GUIDE_STOPS;
      for (int i = 0; i < grid.size() && isWithin(enough); i++) {
        follow(run, grid.start(i), stride);
        follow(run, grid.end(i), stride);
      }
    } catch (ComputationException | InputException e) {
      // The chain itself may be sound where its limit is not. Exact has its own guard on size.
      return;
    }
  }

  private void follow(Run run, double to, double stride) {
    while (run.time() < to) {
      double from = run.time();
      double stop = to - from < 1.5 * stride ? to : from + stride;
      cost.add(from, stop, run.advance(stop, null));
    }
  }

  public static boolean isWithin(
      double seconds, Chain chain, Grid grid, double start, boolean steady, int runs) {
    var estimate = new Affordability(chain, grid, start, steady, runs, seconds);
    return !estimate.unsettled && estimate.isWithin(seconds);
  }

  private boolean isWithin(double seconds) {
    return cost.fitsInMemory() && runs * cost.seconds() <= seconds;
  }

  /** Refuses a chain that is too large for the exact method. */
  public static void requireExact(Chain chain, Grid grid, double start, boolean steady, int runs) {
    var estimate = new Affordability(chain, grid, start, steady, runs, MAX_SECONDS);
    if (estimate.isWithin(MAX_SECONDS)) {
      return;
    }
    boolean fits = estimate.cost.fitsInMemory();
    throw new InputException(
        "this is too large for the method exact: it would hold "
            + rounded(estimate.cost.states())
            + " states or more, and "
            + (fits
                ? "take over " + (int) MAX_SECONDS / 60 + " minutes"
                : "they do not fit in memory")
            + ". The methods skew, adjusted, standard and simulate have no such limit");
  }

  private static String rounded(double count) {
    return Double.isFinite(count)
        ? Decimals.format(new BigDecimal(count, new MathContext(2)).doubleValue())
        : "1e308";
  }
}
