package qtide.cli.internal.report;

import java.util.List;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.Schedules;
import qtide.profiles.TimeAxis;
import qtide.scheduling.Assignment;
import qtide.scheduling.Assignments;
import qtide.scheduling.Schedule;

/**
 * The figures that {@code schedule.js} draws: those of a plan, and the shifts.
 *
 * @param planner the value of {@code --method}
 * @param shrinkage the share of the people at work who are off the phones
 */
public record SchedulePage(String planner, double shrinkage) implements Report.Page<Schedules> {
  @Override
  public JsonObject describe(Schedules schedules, TimeAxis axis) {
    Schedule schedule = schedules.chosen();
    int rows = schedule.plan().forecast().grid().size();
    var cover =
        new JsonObject()
            .column("people", rows, schedule::people)
            .column("need", rows, schedule::need)
            .column("erlang people", rows, schedules.erlangC()::people);
    return new StaffPage(planner, shrinkage)
        .describe(schedules.plans(), axis, "schedule", cover)
        .objects("shifts", shifts(schedule.assignments()))
        .objects("tours", tours(schedule.assignments()))
        .number("cycle", schedule.assignments().cycle().orElse(Double.NaN))
        .number("cost", schedule.cost())
        .number("erlangCost", schedules.erlangC().cost())
        .number("lowerBound", schedule.lowerBound().orElse(Double.NaN));
  }

  private static List<JsonObject> shifts(Assignments assignments) {
    return assignments.all().stream()
        .map(
            row ->
                new JsonObject()
                    .text("name", name(row))
                    .times("span", 2, i -> i == 0 ? row.start() : row.end())
                    .times("breakStarts", row.breaks().size(), row.breaks()::get)
                    .times(
                        "breakEnds",
                        row.breaks().size(),
                        i -> row.breaks().get(i) + row.shift().breaks().get(i).length())
                    .number("count", row.count())
                    .number("paid", row.paidHours()))
        .toList();
  }

  private static List<JsonObject> tours(Assignments assignments) {
    return assignments.tours().stream()
        .map(
            tour ->
                new JsonObject()
                    .text("team", tour.team().name())
                    .text("person", tour.person())
                    .texts("names", tour.shifts().stream().map(SchedulePage::name).toList())
                    .times("starts", tour.shifts().size(), i -> tour.shifts().get(i).start())
                    .times("ends", tour.shifts().size(), i -> tour.shifts().get(i).end()))
        .toList();
  }

  private static String name(Assignment row) {
    return row.shift().name() + row.group().map(group -> ", " + group).orElse("");
  }
}
