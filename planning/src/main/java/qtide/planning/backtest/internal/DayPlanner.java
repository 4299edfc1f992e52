package qtide.planning.backtest.internal;

import java.util.List;
import java.util.function.Function;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.planning.centre.SkillSettings;
import qtide.planning.internal.objective.Objective;
import qtide.planning.skills.SkillForecast;
import qtide.planning.skills.SkillPlan;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.skills.AgentGroup;
import qtide.ratefunctions.skills.CallType;
import qtide.ratefunctions.skills.SkillCentre;

/**
 * How a backtest staffs a centre, and has it take real calls. Every list of profiles has one for
 * each queue, in the order of the histories, and all on one grid. Thread-safe.
 *
 * @param search makes Qtide's plan
 */
public record DayPlanner(
    CentreSettings centre, List<Profile> histories, Function<Objective, SkillPlan> search) {
  /** After this many mean handle or redial times, hardly a caller is left. */
  private static final double MEAN_TIMES = 8;

  private Objective objective(
      CentreSettings settings, List<Profile> queues, Forecaster forecaster) {
    SkillSettings own = settings.skills(histories);
    return own.planner(forecaster).brief(own.centre(queues, Profile::grid)).objective();
  }

  /** With a constant rate in each row, whatever Qtide's plan assumes. */
  private Objective inRows(List<Profile> queues, Forecaster forecaster) {
    return objective(centre.with(CentreKey.INTERPOLATE, "constant"), queues, forecaster);
  }

  /** What is asked for over the whole history. */
  public Objective objective(Forecaster settings) {
    return objective(centre, histories, settings);
  }

  /**
   * The seconds over which callers carry over, so that days which are closer than this bear on each
   * other. It is infinite if a backlog waits through closed time.
   */
  double reach(List<Profile> expected, Forecaster settings) {
    double reach = 0;
    SkillCentre all = objective(centre, expected, settings).operation().centre();
    for (CallType type : all.calls()) {
      CallQueue queue = type.centre().queue();
      double redial = queue.redials().occur() ? queue.redials().meanTime() : 0;
      reach =
          Math.max(
              reach,
              type.centre().closed() == ClosedTime.WAIT
                  ? Double.POSITIVE_INFINITY
                  : type.answerWithin(settings.answerWithin())
                      + MEAN_TIMES
                          * Math.max(
                              redial,
                              all.isNetwork()
                                  ? all.longestService() / 2
                                  : queue.meanHandleTime().max()));
    }
    return reach;
  }

  /** Qtide's plan for a forecast. */
  Promise plan(List<Profile> expected, Forecaster settings) {
    Objective asked = objective(centre, expected, settings);
    SkillPlan plan = search.apply(asked.with(Objective.lean(asked.settings(), asked.targets())));
    Forecast all = plan.forecast().together();
    return new Promise(
        plan.forecast().centre().groups().stream().map(AgentGroup::agents).toList(),
        all.figures().intervals(),
        all.method(),
        plan.meetsTargets(),
        plan.scopes().values().stream()
            .flatMap(scope -> scope.forecast().warnings().stream())
            .distinct()
            .toList());
  }

  /** Erlang C's plan for a forecast, with what the formula promises. */
  Promise erlangC(List<Profile> expected, Forecaster settings) {
    return ErlangPromise.of(inRows(expected, settings));
  }

  /**
   * What each queue gets from the agents of each group.
   *
   * @param settings a forecaster that is {@linkplain Forecaster#replayingCounts replaying counts}
   */
  List<Forecast> replay(List<Profile> counted, List<Piecewise> agents, Forecaster settings) {
    SkillCentre queues = inRows(counted, settings).operation().centre();
    SkillForecast day =
        SkillForecast.of(
            settings, queues.withAgents(group -> agents.get(queues.indexOfGroup(group.name()))));
    return queues.calls().stream().map(type -> day.queue(type.name())).toList();
  }
}
