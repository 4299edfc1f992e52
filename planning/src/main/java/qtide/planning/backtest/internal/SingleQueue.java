package qtide.planning.backtest.internal;

import java.util.List;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.Targets;
import qtide.planning.backtest.Backtester.Search;
import qtide.planning.centre.CentreKey;
import qtide.planning.centre.CentreSettings;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;

/** One queue with agents of its own. */
public record SingleQueue(CentreSettings centre, Search search) implements Operation {
  /** After this many mean handle or redial times, hardly a caller is left. */
  private static final double MEAN_TIMES = 8;

  @Override
  public List<Targets> targets(Forecaster settings) {
    return List.of(centre.planner(settings).brief().targets());
  }

  @Override
  public double reach(List<Profile> expected, Forecaster settings) {
    return reach(centre.unstaffed(expected.get(0)), settings.answerWithin());
  }

  static double reach(Centre unstaffed, double threshold) {
    if (unstaffed.closed() == ClosedTime.WAIT) {
      return Double.POSITIVE_INFINITY;
    }
    CallQueue queue = unstaffed.queue();
    double redial = queue.redials().occur() ? queue.redials().meanTime() : 0;
    return threshold + MEAN_TIMES * Math.max(redial, queue.meanHandleTime().max());
  }

  @Override
  public Staffing plan(List<Profile> expected, Forecaster settings) {
    Profile queue = expected.get(0);
    Plan plan =
        search.plan(centre.planner(settings).skippingAsa(), centre.unstaffed(queue), queue.grid());
    Forecast promise = plan.forecast();
    return new Staffing(
        List.of(Rows.steps(queue.grid(), i -> promise.get(Measure.AGENTS, i))),
        promise.figures().intervals(),
        promise.method(),
        plan.missed().isEmpty() && plan.missedDays().isEmpty(),
        promise.warnings());
  }

  @Override
  public Staffing erlangC(List<Profile> expected, Forecaster settings) {
    Profile queue = expected.get(0);
    return ErlangPromise.of(
        centre.planner(settings).brief(), settings, inRows(queue), queue.grid());
  }

  @Override
  public List<Forecast> replay(List<Profile> counted, List<Piecewise> agents, Forecaster settings) {
    Profile queue = counted.get(0);
    return List.of(settings.forecast(inRows(queue).withAgents(agents.get(0)), queue.grid()));
  }

  @Override
  public boolean isFractional(Forecaster settings) {
    return centre.planner(settings).brief().parts() > 1;
  }

  /** The centre with a constant rate in each row, whatever Qtide's plan assumes. */
  private Centre inRows(Profile queue) {
    return centre.with(CentreKey.INTERPOLATE, "constant").unstaffed(queue);
  }
}
