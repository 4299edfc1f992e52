package qtide.scheduling.internal.search;

import java.util.List;
import qtide.planning.internal.engine.ChainEngine;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.scheduling.internal.menu.Menu;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.Reading;
import qtide.scheduling.internal.queue.Slopes;
import qtide.scheduling.internal.queue.Workplace;

/**
 * A schedule, and what the queue does under it.
 *
 * @param counts for each of the menu's choices
 * @param people in each interval
 * @param price its paid hours, with its overtime and work after closing at their mean cost; where
 *     calls are cut off instead, each drop has a small charge
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Candidate(int[] counts, int[] people, Reading reading, double price) {
  static Candidate of(Workplace place, Menu menu, int[] counts) {
    int[] people = menu.people(counts);
    var reading = new Reading(place, place.solve(new ChainEngine(place.settings()), people));
    double extra = reading.extraTime();
    var charges = new Demand(place, List.of());
    for (int i = 0; i < people.length && place.centre().shiftEnd() != ShiftEnd.FINISH; i++) {
      extra +=
          menu.before(i) < 0
              ? 0
              : Math.max(0, people[menu.before(i)] - people[i]) * charges.overtime(i);
    }
    return new Candidate(
        counts, people, reading, menu.cost(counts) + menu.meanRate(counts) * extra);
  }

  /** What each person fewer in an interval than just before it adds to the price. */
  double[] dropPrices(Menu menu, Demand demand) {
    double rate = menu.meanRate(counts);
    double[] prices = new double[people.length];
    for (int i = 0; i < prices.length; i++) {
      if (menu.before(i) >= 0) {
        prices[i] = rate * demand.overtime(i, reading.get(Reading.BUSY, menu.before(i)));
      }
    }
    return prices;
  }

  /**
   * What each person more in an interval adds to the price, through the calls left at drops and
   * closings.
   */
  double[] cellPrices(Menu menu, Demand demand, Slopes slopes) {
    double rate = menu.meanRate(counts);
    double[] prices = new double[people.length];
    for (int i = 0; i < prices.length; i++) {
      slopes
          .on(Reading.AFTER_CLOSING, i)
          .forEach(effect -> prices[effect.cell()] += rate * effect.slope());
      int before = menu.before(i);
      if (before >= 0 && people[before] > people[i]) {
        double ifAllBusy =
            rate * (people[before] - people[i]) * (demand.overtime(i, 1) - demand.overtime(i, 0));
        slopes
            .on(Reading.BUSY, before)
            .forEach(effect -> prices[effect.cell()] += ifAllBusy * effect.slope());
      }
    }
    return prices;
  }
}
