package qtide.cli.internal.report;

import java.util.List;
import java.util.stream.IntStream;
import qtide.cli.internal.output.JsonObject;
import qtide.cli.internal.summaries.ForecastText;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.skills.SkillForecast;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.queue.internal.Count;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Routes;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * The figures that {@code breakdown.js} adds to any page: each group and queue of an operation that
 * has them.
 */
record Breakdown(SkillForecast forecast, TimeAxis axis) {
  private static final List<Measure> OF_STATIONS =
      List.of(
          Measure.VISITS,
          Measure.AGENTS,
          Measure.MEAN_SYSTEM,
          Measure.P05_SYSTEM,
          Measure.P95_SYSTEM,
          Measure.STAY,
          Measure.STAY_LEVEL);

  private List<String> queues() {
    return ForecastText.hasGroups(forecast)
        ? forecast.centre().calls().stream().map(CallType::name).toList()
        : List.of();
  }

  /** Adds each queue's totals to those of some intervals. */
  JsonObject totals(JsonObject totals, int first, int last) {
    return totals.objects(
        "queues",
        queues().stream().map(name -> totals(forecast.queue(name).slice(first, last))).toList());
  }

  private JsonObject totals(Forecast queue) {
    JsonObject totals = ForecastPage.totals(queue, axis);
    IntervalTotals all = queue.figures().all();
    return !forecast.centre().isNetwork()
        ? totals
        : totals
            .number("visits", all.get(Count.OFFERED))
            .number("served", all.get(Count.ANSWERED))
            .number("stay", queue.stay())
            .number("stay_level", queue.stayLevel());
  }

  /** Each station, with the shares who go on to the others. */
  private List<JsonObject> stations() {
    SkillCentre centre = forecast.centre();
    Routes routes = centre.routes();
    return IntStream.range(0, centre.isNetwork() ? routes.size() : 0)
        .mapToObj(
            from ->
                new JsonObject()
                    .flag("isAmple", centre.calls().get(from).isAmple())
                    .column("then", routes.size(), to -> routes.share(from, to)))
        .toList();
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
      for (Measure measure : forecast.centre().isNetwork() ? OF_STATIONS : List.<Measure>of()) {
        columns.column("station " + measure.label() + " " + k, rows, i -> queue.get(measure, i));
      }
    }
    return page.texts("groups", groups)
        .texts("queues", queues())
        .objects("stations", stations())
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
