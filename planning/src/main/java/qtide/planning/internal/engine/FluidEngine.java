package qtide.planning.internal.engine;

import java.util.Optional;
import qtide.limits.fluid.FluidDay;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ShiftEnd;

/** Whitt's fluid model, with the true time laws. */
record FluidEngine(Settings settings) implements Engine {
  @Override
  public Optional<String> obstacle(Centre centre) {
    if (centre.volumeCv().max() > 0) {
      return Optional.of(
          "the method fluid has no randomness, so it cannot take an uncertain volume");
    }
    return unfollowed(centre)
        .map(
            rule ->
                "the method fluid cannot follow "
                    + rule
                    + "; the method simulate can, and keeps the true time laws too");
  }

  private static Optional<String> unfollowed(Centre centre) {
    if (centre.shiftEnd() == ShiftEnd.FINISH) {
      return Optional.of(SettingNames.setting("shift-end") + " finish");
    }
    if (centre.limitsLines() || centre.balk() > 0) {
      return Optional.of(SettingNames.setting(centre.limitsLines() ? "lines" : "balk"));
    }
    if (centre.concurrency().max() > 1) {
      return Optional.of(SettingNames.setting("concurrency"));
    }
    return centre.serviceLevelRule().countsShortAbandons()
        ? Optional.of(
            "a " + SettingNames.setting("service-level-rule") + " that counts short abandons")
        : Optional.empty();
  }

  @Override
  public DayFigures solve(Problem problem) {
    Centre centre = problem.centre();
    Grid grid = problem.grid();
    FluidDay day =
        FluidDay.solve(
            Opening.warmedUp(settings, centre, problem.start()).queue(),
            grid,
            Opening.state(settings, centre, problem.start()),
            settings.answerWithin());
    var found = new Findings(problem);
    found.take(day::totals, day::after);
    found.measures.add(Measure.HEAD_WAIT);
    found.remarks.warn(
        "fluid has no randomness: nobody waits unless the load exceeds the agents, so its service"
            + " figures hold only in clear overload");
    return found.figures(Method.FLUID, Method.FLUID.label());
  }
}
