package qtide.planning.internal.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.profiles.Grid;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Routes;

/**
 * The mean time in a network of those who come in at each time, from the waits at its stations.
 *
 * <p>A caller who comes to a station meets its mean wait of that time, is served or hangs up, and
 * goes on after an exponential service. What is expected from there on therefore follows backwards
 * in time, on cells that are short beside the intervals. Not thread-safe.
 */
final class Stays {
  private static final int CELLS_PER_INTERVAL = 6;

  /**
   * Closed time is cut in cells that start at the shortest handle time, and grow by this factor.
   */
  private static final double GROWTH = 1.5;

  private static final int MOST_SWEEPS = 100_000;

  /** A smaller share who hang up cannot be told from a solver's error. */
  private static final double FEW = 1e-4;

  /**
   * What happens on a visit.
   *
   * @param served the chance of being served
   * @param lost that of hanging up; any others wait for ever
   * @param delay the mean wait of those who are served
   * @param time the mean time until either happens, service included
   */
  private record Visit(double served, double lost, double delay, double service, double time) {}

  /**
   * A span of time, in an interval or else -1, with the visit at each station. The last never ends.
   */
  private record Cell(double from, double to, int interval, List<Visit> visits) {}

  private final Routes routes;
  private final List<Problem> problems;
  private final List<DayFigures> stations;
  private final List<Cell> cells = new ArrayList<>();

  private Stays(Routes routes, List<Problem> problems, List<DayFigures> stations) {
    this.routes = routes;
    this.problems = problems;
    this.stations = stations;
    Grid grid = problems.get(0).grid();
    for (int i = 0; i < grid.size(); i++) {
      int row = i;
      List<Visit> visits = visits(grid.start(i), station -> station.intervals().get(row));
      double step = grid.length(i) / CELLS_PER_INTERVAL;
      for (int k = 0; k < CELLS_PER_INTERVAL; k++) {
        cells.add(new Cell(grid.start(i) + k * step, grid.start(i) + (k + 1) * step, i, visits));
      }
      double reopens = i + 1 < grid.size() ? grid.start(i + 1) : Double.POSITIVE_INFINITY;
      if (reopens > grid.end(i)) {
        addClosed(
            grid.end(i),
            reopens,
            visits(
                grid.end(i),
                station -> station.closings().getOrDefault(row, station.intervals().get(row))));
      }
    }
  }

  /** Sets the counts of each station's first attempts. */
  static void addTo(Routes routes, List<Problem> problems, List<DayFigures> stations) {
    var stays = new Stays(routes, problems, stations);
    double[][] leaves =
        stays.ahead(
            (station, cell) -> {
              Visit visit = stays.cells.get(cell).visits.get(station);
              return visit.lost + visit.served * (1 - routes.onward(station));
            });
    double[][] time =
        stays.ahead(
            (station, cell) ->
                stays.cells.get(cell).visits.get(station).time * leaves[station][cell]);
    for (int c = 0; c < stays.cells.size(); c++) {
      Cell cell = stays.cells.get(c);
      for (int k = 0; k < stations.size() && cell.interval >= 0; k++) {
        double calls = problems.get(k).centre().queue().arrivalRate().integral(cell.from, cell.to);
        IntervalTotals row = stations.get(k).intervals().get(cell.interval);
        row.add(Count.ENTERED, calls);
        row.add(Count.LEFT, calls * leaves[k][c]);
        row.add(Count.STAY, calls * time[k][c]);
      }
    }
  }

  private void addClosed(double from, double to, List<Visit> visits) {
    double step = visits.stream().mapToDouble(Visit::service).min().orElseThrow();
    for (; to < Double.POSITIVE_INFINITY && from + step < to; from += step, step *= GROWTH) {
      cells.add(new Cell(from, from + step, -1, visits));
    }
    cells.add(new Cell(from, to, -1, visits));
  }

  private List<Visit> visits(double time, Function<DayFigures, IntervalTotals> totals) {
    return IntStream.range(0, stations.size())
        .mapToObj(k -> visit(problems.get(k).centre().queue(), time, totals.apply(stations.get(k))))
        .toList();
  }

  private static Visit visit(CallQueue queue, double time, IntervalTotals totals) {
    double service = queue.meanHandleTime().at(time);
    double visits = totals.get(Count.FIRST_ATTEMPTS);
    if (!(visits > 1e-9)) {
      return new Visit(1, 0, 0, service, service);
    }
    double patience = queue.meanPatience().at(time);
    double served = Math.min(1, totals.get(Count.SERVED) / visits);
    double lost = patience < Double.POSITIVE_INFINITY ? 1 - served : 0;
    double waited = totals.get(Count.WAIT) / visits;
    // Callers hang up at a constant rate while they wait, so the share who do gives the time that
    // all spend waiting.
    double waiting = lost > FEW ? Math.max(waited, lost * patience) : waited;
    return new Visit(
        served, lost, served > 0 ? waited / served : 0, service, waiting + served * service);
  }

  /** By station and cell, the sum of an amount over this visit and all later ones. */
  private double[][] ahead(ToDoubleBiFunction<Integer, Integer> amount) {
    int size = stations.size();
    double[][] sums = new double[size][cells.size()];
    // For a service that ends in a cell, and for one that is in progress at its start.
    double[][] atEnd = new double[size][cells.size()];
    double[][] inProgress = new double[size][cells.size() + 1];
    for (int c = cells.size() - 1; c >= 0; c--) {
      Cell cell = cells.get(c);
      // A caller may come round again within the cell.
      boolean changes = true;
      for (int sweep = 0; changes && sweep < MOST_SWEEPS; sweep++) {
        changes = false;
        for (int k = size - 1; k >= 0; k--) {
          Visit visit = cell.visits.get(k);
          atEnd[k][c] = 0;
          for (int next = 0; next < size; next++) {
            atEnd[k][c] += routes.share(k, next) * sums[next][c];
          }
          inProgress[k][c] = inService(k, c, cell.from, atEnd[k], inProgress[k]);
          double start =
              (cell.to < Double.POSITIVE_INFINITY ? (cell.from + cell.to) / 2 : cell.from)
                  + visit.delay;
          double sum =
              amount.applyAsDouble(k, c)
                  + visit.served * inService(k, c, start, atEnd[k], inProgress[k]);
          changes |= Math.abs(sum - sums[k][c]) > 1e-9 * sum;
          sums[k][c] = sum;
        }
      }
    }
    return sums;
  }

  /** The sum that is ahead of a caller who is in service at a time in this cell or a later one. */
  private double inService(int station, int c, double time, double[] atEnd, double[] inProgress) {
    while (time >= cells.get(c).to) {
      c++;
    }
    double outlasts = Math.exp((time - cells.get(c).to) / cells.get(c).visits.get(station).service);
    return atEnd[c] + outlasts * (inProgress[c + 1] - atEnd[c]);
  }
}
