package qtide.cli.internal.summaries;

import qtide.scheduling.Schedule;

/** A queue's schedule, and the one that covers Erlang C beside it. */
public record Schedules(Schedule chosen, Schedule erlangC) {
  public Plans plans() {
    return new Plans(chosen.byQueue(), erlangC.byQueue());
  }
}
