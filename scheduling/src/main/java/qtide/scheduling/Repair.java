package qtide.scheduling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import qtide.planning.internal.objective.Assessment;
import qtide.planning.internal.objective.Sampling;
import qtide.planning.internal.objective.Shrinkage;
import qtide.planning.internal.operation.OperationFigures;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Steps;
import qtide.scheduling.internal.catalogue.Allowance;
import qtide.scheduling.internal.catalogue.Amendments;
import qtide.scheduling.internal.catalogue.Duty;
import qtide.scheduling.internal.catalogue.ShiftCatalogue;
import qtide.scheduling.internal.catalogue.ShiftGroup;
import qtide.scheduling.internal.catalogue.Timetable;
import qtide.scheduling.internal.cover.Covering;
import qtide.scheduling.internal.queue.Demand;
import qtide.scheduling.internal.queue.ScheduleEvaluator;
import qtide.scheduling.internal.search.ScheduleSearch;

/** Repairs a published schedule. Only days on which it falls short are changed. Not thread-safe. */
final class Repair {
  private final Scheduling terms;
  private final Published published;
  private final List<ShiftGroup> groups;
  private final List<String> notes = new ArrayList<>();
  private final List<Amendments.Row> rows;
  private final int[] people;
  private final ScheduleEvaluator rest;
  private final OperationFigures before;

  /**
   * Solves what is left of the schedule as it stands.
   *
   * @param earlier the profile's rows before those of {@code whole}
   */
  Repair(Scheduling terms, Published published, ScheduleEvaluator whole, Optional<Grid> earlier) {
    this.terms = terms;
    this.published = published;
    groups = Scheduling.groups(whole.operation().centre());
    List<String> names = groups.stream().map(group -> group.name().orElse("")).toList();
    rows =
        published.file.duties(published.profile, names, notes::add).stream()
            .map(duty -> row(duty, Math.max(0, names.indexOf(duty.group()))))
            .toList();
    List<Piecewise> atWork =
        IntStream.range(0, groups.size())
            .mapToObj(
                group ->
                    ShiftsFile.people(
                        rows.stream()
                            .filter(row -> row.group() == group)
                            .map(Amendments.Row::duty)
                            .toList(),
                        published.profile.grid()))
            .toList();
    ScheduleEvaluator later = fromNow(whole, earlier);
    Grid grid = later.grid();
    people =
        IntStream.range(0, later.operation().cells())
            .map(cell -> fewest(atWork.get(cell / grid.size()), grid, cell % grid.size()))
            .toArray();
    List<Piecewise> agents =
        IntStream.range(0, groups.size())
            .mapToObj(
                group ->
                    published.change.apply(
                        names.get(group),
                        atWork
                            .get(group)
                            .map(all -> Shrinkage.present((int) all, terms.shrinkage()))))
            .toList();
    rest =
        later.withAgents(
            (group, cells) -> {
              Piecewise more =
                  Steps.over(
                      Grid.span(grid.from() - 1, grid.from()).followedBy(grid),
                      i ->
                          i == 0
                              ? 0
                              : Shrinkage.present(
                                  cells[group * grid.size() + i - 1]
                                      - people[group * grid.size() + i - 1],
                                  terms.shrinkage()));
              return Steps.sum(List.of(agents.get(group), more), own -> own)
                  .map(all -> Math.max(0, Math.rint(1e6 * all) / 1e6));
            });
    before =
        rest.solve(
            rest.isSimulated()
                ? Sampling.TRIAL.settings(rest.objective(), 1)
                : rest.settings().withProgress(done -> {}),
            people);
  }

  private ScheduleEvaluator fromNow(ScheduleEvaluator whole, Optional<Grid> earlier) {
    Grid grid = whole.grid();
    TimeAxis axis = whole.settings().axis();
    int first =
        IntStream.range(0, grid.size())
            .filter(i -> grid.start(i) >= published.now - 1e-9 * grid.length(i))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        "nothing is left to repair at "
                            + axis.format(published.now)
                            + ": the last interval starts at "
                            + axis.format(grid.start(grid.size() - 1))));
    if (first > 0 && published.now < grid.end(first - 1) - 1e-9 * grid.length(first)) {
      notes.add(
          "the repair starts at " + axis.format(grid.start(first)) + ", with the next interval");
    }
    Grid past =
        first == 0
            ? earlier.orElse(null)
            : earlier
                .map(rows -> rows.followedBy(grid.slice(0, first)))
                .orElse(grid.slice(0, first));
    return whole
        .slice(first, grid.size())
        .with(whole.settings().withHistory(published.hasPast ? past : null));
  }

  private static int fewest(Piecewise people, Grid grid, int interval) {
    double fewest = Double.POSITIVE_INFINITY;
    for (double time = grid.start(interval);
        time < grid.end(interval);
        time = people.nextBreak(time)) {
      fewest = Math.min(fewest, people.at(time));
    }
    return (int) fewest;
  }

  /**
   * A row that was cut short may have lost its people to sickness, so it is neither extended nor
   * moved.
   */
  private Amendments.Row row(Duty duty, int group) {
    double length = duty.end() - duty.start();
    Shift kind =
        terms.shifts().stream()
            .filter(shift -> shift.name().equals(duty.shift()))
            .findFirst()
            .orElseGet(
                () -> {
                  notes.add(
                      published.file.name()
                          + ": the centre has no shift \""
                          + duty.shift()
                          + "\", so those rows stand, at a cost of 1 an hour");
                  return Shift.builder(duty.shift().isBlank() ? "unnamed" : duty.shift(), length)
                      .build();
                });
    var unused = new ArrayList<>(kind.breaks());
    var windows = new ArrayList<Shift.Break>();
    for (Duty.Pause pause : duty.breaks()) {
      double delay = pause.start() - duty.start();
      double lasts = pause.end() - pause.start();
      Shift.Break rule =
          unused.stream()
              .filter(own -> Math.abs(own.length() - lasts) < 1e-6 * lasts)
              .min(
                  Comparator.comparingDouble(
                      own -> Math.max(0, Math.max(own.from() - delay, delay - own.to()))))
              .orElse(new Shift.Break(lasts, delay, delay, true));
      unused.remove(rule);
      windows.add(rule);
    }
    Shift.Leeway all = kind.leeway();
    double beyond = length - kind.length();
    boolean isShort = beyond < -1e-6 * length;
    boolean isPlain = !isShort && beyond < 1e-6 * length && windows.equals(kind.breaks());
    var leeway =
        new Shift.Leeway(
            isShort ? beyond : all.extend(),
            all.leaveEarly(),
            isPlain ? all.notice() : Double.POSITIVE_INFINITY,
            all.overtimeCost());
    return new Amendments.Row(duty, group, kind, windows, leeway);
  }

  /**
   * A shifts file does not say who works next, so a team's shift keeps its start, and leaves rest
   * before any of the team's on a later date.
   */
  private Amendments.Row rested(Amendments.Row row) {
    Shift.Leeway leeway = row.leeway();
    Timetable timetable = rest.timetable();
    for (Team team : terms.teams()) {
      if (team.minRest() > 0 && team.shifts().contains(row.kind().name())) {
        double next =
            rows.stream()
                .map(Amendments.Row::duty)
                .filter(
                    duty ->
                        duty.start() > row.duty().end()
                            && team.shifts().contains(duty.shift())
                            && timetable.dayAt(duty.start()) > timetable.dayAt(row.duty().start()))
                .mapToDouble(Duty::start)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double room =
            Math.max(row.duty().end(), next - team.minRest())
                - row.duty().start()
                - row.kind().length();
        leeway =
            new Shift.Leeway(
                Math.min(leeway.extend(), room),
                leeway.leaveEarly(),
                Double.POSITIVE_INFINITY,
                leeway.overtimeCost());
      }
    }
    return new Amendments.Row(row.duty(), row.group(), row.kind(), row.windows(), leeway);
  }

  /** The cheapest repair that is found to meet the targets, or else the nearest. */
  Schedule search() {
    var assessment = new Assessment(rest.objective(), before, 0);
    Demand usual = Demand.ofErlang(rest, true);
    Demand bounds = Demand.least(rest);
    Amendments amendments =
        amendments(
            i ->
                IntStream.range(0, assessment.goals().size())
                        .anyMatch(goal -> assessment.misses(goal, i))
                    || cells(i).anyMatch(cell -> people[cell] < bounds.least(cell)));
    ShiftCatalogue catalogue = amendments.catalogue();
    return schedule(
        amendments,
        usual,
        catalogue.options().isEmpty()
            ? new ScheduleSearch.Found(catalogue.given(), before)
            : ScheduleSearch.search(
                usual, catalogue, bounds, Allowance.ANY, terms.effort(), rest.settings()::report));
  }

  /** The cheapest repair that covers each interval's need by Erlang A or C. */
  Schedule cover(boolean withPatience) {
    Demand needs = Demand.ofErlang(rest, withPatience);
    Amendments amendments =
        amendments(i -> cells(i).anyMatch(cell -> people[cell] < needs.least(cell)));
    return schedule(
        amendments,
        needs,
        new ScheduleSearch.Found(
            Covering.cheapest(amendments.catalogue(), needs, terms.effort()), null));
  }

  private IntStream cells(int interval) {
    return IntStream.iterate(
        interval, cell -> cell < people.length, cell -> cell + rest.grid().size());
  }

  private Amendments amendments(IntPredicate isShort) {
    Timetable timetable = rest.timetable();
    Set<Long> days =
        IntStream.range(0, timetable.size())
            .filter(isShort)
            .mapToObj(i -> timetable.dayAt(timetable.start(i)))
            .collect(Collectors.toSet());
    return new Amendments(
        timetable,
        groups,
        terms.shifts().stream()
            .filter(shift -> ShiftCatalogue.isBought(shift, terms.teams()))
            .toList(),
        rows.stream().map(this::rested).toList(),
        i -> days.contains(timetable.dayAt(timetable.start(i))),
        people,
        published.now);
  }

  private Schedule schedule(Amendments amendments, Demand needs, ScheduleSearch.Found found) {
    ShiftCatalogue catalogue = amendments.catalogue();
    int[] after = catalogue.people(found.counts());
    Schedule was =
        Scheduling.judged(
            rest, people, before, assignments(amendments, catalogue.given()), needs, null);
    return Scheduling.judged(
            rest,
            after,
            Arrays.equals(after, people) ? before : found.confirmed(),
            assignments(amendments, found.counts()),
            needs,
            null)
        .repairing(was)
        .noting(notes.stream().distinct().toList());
  }

  private Assignments assignments(Amendments amendments, int[] counts) {
    var all = new ArrayList<Assignment>();
    List<Assignment> bought =
        amendments.read(
            counts,
            (row, is) -> {
              var taken = new ArrayList<Shift.Break>();
              for (int k = 0; k < is.breaks().size(); k++) {
                double delay = is.breaks().get(k).start() - is.start();
                taken.add(
                    new Shift.Break(
                        row.windows().get(k).length(),
                        delay,
                        delay,
                        row.windows().get(k).isPaid()));
              }
              Shift worked = row.kind().asWorked(is.end() - is.start(), taken);
              if (!is.isEcho() && is.count() > 0) {
                all.add(
                    new Assignment(
                        worked,
                        groups.get(row.group()).name(),
                        is.start(),
                        is.breaks().stream().map(Duty.Pause::start).toList(),
                        is.count(),
                        is.count() * rest.timetable().hours(worked.paidTime()),
                        is.count() * amendments.cost(row, is.start(), is.end()),
                        changes(row.duty(), is)));
              }
            });
    all.addAll(bought);
    return new Assignments(all, List.of(), rest.timetable(), rest.operation().hasGroups(), true);
  }

  private List<String> changes(Duty was, Duty is) {
    var changes = new ArrayList<String>();
    if (is.start() != was.start()) {
      changes.add("start at " + clock(is.start()) + " and not " + clock(was.start()));
    }
    for (int k = 0; k < is.breaks().size() && is.start() == was.start(); k++) {
      if (!is.breaks().get(k).equals(was.breaks().get(k))) {
        changes.add(
            "take the "
                + clock(was.breaks().get(k).start())
                + " break at "
                + clock(is.breaks().get(k).start()));
      }
    }
    double due = is.start() + was.end() - was.start();
    if (Math.abs(is.end() - due) > 1e-6 * (is.end() - is.start())) {
      changes.add(
          (is.end() > due ? "stay until " : "leave at ")
              + clock(is.end())
              + " and not "
              + clock(due));
    }
    return changes;
  }

  private String clock(double time) {
    return rest.timetable().clock(time);
  }
}
