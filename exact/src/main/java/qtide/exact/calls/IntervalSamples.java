package qtide.exact.calls;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.Figure;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;

/** One interval over all replications. */
@SuppressWarnings("EnumOrdinal") // A small centre spends much of its time here.
final class IntervalSamples {
  private static final Count[] COUNTS = Count.values();
  private static final Ratio[] RATIOS = Ratio.values();

  /** Whose interval it is, which decides the figures that are worth their time. */
  enum Of {
    QUEUE,
    STATION,
    GROUP
  }

  // Those that every centre has. A network's come after them.
  private static final Count[] USUAL_COUNTS = Arrays.copyOf(COUNTS, Count.ENTERED.ordinal());
  private static final Ratio[] USUAL_RATIOS = Arrays.copyOf(RATIOS, Ratio.STAY.ordinal());

  private static final Count[] GROUP_COUNTS = {
    Count.TIME, Count.STAFFED_TIME, Count.ANSWERED, Count.OVERTIME, Count.BUSY_TIME
  };
  private static final Ratio[] GROUP_RATIOS = {Ratio.OCCUPANCY};

  /** Never gets a sample. */
  private static final PairMoments NOT_KEPT = new PairMoments();

  private final Count[] keptCounts;
  private final Ratio[] keptRatios;

  private final Histogram systemLaw = new Histogram();
  private final PairMoments system = new PairMoments();
  private final PairMoments orbit = new PairMoments();
  private final PairMoments systemAndOrbit = new PairMoments();
  private final PairMoments queue = new PairMoments();
  private final PairMoments[] counts = new PairMoments[COUNTS.length];
  private final PairMoments[] ratios = new PairMoments[RATIOS.length];

  /** Null unless the replications come with control variates. */
  private @Nullable ControlledCounts controlled;

  /** Null unless the controls have been fitted, and help. */
  private ControlledCounts.@Nullable Fit fit;

  IntervalSamples(Of owner) {
    keptCounts = owner == Of.STATION ? COUNTS : owner == Of.GROUP ? GROUP_COUNTS : USUAL_COUNTS;
    keptRatios = owner == Of.STATION ? RATIOS : owner == Of.GROUP ? GROUP_RATIOS : USUAL_RATIOS;
    Arrays.fill(counts, NOT_KEPT);
    Arrays.fill(ratios, NOT_KEPT);
    for (Count count : keptCounts) {
      counts[count.ordinal()] = new PairMoments();
    }
    for (Ratio ratio : keptRatios) {
      ratios[ratio.ordinal()] = new PairMoments();
    }
  }

  void add(IntervalTotals replication) {
    double callers = replication.get(Level.MEAN_SYSTEM);
    double retrying = replication.get(Level.MEAN_ORBIT);
    double waiting = replication.get(Level.MEAN_QUEUE);
    systemLaw.add((int) callers, 1);
    system.add(callers, callers);
    orbit.add(retrying, retrying);
    systemAndOrbit.add(callers, retrying);
    queue.add(waiting, waiting);
    for (Count count : keptCounts) {
      samples(count).add(replication.get(count), 0);
    }
    for (Ratio ratio : keptRatios) {
      samples(ratio).add(ratio.numerator(replication), ratio.denominator(replication));
    }
  }

  /** Adds the control variates of a replication. */
  void control(IntervalTotals replication, double[] variates) {
    if (controlled == null) {
      controlled = new ControlledCounts(variates.length, replication);
    }
    controlled.add(replication, variates);
  }

  /** Lets the control variates correct the counts so far, if they lower the error of a ratio. */
  void fitControls(Ratio ratio) {
    fit = controlled == null ? null : controlled.fit();
    fit = fit != null && fit.standardError(ratio) < plainError(ratio) ? fit : null;
  }

  /** The means of the counts, and the estimates of the levels. */
  IntervalTotals totals() {
    var totals = new IntervalTotals();
    for (Count count : keptCounts) {
      totals.set(count, samples(count).meanOfX().value());
    }
    if (fit != null) {
      fit.correct(totals);
    }
    for (Level level : Level.values()) {
      totals.set(level, estimate(level).value());
    }
    return totals;
  }

  double standardError(Figure figure) {
    double error = fit == null ? Double.NaN : fit.standardError(figure);
    return Double.isNaN(error) ? plainError(figure) : error;
  }

  /** The standard error without control variates. */
  double plainError(Figure figure) {
    if (figure instanceof Count count) {
      return samples(count).meanOfX().standardError();
    }
    return figure instanceof Ratio ratio
        ? samples(ratio).errorOfRatio()
        : estimate((Level) figure).standardError();
  }

  int systemQuantile(double probability) {
    return systemLaw.quantile(probability);
  }

  private Estimate estimate(Level level) {
    return switch (level) {
      case MEAN_SYSTEM -> system.meanOfX();
      case VAR_SYSTEM -> system.covariance();
      case MEAN_ORBIT -> orbit.meanOfX();
      case VAR_ORBIT -> orbit.covariance();
      case COV_SYSTEM_ORBIT -> systemAndOrbit.covariance();
      case MEAN_QUEUE -> queue.meanOfX();
      case VAR_QUEUE -> queue.covariance();
      case P05_SYSTEM -> new Estimate(systemQuantile(0.05), Double.NaN);
      case P95_SYSTEM -> new Estimate(systemQuantile(0.95), Double.NaN);
      case AGENTS, SERVERS, HEAD_WAIT, VAR_HEAD_WAIT -> Estimate.UNDEFINED;
    };
  }

  private PairMoments samples(Count count) {
    return counts[count.ordinal()];
  }

  private PairMoments samples(Ratio ratio) {
    return ratios[ratio.ordinal()];
  }
}
