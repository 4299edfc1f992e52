package qtide.planning.internal.waits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import qtide.planning.Method;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.Rate;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.State;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.runs.SeriesLaws;
import qtide.ratefunctions.internal.runs.TabulatedLaw;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * Adds up the fates of the callers who arrive at a station while it watches a run, by adaptive
 * Lobatto–Kronrod quadrature over the time of arrival (Gander and Gautschi, 2000). The rule samples
 * both ends of a span, where staffing changes leave thin layers.
 */
public final class ServiceMeter implements Run.Watcher {
  private static final double OUTER = Math.sqrt(2.0 / 3);
  private static final double INNER = Math.sqrt(0.2);
  private static final double GAUSS = Math.sqrt(0.6);
  private static final int MAX_DEPTH = 14;

  /** A Gaussian limit is itself less accurate than the diffusion is beyond this many places. */
  private static final int LIMIT_PLACES = 250;

  private final Centre centre;
  private final CallQueue queue;
  private final Station station;
  private final Streams streams;
  private final double opening;
  private final boolean hasThreshold;
  private final double threshold;
  private final double tolerance;
  private final int maxPlaces;
  private final WaitByPlace byPlace;
  private final boolean needsLongWaits;
  private final boolean isRough;
  private final @Nullable SentBack sentBack;

  private double speed = 1;
  private Outcome total = new Outcome();
  private @Nullable Period current;
  private @Nullable CountLaw lastLaw;

  /**
   * A meter for a run whose callers were all in place at the time {@code opening}.
   *
   * @param centre the station's rules, and its first attempts from outside
   */
  public ServiceMeter(Station station, Centre centre, Settings settings, double opening) {
    this.opening = opening;
    this.centre = centre;
    queue = centre.servers();
    this.station = station;
    streams = new Streams(station, centre);
    double given = threshold(station, settings);
    hasThreshold = !Double.isNaN(given);
    threshold = hasThreshold ? given : 0;
    needsLongWaits =
        settings.needsLongWaits() || centre.serviceLevelRule() == ServiceLevelRule.ANSWERED;
    byPlace =
        new WaitByPlace(
            needsLongWaits
                ? Double.POSITIVE_INFINITY
                : Math.max(threshold, centre.shortAbandon(threshold)));
    isRough = settings.isDraft() && !needsLongWaits;
    // This bounds the error of the lower rule; the rule that is used has about its square.
    tolerance = Math.min(1e-2, Math.sqrt(settings.tolerance()));
    maxPlaces =
        settings.method() == Method.EXACT || settings.method() == Method.MARGINAL
            ? WaitByDiffusion.MAX_PLACES
            : LIMIT_PLACES;
    sentBack =
        settings.needsLongWaits() && centre.shiftEnd() == ShiftEnd.INTERRUPT
            ? new SentBack(maxPlaces)
            : null;
  }

  /** A threshold that the settings were given comes first, then the station's, then the default. */
  public static double threshold(Station station, Settings settings) {
    // Model time has no default, so a threshold there is one that was given.
    boolean isGiven = !Double.isNaN(settings.withAxis(TimeAxis.MODEL).answerWithin());
    boolean hasOwn = !isGiven && !Double.isNaN(station.answerWithin());
    return hasOwn ? station.answerWithin() : settings.answerWithin();
  }

  /** One watcher for the meters of all stations. */
  public static Run.Watcher all(List<ServiceMeter> meters) {
    return meters.size() == 1 ? meters.get(0) : new All(List.copyOf(meters));
  }

  private record All(List<Run.Watcher> parts) implements Run.Watcher {
    @Override
    public State watched() {
      throw new UnsupportedOperationException("a solver serves the parts");
    }

    @Override
    public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
      throw new UnsupportedOperationException("a solver serves the parts");
    }
  }

  @Override
  public State watched() {
    return station.state();
  }

  @Override
  public List<Rate> streams() {
    return streams.weighted;
  }

  /** Sets the rate of completions, as a multiple of what the mean handle time implies. */
  public void setSpeed(double newSpeed) {
    speed = newSpeed;
  }

  /** Adds what became of the callers since the last call. */
  public void moveTo(IntervalTotals totals) {
    totals.add(Count.FIRST_ATTEMPTS, total.arrived);
    totals.add(Count.DELAYED, total.delayed);
    totals.add(Count.SERVED, total.answered);
    totals.add(Count.SERVED_IN_TIME, hasThreshold ? total.inTime : Double.NaN);
    totals.add(Count.WAIT, needsLongWaits ? total.waited : Double.NaN);
    totals.add(Count.SHORT_ABANDONS, total.shortAbandons);
    total = new Outcome();
    // A search keeps many runs, and a period's tables would be most of each.
    current = null;
    if (sentBack != null) {
      sentBack.moveTo(totals);
    }
  }

  /** Whether anything that it measures can happen in a span with no first attempts. */
  public boolean needsToWatch(double from, double to) {
    return !streams.isEmpty()
        || (sentBack != null
            && (!sentBack.isEmpty() || station.servers().nextBreak(Math.nextDown(from)) < to));
  }

  /** Forgets the callers whom it was following, because time has passed unwatched. */
  public void lookAway() {
    if (sentBack != null) {
      sentBack.clear();
    }
  }

  /** The law of the number in system at the last time seen. */
  public CountLaw lastLaw() {
    return Objects.requireNonNull(lastLaw);
  }

  @Override
  public void see(double from, double to, DoubleFunction<CountLaw> lawAt) {
    lastLaw = lawAt.apply(to);
    if (current == null || from >= current.end || !queue.isMarkov()) {
      double waiting =
          queue.patienceShape().isExponential()
              ? 1
              : typicalQueue(lawAt.apply((from + to) / 2), from);
      current = new Period(station, centre, from, threshold, speed, waiting);
    }
    if (sentBack != null) {
      follow(sentBack, current, from, to, lawAt);
    }
    var span = new Span(current, lawAt, from, lastLaw);
    streams.enterSpan(from);
    if (span.rate == 0 && span.slope == 0 && streams.isEmpty()) {
      return;
    }
    if (span.isIdle(to)) {
      double calls = queue.arrivalRate().integral(from, to);
      total.arrived += calls;
      total.answered += calls;
      total.inTime += calls;
      return;
    }
    // The service level jumps where a change of staffing comes within the threshold.
    double start = from;
    for (Period period = current; period.end - threshold < to; period = period.next()) {
      if (period.end - threshold > start) {
        span.integrate(start, period.end - threshold);
        start = period.end - threshold;
      }
    }
    span.integrate(start, to);
  }

  private void follow(
      SentBack callers, Period period, double from, double to, DoubleFunction<CountLaw> lawAt) {
    double before = from > opening ? station.servers().before(from) : period.agents;
    if (period.agents < before) {
      callers.agentsDrop(before, period, lawAt.apply(from));
    } else {
      callers.agentsRise(before, period);
    }
    callers.pass(period, to - from);
  }

  /** The median length of the queue, given that there is one. */
  private double typicalQueue(CountLaw law, double time) {
    double full = station.servers().at(time) - 0.5;
    double middle = (1 + law.below(full)) / 2;
    double low = 0;
    for (double width = (law.highest() - full) / 2; width > 0.25; width /= 2) {
      low += law.below(full + low + width) < middle ? width : 0;
    }
    return low + 1;
  }

  /** A span in which the law moves smoothly. */
  private final class Span {
    private final Period period;
    private final DoubleFunction<CountLaw> lawAt;
    private final double origin;
    private final double rate;
    private final double slope;
    private final boolean isLong;

    /** The same laws, where a caller's fate needs only the chances of a wait. */
    private final @Nullable SeriesLaws series;

    Span(Period period, DoubleFunction<CountLaw> lawAt, double origin, CountLaw atEnd) {
      this.period = period;
      this.lawAt = lawAt;
      this.origin = origin;
      rate = queue.arrivalRate().at(origin);
      slope = queue.arrivalRate().slopeAt(origin);
      isLong = atEnd.highest() - period.agents > maxPlaces;
      series =
          lawAt instanceof SeriesLaws laws && !isLong && streams.isEmpty() && !centre.limitsLines()
              ? laws
              : null;
    }

    /** With a steady rate and no redials, a law that is clear of the agents stays so between. */
    boolean isIdle(double to) {
      double room = Math.min(period.agents, centre.lines()) - Math.max(0, centre.arrivalScv() - 1);
      return slope == 0
          && streams.isEmpty()
          && !queue.redials().occur()
          && queue.isMarkov()
          && lastLaw().highest() + 1 < room
          && lawAt.apply(origin).highest() + 1 < room
          && lawAt.apply((origin + to) / 2).highest() + 1 < room;
    }

    void integrate(double from, double to) {
      // Until a change is within reach, a fate is one linear function of the law.
      if (series != null
          && !needsLongWaits
          && slope == 0
          && from == origin
          && period.shortAbandon <= threshold
          && to <= period.end - threshold) {
        CountLaw mean = series.meanUpperPart(to, (long) period.agents);
        if (!isFarTooLong(mean)) {
          total.add(to - from, at(from, mean));
          return;
        }
      }
      double half = (to - from) / 2;
      if (isRough) {
        total.add(half * 5 / 9, at(from + half * (1 - GAUSS)));
        total.add(half * 8 / 9, at(from + half));
        total.add(half * 5 / 9, at(from + half * (1 + GAUSS)));
      } else {
        double nudge = 1e-7 * (to - from);
        refine(from, to, at(from + nudge), at(to - nudge), 0);
      }
    }

    private boolean isFarTooLong(CountLaw law) {
      return law.highest() - period.agents > 2 * maxPlaces;
    }

    private void refine(double from, double to, Outcome first, Outcome last, int depth) {
      double half = (to - from) / 2;
      double centre = from + half;
      Outcome middle = at(centre);
      Outcome inner = at(centre - INNER * half);
      inner.add(1, at(centre + INNER * half));
      var coarse = new Outcome();
      coarse.add(half / 6, first);
      coarse.add(half / 6, last);
      coarse.add(half * 5 / 6, inner);
      var fine = new Outcome();
      fine.add(half * 77 / 1470, first);
      fine.add(half * 77 / 1470, last);
      fine.add(half * 432 / 1470, at(centre - OUTER * half));
      fine.add(half * 432 / 1470, at(centre + OUTER * half));
      fine.add(half * 625 / 1470, inner);
      fine.add(half * 672 / 1470, middle);
      // Halves share the allowance as independent errors would, so that a thin layer is cheap.
      double allowed = tolerance * Math.pow(2, depth / 2.0);
      if (depth == MAX_DEPTH || agree(coarse, fine, allowed, fine.arrived)) {
        total.add(1, fine);
      } else {
        refine(from, centre, first, middle, depth + 1);
        refine(centre, to, middle, last, depth + 1);
      }
    }

    private boolean agree(Outcome a, Outcome b, double allowed, double calls) {
      return Math.abs(a.delayed - b.delayed)
              <= allowed * Math.min(calls, 10 * b.delayed + 1e-3 * calls)
          && Math.abs(a.arrived - b.arrived) <= allowed * calls
          && Math.abs(a.inTime - b.inTime) <= allowed * calls
          && Math.abs(a.shortAbandons - b.shortAbandons) <= allowed * calls
          && (!needsLongWaits
              || (Math.abs(a.answered - b.answered) <= allowed * calls
                  && Math.abs(a.waited - b.waited)
                      <= allowed * (10 * b.waited + 1e-3 * calls * period.handleTime)));
    }

    private Outcome at(double time) {
      CountLaw part = series == null ? null : series.upperPart(time, (long) period.agents);
      return at(time, part == null || isFarTooLong(part) ? lawAt.apply(time) : part);
    }

    private Outcome at(double time, CountLaw atRandom) {
      CountLaw.Arrivals arrivals = streams.at(time, atRandom, rate + slope * (time - origin));
      CountLaw law = arrivals.law();
      double admitted = 1;
      var weighted = new Outcome();
      weighted.arrived = arrivals.rate();
      if (law.highest() >= centre.lines()) {
        double[] masses = new double[(int) Math.max(0, centre.lines() - (double) law.lowest())];
        law.masses(law.lowest(), masses.length, masses);
        double sum = Arrays.stream(masses).sum();
        if (!(sum > 0)) {
          return weighted;
        }
        admitted = law.below(centre.lines() - 0.5);
        law =
            new TabulatedLaw(law.lowest(), Arrays.stream(masses).map(mass -> mass / sum).toArray());
      }
      boolean diffuses = isLong || isFarTooLong(law);
      Outcome caller =
          diffuses ? WaitByDiffusion.of(period, time, law) : byPlace.of(period, time, law);
      caller.balk(centre.balk());
      weighted.add(admitted * arrivals.rate(), caller);
      return weighted;
    }
  }
}
