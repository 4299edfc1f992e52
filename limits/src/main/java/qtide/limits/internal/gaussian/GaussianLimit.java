package qtide.limits.internal.gaussian;

import java.util.IdentityHashMap;
import qtide.limits.fluid.internal.Entry;
import qtide.limits.fluid.internal.FluidRun;
import qtide.limits.fluid.internal.FluidWaits;
import qtide.limits.fluid.internal.Observer;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;

/**
 * Turns the figures of one fluid run into those of the direct Gaussian approximation, or of the
 * truncated one. The direct one has a queue only where the fluid has. The truncated one takes the
 * queue and the waits to be the positive parts of their Gaussians, on both sides of critical load.
 */
public final class GaussianLimit implements Observer {
  /** The normal score of the 95% quantile. */
  private static final double P95 = 1.6448536269514722;

  private final Centre centre;
  private final boolean truncates;
  private final Fluctuation fluctuation;
  private final FluidWaits fluidWaits;
  private final GaussianWaits waits;
  private final IdentityHashMap<IntervalTotals, Double> wrongSide = new IdentityHashMap<>();

  /** The callers whom truncation adds to the fluid's queue, now and when last read. */
  private double extraQueue;

  private double extraQueueRead;

  /** Those who hang up beyond the fluid's, since the last reading. */
  private double extraAbandoned;

  /**
   * For a centre with exponential handle times and no redials.
   *
   * @param answerWithin the threshold of the service level; NaN for none
   */
  public GaussianLimit(Centre centre, boolean truncates, double answerWithin) {
    this.centre = centre;
    this.truncates = truncates;
    fluctuation = new Fluctuation(centre);
    fluidWaits = new FluidWaits(answerWithin);
    waits = new GaussianWaits(centre.queue().patienceShape(), answerWithin);
  }

  /**
   * The greatest chance in an interval, under the limit itself, that there is a queue while the
   * fluid has none or the other way round. The theorem takes it to be zero.
   */
  public double chanceOfWrongSide(IntervalTotals interval) {
    return wrongSide.getOrDefault(interval, 0.0);
  }

  @Override
  public void beforeDrop(double servers, FluidRun fluid) {
    fluctuation.drop(servers, fluid);
  }

  @Override
  public void see(Step step, FluidRun fluid) {
    fluctuation.startStep(step);
    for (Entry entry : step.entries()) {
      double before = fluctuation.front();
      fluctuation.pass(entry, step);
      measure(entry, (before + fluctuation.front()) / 2, step, fluid);
    }
    fluctuation.endStep(step, fluid.line());

    Gaussian excess = excess(fluid);
    if (fluid.servers() > 0) {
      double queued = excess.tail(0);
      wrongSide.merge(step.totals(), Math.min(queued, 1 - queued), Math::max);
    }
    double before = extraQueue;
    extraQueue = queue(excess, fluid).mean() - Math.max(0, fluid.line().amount());
    double waited = step.length() * (before + extraQueue) / 2;
    step.totals().add(Count.QUEUE_TIME, waited);
    step.totals().add(Count.BUSY_TIME, -waited / centre.serversPerAgent().at(step.from()));
  }

  /** A surplus of callers ahead delays a caller by the time that all the agents need for them. */
  private void measure(Entry entry, double surplus, Step step, FluidRun fluid) {
    IntervalTotals ofArrival = entry.cohort().totals();
    double pace = fluid.servers() / step.handleTime();
    double variance = surplus / (pace * pace);
    if (ofArrival == null || step.length() == 0 || !(variance > 0 && Double.isFinite(variance))) {
      fluidWaits.measure(entry, step.handleTime());
      return;
    }
    double atOnce = entry.shareWithin(0, step.handleTime());
    double served = 0;
    if (atOnce > 0) {
      // The direct limit has no waits here. The truncated one counts idle agents as a negative
      // wait.
      double spare = truncates ? (fluid.busy() - fluid.servers()) / pace : Double.NEGATIVE_INFINITY;
      var wait = new Gaussian(spare, variance);
      served += waits.measure(atOnce * entry.joined(), wait, step.patienceSpeed(), ofArrival);
    }
    if (atOnce < 1) {
      // The mean patience may have changed during a long wait.
      double speed =
          entry.meanWait() > step.length() ? entry.age() / entry.meanWait() : step.patienceSpeed();
      var wait = new Gaussian(entry.meanWait(), variance);
      served += waits.measure((1 - atOnce) * entry.joined(), wait, speed, ofArrival);
    }
    extraAbandoned += step.patienceSpeed() > 0 ? entry.amount() - served : 0;
  }

  @Override
  public void read(IntervalTotals totals, FluidRun fluid) {
    fluidWaits.read(totals, fluid);
    Gaussian excess = excess(fluid);
    Gaussian queue = queue(excess, fluid);
    Gaussian headWait = headWait(totals.get(Level.HEAD_WAIT), excess, fluid);
    extraQueue = queue.mean() - totals.get(Level.MEAN_QUEUE);
    totals.set(Level.VAR_SYSTEM, excess.variance());
    totals.set(Level.P05_SYSTEM, count(totals.get(Level.MEAN_SYSTEM) - P95 * excess.deviation()));
    totals.set(Level.P95_SYSTEM, count(totals.get(Level.MEAN_SYSTEM) + P95 * excess.deviation()));
    totals.set(Level.MEAN_QUEUE, queue.mean());
    totals.set(Level.VAR_QUEUE, queue.variance());
    totals.set(Level.HEAD_WAIT, headWait.mean());
    totals.set(Level.VAR_HEAD_WAIT, headWait.variance());

    // Callers who wait or hang up beyond the fluid's are not answered, so that none counts twice.
    double answered = Math.max(0, totals.get(Count.ANSWERED) - (extraQueue - extraQueueRead));
    double lost = Math.max(-totals.get(Count.ABANDONED), Math.min(answered, extraAbandoned));
    totals.add(Count.ABANDONED, lost);
    totals.set(Count.ANSWERED, answered - lost);
    extraQueueRead = extraQueue;
    extraAbandoned = 0;
  }

  /** The number in system, less the servers. */
  private Gaussian excess(FluidRun fluid) {
    double system = fluid.busy() + Math.max(0, fluid.line().amount());
    return new Gaussian(system - fluid.servers(), fluctuation.ofSystem(fluid.line()));
  }

  private Gaussian queue(Gaussian excess, FluidRun fluid) {
    double waiting = Math.max(0, fluid.line().amount());
    // With no agents everyone waits, and after the end only the fluid is followed.
    if (!truncates || fluid.servers() == 0 || !fluid.isOpen()) {
      return new Gaussian(waiting, fluid.isOverloaded() ? excess.variance() : 0);
    }
    Gaussian queue = excess.positivePart();
    return new Gaussian(Math.min(queue.mean(), fluid.busy() + waiting), queue.variance());
  }

  private Gaussian headWait(double ofFluid, Gaussian excess, FluidRun fluid) {
    if (fluid.isOverloaded()) {
      var wait = new Gaussian(ofFluid, fluctuation.ofHeadWait(fluid.line()));
      return truncates ? wait.positivePart() : wait;
    }
    double pace = fluid.servers() / centre.queue().meanHandleTime().before(fluid.now());
    return truncates && pace > 0
        ? new Gaussian(excess.mean() / pace, excess.variance() / (pace * pace)).positivePart()
        : new Gaussian(0, 0);
  }

  /** The count that holds a value, when the density is cut at half-integers. */
  private static double count(double value) {
    return Math.max(0, Math.ceil(value - 0.5));
  }
}
