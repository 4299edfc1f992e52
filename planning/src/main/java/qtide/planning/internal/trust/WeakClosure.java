package qtide.planning.internal.trust;

import java.util.BitSet;
import java.util.List;
import qtide.planning.Method;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/**
 * Flags the intervals where a limit may miss the service level by more than 0.03. The error is
 * largest with few agents, with patience far from the handle time, and where some callers wait and
 * others do not. The constants were fitted to 15,000 intervals of a seeded sweep against the exact
 * method, so that every error above 0.026 is flagged; the sweep in the tests uses other seeds.
 */
public enum WeakClosure {
  STANDARD(0.036, 0.048, 0.020, 0.084, 0.051, 0.60),
  ADJUSTED(0.041, 0.016, 0.018, 0.087, 0.185, 0.55),
  SKEW(0.026, 0.016, 0.015, 0.140, 0.237, 0.28);

  private static final double FLAGGED = 0.03;
  private static final double MOST_IMPATIENT = 20;

  /** Patience beyond a hundred handle times, or none, is as bad as it gets. */
  private static final double MAX_LOG_RATIO = 4.6;

  private final double base;
  private final double perLogPatience;
  private final double perLogImpatience;
  private final double patientDecay;
  private final double impatientDecay;
  private final double mixPower;

  WeakClosure(
      double base,
      double perLogPatience,
      double perLogImpatience,
      double patientDecay,
      double impatientDecay,
      double mixPower) {
    this.base = base;
    this.perLogPatience = perLogPatience;
    this.perLogImpatience = perLogImpatience;
    this.patientDecay = patientDecay;
    this.impatientDecay = impatientDecay;
    this.mixPower = mixPower;
  }

  public static BitSet intervals(
      Method limit, CallQueue queue, Grid grid, List<IntervalTotals> intervals) {
    WeakClosure closure =
        limit == Method.STANDARD ? STANDARD : limit == Method.ADJUSTED ? ADJUSTED : SKEW;
    var weak = new BitSet();
    for (int i = 0; i < grid.size(); i++) {
      IntervalTotals interval = intervals.get(i);
      double waiting =
          Math.max(1, Math.sqrt(interval.get(Level.VAR_SYSTEM)) + interval.get(Level.MEAN_QUEUE));
      double hangUps = QueueChain.hangUpRate(queue, grid.start(i), waiting);
      double ratio = hangUps * queue.meanHandleTime().at(grid.start(i));
      boolean beyondSweep = ratio > MOST_IMPATIENT && Ratio.ABANDON_RATE.of(interval) > 0.01;
      weak.set(
          i,
          interval.get(Level.SERVERS) > 0
              && (beyondSweep || closure.likelyError(interval, ratio) > FLAGGED));
    }
    return weak;
  }

  /** The ratio is that of the abandonment rate to the service rate. */
  private double likelyError(IntervalTotals interval, double ratio) {
    double delayed = Ratio.P_WAIT.of(interval);
    // With no threshold, only those who are answered at once are in time.
    double level =
        Double.isNaN(interval.get(Count.SERVED_IN_TIME))
            ? 1 - delayed
            : Ratio.SERVICE_LEVEL.of(interval);
    double mix = 4 * Math.max(level * (1 - level), delayed * (1 - delayed));
    if (!(mix > 1e-6)) {
      return 0;
    }
    double distance = Math.min(MAX_LOG_RATIO, Math.abs(Math.log(ratio)));
    double size = base + distance * (ratio < 1 ? perLogPatience : perLogImpatience);
    double decay = ratio < 1 ? patientDecay : impatientDecay;
    return size * Math.pow(interval.get(Level.SERVERS), -decay) * Math.pow(mix, mixPower);
  }
}
