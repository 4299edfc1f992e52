package qtide.planning.internal.engine;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import qtide.limits.fluid.internal.FluidRun;
import qtide.limits.fluid.internal.FluidWaits;
import qtide.limits.fluid.internal.Observer;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.Rule;

/** Whitt's fluid model, with the true time laws. */
record FluidEngine(Settings settings) implements Engine {
  /** A fluid is the same however its arrivals are bunched. */
  @Override
  public Set<Rule> rules() {
    return EnumSet.of(
        Rule.HANDLE_TIME_LAW,
        Rule.PATIENCE_LAW,
        Rule.FIXED_PATIENCE,
        Rule.REDIALS,
        Rule.ARRIVAL_SCV,
        Rule.FINISH_CALLS,
        Rule.BACKLOG_WAITS,
        Rule.CONCURRENCY,
        Rule.AVAILABILITY,
        Rule.ANSWERED_ONLY);
  }

  @Override
  public DayFigures solve(Problem problem) {
    Findings found = follow(problem, new FluidWaits(settings.answerWithin()));
    found.remarks.warn(
        "fluid has no randomness: nobody waits unless the load exceeds the agents, so its service"
            + " figures hold only in clear overload");
    if (!problem.centre().hasPoissonArrivals()) {
      found.remarks.note(
          SettingNames.setting("arrival-scv")
              + " changes nothing in fluid; dga and tga add its noise");
    }
    return found.figures(settings, Method.FLUID.label());
  }

  /** Runs the fluid past an observer, which completes its totals. */
  Findings follow(Problem problem, Observer observer) {
    Centre centre = problem.centre();
    FluidRun.Totals totals =
        FluidRun.follow(
            Opening.warmedUp(settings, centre, problem.start()),
            problem.grid(),
            Opening.state(settings, centre, problem.start()),
            observer);
    var found = new Findings(problem);
    found.take(totals.intervals()::get, i -> Objects.requireNonNull(totals.gaps().get(i)));
    found.measures.add(Measure.HEAD_WAIT);
    return found;
  }
}
