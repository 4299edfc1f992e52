package qtide.planning.internal.waits;

import qtide.ratefunctions.CountLaw;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;

/**
 * Follows the callers whom a drop in staffing sends back to the head of the queue, so that none is
 * counted as answered twice. Nobody can pass them, so their expected numbers by place obey linear
 * equations of their own. Beyond some number of places they are taken as a fluid. Not thread-safe.
 */
final class SentBack {
  private final int maxPlaces;
  private final Places places = new Places();

  /** Those who are taken as a fluid. While there are any, the places are empty. */
  private double fluid;

  private double sentBack;
  private double resumed;

  SentBack(int maxPlaces) {
    this.maxPlaces = maxPlaces;
  }

  boolean isEmpty() {
    return fluid == 0 && places.size() == 0;
  }

  void clear() {
    places.clear();
    fluid = 0;
  }

  /** Adds what has happened since the last call. */
  void moveTo(IntervalTotals totals) {
    totals.add(Count.SENT_BACK, sentBack);
    totals.add(Count.RESUMED, resumed);
    sentBack = 0;
    resumed = 0;
  }

  void agentsRise(double from, Period period) {
    double by = period.agents - from;
    double before = places.total() + fluid;
    places.shift(by, period);
    fluid = Math.max(0, fluid - by);
    resumed += before - places.total() - fluid;
  }

  /** The agents drop while the number in system has this law. */
  void agentsDrop(double from, Period period, CountLaw law) {
    double to = period.agents;
    double last = Math.min(from, (double) law.highest());
    if (last <= to) {
      return;
    }
    if (fluid > 0 || places.size() + Math.min(from, last + places.size()) - to > maxPlaces) {
      double certain = Math.max(to, Math.min(last, (double) law.lowest()));
      double callers = certain - to + between(certain, last, law);
      fluid += places.total() + callers;
      places.clear();
      sentBack += callers;
      return;
    }
    places.shift(places.size() > 0 ? to - from : 0, period);
    for (int place = 0; to + place < last; place++) {
      double callers = between(to + place, Math.min(last, to + place + 1), law);
      places.add(place, callers);
      sentBack += callers;
    }
  }

  /** The expected part of the number in system that lies between two levels. */
  private static double between(double low, double high, CountLaw law) {
    double sum = 0;
    for (double count = Math.floor(low); count < high; count++) {
      sum += (Math.min(high, count + 1) - Math.max(low, count)) * (1 - law.below(count + 0.5));
    }
    return sum;
  }

  void pass(Period period, double time) {
    if (fluid > 0) {
      passAsFluid(period, time);
      return;
    }
    resumed += period.answered(places.callers(), places.size());
    if (period.canOutlast(places.size(), time)) {
      places.pass(period, time);
      resumed -= period.answered(places.callers(), places.size());
    } else {
      places.clear();
    }
  }

  /** The fluid falls at the rate of the agents' capacity, plus theta times itself. */
  private void passAsFluid(Period period, double time) {
    double theta = period.theta;
    double toEmpty =
        theta == 0 ? fluid / period.capacity : Math.log1p(theta * fluid / period.capacity) / theta;
    resumed += period.capacity * Math.min(time, toEmpty);
    double exposure = theta == 0 ? time : -Math.expm1(-theta * time) / theta;
    fluid = Math.max(0, fluid - (period.capacity + theta * fluid) * exposure);
  }
}
