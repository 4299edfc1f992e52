package qtide.cli.internal.summaries;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import qtide.cli.internal.output.Summary;
import qtide.cli.internal.output.TextFormat;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.profiles.TimeAxis;
import qtide.scheduling.Assignment;
import qtide.scheduling.Schedule;

/** Says what a team leader must tell whom, and what that gains. */
record RepairText(Summary summary, Optional<String> queue, TimeAxis axis) {

  void describe(Schedule before, Schedule after) {
    var told = new TreeMap<Double, Map<String, Integer>>();
    for (Assignment row : after.assignments().all()) {
      for (String change : row.changes()) {
        told.computeIfAbsent(row.start(), start -> new TreeMap<>())
            .merge(
                row.shift().name()
                    + row.group().map(group -> " (" + group + ")").orElse("")
                    + " from "
                    + axis.format(row.start())
                    + ": "
                    + change,
                row.count(),
                Integer::sum);
      }
    }
    int changes =
        told.values().stream()
            .flatMap(lines -> lines.values().stream())
            .mapToInt(Integer::intValue)
            .sum();
    say(
        "from "
            + axis.format(after.plan().forecast().grid().from())
            + ", as published: "
            + outcome(before));
    if (changes == 0) {
      say(
          after.byQueue().meetsTargets()
              ? "it holds its targets, so nothing changes"
              : "no change that the shifts allow would help; see extend and notice");
      return;
    }
    say("after " + Summary.count(changes, "change") + ": " + outcome(after));
    told.values()
        .forEach(lines -> lines.forEach((line, people) -> say("  " + people + " of " + line)));
  }

  private static String outcome(Schedule schedule) {
    Forecast rest = schedule.plan().forecast();
    double lowest =
        IntStream.range(0, rest.grid().size())
            .mapToDouble(i -> rest.get(Measure.SERVICE_LEVEL, i))
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    return (Double.isNaN(lowest)
            ? ""
            : "service level "
                + TextFormat.percent(rest.serviceLevel(), 1)
                + ", lowest "
                + TextFormat.percent(lowest, 1)
                + ", ")
        + Summary.count(Plans.missed(schedule.byQueue()).cardinality(), "interval")
        + " missed; all its shifts cost "
        + ScheduleSummary.rounded(schedule.assignments().cost());
  }

  private void say(String line) {
    summary.total(queue.map(name -> "queue \"" + name + "\": ").orElse("") + line);
  }
}
