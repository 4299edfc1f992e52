package qtide.planning.backtest.internal;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecaster;
import qtide.planning.volumes.Omission;
import qtide.planning.volumes.PastDay;
import qtide.planning.volumes.VolumeForecast;
import qtide.planning.volumes.Volumes;
import qtide.planning.volumes.internal.Notes;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.internal.InOrder;
import qtide.ratefunctions.queue.internal.Steps;

/**
 * Chooses the days of a backtest, and forecasts each from the days before it. A freak day is tested
 * like any other, since nobody could have known of it.
 */
public final class DaysAhead {
  private static final String CLOSED = "that the forecast took as closed";
  private static final String UNFORESEEN = "with too little history just before";

  /** The days to test, oldest first. */
  final List<DayAhead> days = new ArrayList<>();

  /** The day before those, whose callers may carry over into the first, if it can be forecast. */
  final @Nullable DayAhead eve;

  /** Why each day since the first is not tested, in words that can follow "3 days". */
  final SortedMap<LocalDate, String> skipped = new TreeMap<>();

  private final List<Profile> histories;
  private final Volumes volumes;
  private final double step;

  private record Attempt(LocalDate date, @Nullable DayAhead day, String whyNot) {}

  /** The step is NaN for the histories' own rows. */
  public DaysAhead(
      List<Profile> histories, Volumes volumes, double step, int count, Forecaster settings) {
    this.histories = histories;
    this.volumes = volumes;
    this.step = step;
    NavigableSet<LocalDate> untried = recordedDates();
    // One more day is sought than is tested, as the eve of the first.
    while (days.size() <= count && !untried.isEmpty()) {
      List<LocalDate> dates =
          untried.descendingSet().stream().limit(count + 1L - days.size()).toList();
      dates.forEach(untried::remove);
      InOrder.run(
          dates.size(),
          settings.settings().threads(),
          i -> attempt(dates.get(i)),
          attempt -> {
            if (attempt.day == null) {
              skipped.put(attempt.date, attempt.whyNot);
            } else {
              days.add(attempt.day);
              skipped.remove(attempt.date);
            }
            settings.settings().report(days.size() / (count + 1.0));
          });
    }
    if (days.size() < count) {
      throw tooFew(count);
    }
    eve = days.size() > count ? days.remove(count) : null;
    Collections.reverse(days);
    skipped.headMap(days.get(0).date()).clear();
  }

  private InputException tooFew(int count) {
    return new InputException(
        days.isEmpty()
            ? "the history is too short to backtest: a day needs two weeks before it, and none has"
            : "only "
                + Notes.count(days.size(), "day")
                + " can be tested, not "
                + count
                + ", since each needs two weeks of history before it; give "
                + SettingNames.setting("last")
                + " "
                + days.size());
  }

  /** The whole days whose counts can be believed. The others are noted as skipped. */
  private NavigableSet<LocalDate> recordedDates() {
    var dates = new TreeSet<LocalDate>();
    for (Profile history : histories) {
      VolumeForecast latest = volumes.forecast(history, 1);
      checkStep(latest);
      for (PastDay day : latest.pastDays()) {
        if (isRecorded(day)) {
          dates.add(day.date());
        } else {
          skipped.put(day.date(), day.omission().orElseThrow().reason());
        }
      }
    }
    return dates;
  }

  private static boolean isRecorded(PastDay day) {
    return day.omission().map(why -> day.calls() > 0 && why != Omission.INCOMPLETE).orElse(true);
  }

  /** A step that split a row would share its count out evenly, and flatter every plan. */
  private void checkStep(VolumeForecast latest) {
    double row = latest.grid().length(0);
    if (step % row > 0) {
      throw new InputException(
          SettingNames.setting("step")
              + " must be a whole number of the history's rows, which last "
              + Decimals.format(row / 60)
              + " minutes");
    }
    if (!Double.isNaN(step)) {
      var unused = latest.inStepsOf(step);
    }
  }

  private Attempt attempt(LocalDate date) {
    Volumes thatNight = volumes.asOf(date.atStartOfDay());
    List<VolumeForecast> forecasts;
    try {
      forecasts = histories.stream().map(history -> thatNight.forecast(history, 2)).toList();
    } catch (InputException e) {
      return new Attempt(date, null, UNFORESEEN);
    }
    return new Attempt(date, ahead(date, forecasts), CLOSED);
  }

  private @Nullable DayAhead ahead(LocalDate date, List<VolumeForecast> forecasts) {
    var open = new ArrayList<Grid>();
    var profiles = new ArrayList<Profile>();
    double calls = 0;
    double deviation = 0;
    for (VolumeForecast forecast : forecasts) {
      Profile profile = (Double.isNaN(step) ? forecast : forecast.inStepsOf(step)).profile();
      profiles.add(profile);
      VolumeForecast byDay = forecast.byDay();
      Grid whole = byDay.grid();
      for (int day = 0; day < whole.size(); day++) {
        if (profile.axis().dateTime(whole.start(day)).orElseThrow().toLocalDate().equals(date)) {
          open.add(profile.grid().between(whole.start(day), whole.end(day)));
          calls += byDay.calls(day);
          deviation += byDay.calls(day) * byDay.volumeCv(day);
        }
      }
    }
    if (open.isEmpty()) {
      return null;
    }
    Grid grid = Steps.cut(open, List.of());
    List<Profile> expected = profiles.stream().map(queue -> Rows.on(queue, grid)).toList();
    List<Profile> usual =
        IntStream.range(0, histories.size())
            .mapToObj(
                i ->
                    LikeWeekdays.mean(
                        histories.get(i), usualDates(forecasts.get(i)), date, expected.get(i)))
            .toList();
    return new DayAhead(
        date, expected, usual, after(grid.to(), profiles), DayAhead.range(calls, deviation));
  }

  /** A spreadsheet leaves out closed and missing days, but keeps freak ones. */
  private static List<LocalDate> usualDates(VolumeForecast forecast) {
    return forecast.pastDays().stream()
        .filter(day -> isRecorded(day) && !day.omission().equals(Optional.of(Omission.HOLIDAY)))
        .map(PastDay::date)
        .toList();
  }

  /** The rows after a time, as far as every queue is forecast. */
  private static List<Profile> after(double time, List<Profile> queues) {
    Grid all = Steps.cut(queues.stream().map(Profile::grid).toList(), List.of());
    double end = queues.stream().mapToDouble(queue -> queue.grid().to()).min().orElseThrow();
    return all.overlaps(time, end)
        ? queues.stream().map(queue -> Rows.on(queue, all.between(time, end))).toList()
        : List.of();
  }
}
