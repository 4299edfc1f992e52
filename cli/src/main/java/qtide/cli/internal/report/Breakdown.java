package qtide.cli.internal.report;

import java.util.List;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;

/**
 * The figures that {@code breakdown.js} adds to any page: each group and queue of an operation that
 * has them.
 */
record Breakdown(SkillForecast forecast, TimeAxis axis) {
  private List<String> queues() {
    return ForecastText.hasGroups(forecast)
        ? forecast.centre().calls().stream().map(CallType::name).toList()
        : List.of();
  }

  /** Adds each queue's totals to those of some intervals. */
  JsonObject totals(JsonObject totals, int first, int last) {
    return totals.objects(
        "queues",
        queues().stream()
            .map(name -> ForecastPage.totals(forecast.queue(name).slice(first, last), axis))
            .toList());
  }

  /** Completes a page with its columns, its method and its remarks. */
  JsonObject finish(JsonObject page, JsonObject columns) {
    int rows = forecast.grid().size();
    List<String> groups =
        queues().isEmpty()
            ? List.of()
            : forecast.centre().groups().stream().map(AgentGroup::name).toList();
    for (int k = 0; k < groups.size(); k++) {
      String group = groups.get(k);
      columns
          .column("agents " + k, rows, i -> forecast.agents(group, i))
          .column("occupancy " + k, rows, i -> forecast.occupancy(group, i));
    }
    List<Forecast> all =
        forecast.centre().calls().stream().map(type -> forecast.queue(type.name())).toList();
    for (int k = 0; k < queues().size(); k++) {
      Forecast queue = all.get(k);
      for (Measure measure : List.of(Measure.CALLS, Measure.SERVICE_LEVEL, Measure.ABANDON_RATE)) {
        columns.column(measure.label() + " " + k, rows, i -> queue.get(measure, i));
      }
    }
    return page.texts("groups", groups)
        .texts("queues", queues())
        .object("columns", columns)
        .text("rule", ForecastPage.rule(all.get(0)))
        .text(
            "method", String.join(" and ", all.stream().map(Forecast::method).distinct().toList()))
        .texts("notes", all.stream().flatMap(queue -> queue.notes().stream()).distinct().toList())
        .texts(
            "warnings",
            all.stream().flatMap(queue -> queue.warnings().stream()).distinct().toList());
  }
}
