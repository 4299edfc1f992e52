package qtide.planning.volumes.internal;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qtide.planning.volumes.PastDay;
import qtide.profiles.Grid;
import qtide.profiles.InputException;

/** The law of the calls of a history's next open days. */
public final class ComingDays {
  /** The largest cv that a plan can allow for. */
  private static final double MOST_CV = 1;

  /** The models of the weekdays that keep one set of hours. */
  private static final class HoursModel {
    final int[] slots;
    final ShapeModel shape;
    final double[] handleTimes;

    HoursModel(List<ScreenedDay> days, VolumeModel volumes, Regressors regressors) {
      slots = days.get(0).slots;
      shape = new ShapeModel(days, volumes, regressors);
      handleTimes = HandleTimes.of(days);
    }
  }

  /** The expected calls of an interval, the cv of their rate, and their mean handle time. */
  public record Row(double calls, double cv, double handleTime) {}

  private final History history;
  private final Regressors regressors;
  private final VolumeModel volumes;
  private final Map<DayOfWeek, HoursModel> models = new EnumMap<>(DayOfWeek.class);
  private final Map<LocalDate, DayLaw> laws = new HashMap<>();
  private final List<String> notes;
  private final List<Double> starts = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();

  /** Forecasts so many open days, of which the rest of a day that has begun is the first. */
  public ComingDays(History history, int days) {
    this.history = history;
    notes = new ArrayList<>(Notes.on(history));
    regressors = new Regressors(history.calendar, history.today);
    volumes = new VolumeModel(history.screening.days, history.calendar, regressors);
    var holidays = new ArrayList<LocalDate>();
    for (LocalDate date = history.today; laws.size() < days; date = date.plusDays(1)) {
      if (history.calendar.isOpen(date)) {
        add(date);
      }
      if (history.calendar.isHoliday(date) && history.calendar.isOpenWeekday(date)) {
        holidays.add(date);
      }
    }
    if (!holidays.isEmpty()) {
      String how =
          history.calendar.isOpen(holidays.get(0))
              ? "forecast like the past ones, which had calls"
              : "taken as closed";
      notes.add(Notes.count(holidays.size(), "coming holiday") + " " + how + Notes.list(holidays));
    }
  }

  private void add(LocalDate date) {
    HoursModel model = model(date.getDayOfWeek());
    int known = date.equals(history.today) ? history.slotsKnown : 0;
    if (known > model.slots[model.slots.length - 1]) {
      return;
    }
    DayLaw law = model.shape.predict(date, volumes.predict(date));
    laws.put(date, known > model.slots[0] ? givenToday(law, model) : law);
    addRows(date, known, law);
  }

  /** Fitted when first needed, since one day's forecast needs only its own. */
  private HoursModel model(DayOfWeek weekday) {
    for (OpeningHours hours : history.hours) {
      if (hours.weekdays.contains(weekday) && !models.containsKey(weekday)) {
        List<ScreenedDay> days =
            history.screening.days.stream()
                .filter(day -> hours.weekdays.contains(day.date().getDayOfWeek()))
                .toList();
        if (days.stream().noneMatch(day -> day.volume() > 0)) {
          throw new InputException(
              "the history has no usable day with the hours of " + Notes.weekdays(hours.weekdays));
        }
        var model = new HoursModel(days, volumes, regressors);
        hours.weekdays.forEach(like -> models.put(like, model));
      }
    }
    return Objects.requireNonNull(models.get(weekday));
  }

  private DayLaw givenToday(DayLaw law, HoursModel model) {
    CountedDay counted =
        Objects.requireNonNullElse(history.soFar, new CountedDay(history.today, history.slots));
    var today = new ScreenedDay(counted, model.slots, history.slotsKnown);
    today.expect(law.shares());
    today.screen(law.total(), history.screening.writesZeros);
    int lost = today.lostSlots(true) + today.lostSlots(false);
    if (lost > 0) {
      notes.add("left out: " + Notes.count(lost, "interval") + " of today, missing or an outage");
    }
    if (today.believedShare() == 0) {
      return law;
    }
    notes.add(
        history.today
            + " has begun, with "
            + Notes.count(Math.round(today.believedCalls()), "call")
            + " where "
            + Math.round(law.total() * today.believedShare())
            + " were expected; the forecast allows for that");
    volumes.observe(history.today, law.evidence(today));
    return law.given(today);
  }

  /** Walks through the date in elapsed time, so that a change of clocks adds or drops rows. */
  private void addRows(LocalDate date, int firstSlot, DayLaw law) {
    Slots slots = history.slots;
    // Starting a day early is safe whatever the zone's offset has been since the axis began.
    long time = Slots.wall(date.minusDays(1).atStartOfDay()) - Slots.wall(history.axis, 0);
    for (long wall = wall((double) time);
        !slots.date(wall).isAfter(date);
        wall = wall((double) time)) {
      long end = time + slots.left(wall);
      int slot = slots.slot(wall);
      if (slots.date(wall).equals(date) && slot >= firstSlot && law.placeOf(slot) >= 0) {
        starts.add((double) time);
        ends.add((double) end);
      }
      time = end;
    }
  }

  private long wall(double time) {
    return Slots.wall(history.axis, time);
  }

  /** The open slots of the coming days. */
  public Grid grid() {
    return Grid.of(
        starts.stream().mapToDouble(Double::doubleValue).toArray(),
        ends.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Each coming day, from its first slot in {@link #grid} to its last. */
  public Grid days() {
    Grid all = grid();
    int[] firsts =
        IntStream.rangeClosed(0, all.size())
            .filter(
                i ->
                    i == 0 || i == all.size() || !date(all.start(i)).equals(date(all.start(i - 1))))
            .toArray();
    return Grid.of(
        Arrays.stream(firsts, 0, firsts.length - 1).mapToDouble(all::start).toArray(),
        Arrays.stream(firsts, 1, firsts.length).mapToDouble(next -> all.end(next - 1)).toArray());
  }

  private LocalDate date(double time) {
    return history.slots.date(wall(time));
  }

  /** The calls that the first of the coming days had before the forecast starts. */
  public double callsSoFar() {
    return history.soFar == null || !laws.containsKey(history.today)
        ? 0
        : history.soFar.calls(0, history.slotsKnown);
  }

  /** The forecast for a span that lies within the coming days, and has some open time. */
  public Row between(double from, double to) {
    Slots slots = history.slots;
    var parts = new TreeMap<LocalDate, double[]>();
    double calls = 0;
    double work = 0;
    for (double time = from; time < to; ) {
      long wall = wall(time);
      double end = Math.min(to, Math.floor(time) + (double) slots.left(wall));
      LocalDate date = slots.date(wall);
      DayLaw law = Objects.requireNonNull(laws.get(date));
      int place = law.placeOf(slots.slot(wall));
      if (place >= 0) {
        HoursModel model = model(date.getDayOfWeek());
        double part = (end - time) / (double) slots.step();
        parts.computeIfAbsent(date, unused -> new double[model.slots.length])[place] += part;
        calls += part * law.calls(place);
        work += part * law.calls(place) * model.handleTimes[place];
      }
      time = end;
    }
    // A span across midnight takes the larger uncertainty of its two days.
    double logVariance = 0;
    for (var part : parts.entrySet()) {
      DayLaw law = Objects.requireNonNull(laws.get(part.getKey()));
      logVariance = Math.max(logVariance, law.logVariance(part.getValue()));
    }
    return new Row(calls, Math.min(MOST_CV, Math.sqrt(Math.expm1(logVariance))), work / calls);
  }

  public List<String> notes() {
    return notes;
  }

  /** The whole days of the history that had calls or should have had, oldest first. */
  public List<PastDay> pastDays() {
    SortedMap<LocalDate, PastDay> days = new TreeMap<>();
    for (ScreenedDay day : history.screening.days) {
      days.put(day.date(), new PastDay(day.date(), day.counted.total(), Optional.empty()));
    }
    history.screening.omitted.forEach(
        (date, why) -> {
          CountedDay day = history.wholeDays.get(date);
          days.put(date, new PastDay(date, day == null ? 0 : day.total(), Optional.of(why)));
        });
    return List.copyOf(days.values());
  }
}
