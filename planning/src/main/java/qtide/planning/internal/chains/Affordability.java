package qtide.planning.internal.chains;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;
import qtide.exact.Exact;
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
  static final double MAX_SECONDS = Exact.DEFAULT_BUDGET;

  private static final double GUIDE_TOLERANCE = 1e-3;
  private static final double GUIDE_SECONDS = 1;
  private static final int GUIDE_STOPS = 48;

  private final ExactCost cost;
  private final double runs;
  private boolean unsettled;
  private double reached;
  private @Nullable Moments last;

  /** Stops estimating once {@code runs} runs would take more than {@code enough} seconds. */
  private Affordability(
      Chain chain, Grid grid, double start, boolean steady, double runs, double enough) {
    this.runs = runs;
    reached = start;
    cost = new ExactCost(chain);
    if (!cost.fitsInMemory()) {
      return;
    }
    try {
      Run run =
          steady
              ? atRest(chain, start)
              : Limit.STANDARD.withBudget(GUIDE_TOLERANCE, GUIDE_SECONDS).start(chain, start);
      last = run.advance(start, null);
      double stride = (grid.to() - start) / GUIDE_STOPS;
      for (int i = 0; i < grid.size() && isWithin(enough); i++) {
        follow(run, grid.start(i), stride);
        follow(run, grid.end(i), stride);
      }
    } catch (ComputationException | InputException e) {
      // The chain may be sound where its limit is not, so it is taken to go on as last seen.
      if (last != null) {
        cost.add(reached, grid.to(), last);
      }
    }
  }

  /** At critical load the standard limit has no steady state, so the adjusted one is the guide. */
  private Run atRest(Chain chain, double start) {
    StepwiseSolver guide = Limit.ADJUSTED.withBudget(Limit.DEFAULT_TOLERANCE, 2 * GUIDE_SECONDS);
    unsettled = !cost.hasOneDimension();
    Run run = SteadyStart.of(guide, chain, start);
    Moments moments = run.advance(start, null);
    if (!cost.addSolvedRest(moments)) {
      cost.addAtRest(start, SteadyStart.settlingTime(guide, chain, start), moments);
    }
    unsettled = false;
    return run;
  }

  private void follow(Run run, double to, double stride) {
    while (run.time() < to) {
      double from = run.time();
      double stop = to - from < 1.5 * stride ? to : from + stride;
      last = run.advance(stop, null);
      cost.add(from, stop, last);
      reached = stop;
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
