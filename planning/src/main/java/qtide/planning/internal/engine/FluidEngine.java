package qtide.planning.internal.engine;

import java.util.Objects;
import java.util.Optional;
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

/** Whitt's fluid model, with the true time laws. */
record FluidEngine(Settings settings) implements Engine {
  @Override
  public Optional<String> obstacle(Centre centre) {
    if (centre.volumeCv().max() > 0) {
      return Optional.of(
          "the method fluid has no randomness, so it cannot take an uncertain volume");
    }
    return unfollowed(centre).map(this::refusal);
  }

  /** A rule of the centre that the fluid model lacks. */
  static Optional<String> unfollowed(Centre centre) {
    if (centre.limitsLines() || centre.balk() > 0) {
      return Optional.of(SettingNames.setting(centre.limitsLines() ? "lines" : "balk"));
    }
    return centre.serviceLevelRule().countsShortAbandons()
        ? Optional.of(
            "a " + SettingNames.setting("service-level-rule") + " that counts short abandons")
        : Optional.empty();
  }

  String refusal(String rule) {
    return "the method "
        + settings.method().label()
        + " cannot follow "
        + rule
        + "; the method simulate can, and keeps the true time laws too";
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
