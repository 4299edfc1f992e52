package qtide.scheduling.internal.search;

import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Slopes;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.queue.Demand;

/**
 * A schedule, and what the operation does under it.
 *
 * @param counts for each of the catalogue's choices
 * @param people in each cell
 * @param rate the price of a unit of time that is worked beyond the shifts
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Candidate(int[] counts, int[] people, Assessment assessment, double rate, double price) {

  /** What each person fewer in a cell than just before it adds to the price. */
  double[] dropPrices(ShiftCatalogue catalogue, Demand demand) {

    int size = catalogue.timetable().size();
    double[] prices = new double[people.length];
    for (int cell = 0; cell < prices.length; cell++) {
      if (catalogue.before(cell) >= 0) {
        prices[cell] =
            rate
                * demand.overtime(
                    cell,
                    assessment.get(assessment.busy(cell / size), catalogue.before(cell) % size));
      }
    }
    return prices;
  }

  /**
   * What each person more in a cell adds to the price, through the calls left at drops and
   * closings.
   */
  double[] cellPrices(ShiftCatalogue catalogue, Demand demand, Slopes slopes) {

    int size = catalogue.timetable().size();
    double[] prices = new double[people.length];
    for (int cell = 0; cell < prices.length; cell++) {
      if (cell < size) {
        slopes
            .on(assessment.closing(), cell)
            .forEach(effect -> prices[effect.cell()] += rate * effect.slope());
      }
      int before = catalogue.before(cell);
      if (before >= 0 && people[before] > people[cell]) {
        double ifAllBusy =
            rate
                * (people[before] - people[cell])
                * (demand.overtime(cell, 1) - demand.overtime(cell, 0));
        slopes
            .on(assessment.busy(cell / size), before % size)
            .forEach(effect -> prices[effect.cell()] += ifAllBusy * effect.slope());
      }
    }
    return prices;
  }
}
