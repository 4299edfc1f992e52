package qtide.planning.backtest.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import qtide.planning.backtest.Approach;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.volumes.internal.History;
import qtide.planning.volumes.internal.Notes;
import qtide.profiles.Grid;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;

/** Words what a backtest rests on, what it left out, and where it may mislead. */
public final class Caveats {
  /** Leaving out more than this share of the calls is worth a warning. */
  private static final double MANY_CALLS = 0.02;

  private final Remarks remarks = new Remarks();
  private final List<Profile> histories;
  private final List<PlannedDay> plans;

  private Caveats(List<Profile> histories, List<PlannedDay> plans) {
    this.histories = histories;
    this.plans = plans;
  }

  /** The remarks on a backtest, after a note on its replays. */
  public static Remarks on(
      List<Profile> histories, DaysAhead ahead, List<PlannedDay> plans, String replays) {
    var caveats = new Caveats(histories, plans);
    caveats.noteMethods(replays);
    caveats.noteSkipped(ahead);
    caveats.noteCallsOutOfHours();
    caveats.noteMissingRows();
    caveats.warnOfPlans();
    return caveats.remarks;
  }

  private void noteMethods(String replays) {
    remarks.note(
        plans.stream()
            .map(plan -> plan.staffing(Approach.QTIDE).method())
            .distinct()
            .collect(Collectors.joining(" or ", "plans are judged by method ", "; " + replays)));
    if (plans.stream().anyMatch(plan -> plan.leadIn != null)) {
      remarks.note("callers carry over from one day to the next");
    }
  }

  private void noteSkipped(DaysAhead ahead) {
    var byReason = new TreeMap<String, List<LocalDate>>();
    ahead.skipped.forEach(
        (date, why) -> byReason.computeIfAbsent(why, unused -> new ArrayList<>()).add(date));
    byReason.forEach(
        (why, dates) ->
            remarks.note(
                "left out: " + Notes.count(dates.size(), "day") + " " + why + Notes.list(dates)));
  }

  /** No plan has agents outside the hours that the history had kept until then. */
  private void noteCallsOutOfHours() {
    double all = 0;
    double outside = 0;
    Grid planned = Rows.inTurn(plans.stream().map(plan -> plan.day.grid()).toList());
    for (Profile history : histories) {
      Piecewise rate = history.arrivalRate();
      Grid rows = history.grid();
      for (PlannedDay plan : plans) {
        LocalDate date = plan.day.date();
        int last = History.rowsBefore(history, date.plusDays(1).atStartOfDay());
        for (int row = History.rowsBefore(history, date.atStartOfDay()); row < last; row++) {
          double calls = Rows.calls(rate, rows.start(row), rows.end(row));
          all += calls;
          outside += planned.intervalAt(rows.start(row)) < 0 ? calls : 0;
        }
      }
    }
    String line =
        "left out: "
            + Notes.count(Math.round(outside), "call")
            + " of "
            + Math.round(all)
            + ", outside the opening hours that were forecast";
    if (outside > MANY_CALLS * all) {
      remarks.warn(line + "; no plan had agents for them");
    } else if (Math.round(outside) > 0) {
      remarks.note(line);
    }
  }

  private void noteMissingRows() {
    int missing = 0;
    var dates = new ArrayList<LocalDate>();
    for (PlannedDay plan : plans) {
      Grid grid = plan.day.grid();
      int before = missing;
      List<Grid> recorded =
          histories.stream()
              .map(Profile::grid)
              .filter(rows -> rows.overlaps(grid.from(), grid.to()))
              .map(rows -> rows.between(grid.from(), grid.to()))
              .toList();
      for (int i = 0; i < grid.size(); i++) {
        missing += hasRow(recorded, grid.start(i), grid.end(i)) ? 0 : 1;
      }
      if (missing > before) {
        dates.add(plan.day.date());
      }
    }
    if (missing > 0) {
      remarks.note(
          "replayed with no calls: "
              + Notes.count(missing, "interval")
              + " without a row in the history"
              + Notes.list(dates));
    }
  }

  private static boolean hasRow(List<Grid> recorded, double from, double to) {
    return recorded.stream().anyMatch(rows -> rows.overlaps(from, to));
  }

  private void warnOfPlans() {
    List<LocalDate> unmet = dates(staffing -> !staffing.meetsTargets());
    if (!unmet.isEmpty()) {
      remarks.warn(
          "Qtide's plan does not promise the targets on "
              + Notes.count(unmet.size(), "day")
              + Notes.list(unmet));
    }
    List<LocalDate> doubtful = dates(staffing -> !staffing.warnings().isEmpty());
    plans.stream()
        .flatMap(plan -> plan.staffing(Approach.QTIDE).warnings().stream())
        .findFirst()
        .ifPresent(
            first ->
                remarks.warn(
                    "the promise has a warning on "
                        + Notes.count(doubtful.size(), "day")
                        + ", first: "
                        + first));
  }

  private List<LocalDate> dates(Predicate<Promise> test) {
    return plans.stream()
        .filter(plan -> test.test(plan.staffing(Approach.QTIDE)))
        .map(plan -> plan.day.date())
        .toList();
  }
}
