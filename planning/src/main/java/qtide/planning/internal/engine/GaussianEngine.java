package qtide.planning.internal.engine;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import qtide.limits.internal.gaussian.GaussianLimit;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.internal.IntervalTotals;
import qtide.ratefunctions.queue.internal.Level;
import qtide.ratefunctions.queue.internal.Ratio;
import qtide.ratefunctions.queue.internal.Rule;

/** The Gaussian limit around the fluid model. The settings name its direct or truncated form. */
record GaussianEngine(Settings settings) implements Engine {
  /** The chance of being on the other side of the agents from the fluid, at which it misleads. */
  private static final double NEAR_CRITICAL = 0.005;

  /** With fewer agents than this, the waits are far from Gaussian wherever there is a queue. */
  private static final double FEW_AGENTS = 30;

  private static final double NO_QUEUE = 0.01;

  /** The theorem needs exponential handle times, and patience with a density. */
  @Override
  public Set<Rule> rules() {
    return EnumSet.of(
        Rule.PATIENCE_LAW,
        Rule.ARRIVAL_SCV,
        Rule.FINISH_CALLS,
        Rule.BACKLOG_WAITS,
        Rule.CONCURRENCY,
        Rule.AVAILABILITY,
        Rule.ANSWERED_ONLY);
  }

  @Override
  public DayFigures solve(Problem problem) {
    Method method = settings.method();
    Centre centre = Opening.warmedUp(settings, problem.centre(), problem.start());
    var limit = new GaussianLimit(centre, method == Method.TGA, settings.answerWithin());
    Findings found = new FluidEngine(settings).follow(problem, limit);
    found.measures.add(Measure.VAR_HEAD_WAIT);
    var nearCritical = new BitSet();
    var fewAgents = new BitSet();
    for (int i = 0; i < found.intervals.size(); i++) {
      IntervalTotals interval = found.intervals.get(i);
      nearCritical.set(i, limit.chanceOfWrongSide(interval) > NEAR_CRITICAL);
      fewAgents.set(
          i, interval.get(Level.SERVERS) < FEW_AGENTS && Ratio.AVG_QUEUE.of(interval) > NO_QUEUE);
    }
    warn(
        "the load is near critical, and this limit holds only in clear overload or underload",
        nearCritical,
        problem,
        found.remarks);
    warn(
        "callers wait for few agents, and this limit holds only for many",
        fewAgents,
        problem,
        found.remarks);
    UnevenArrivals.warn(method, problem, settings.axis(), found.intervals, found.remarks);
    return found.figures(settings, method.label());
  }

  private void warn(String cause, BitSet intervals, Problem problem, Remarks remarks) {
    if (!intervals.isEmpty()) {
      remarks.warn(
          settings.method().label()
              + " cannot be trusted in "
              + Remarks.spans(intervals, problem.shown(), settings.axis())
              + ": "
              + cause
              + ". Use the method auto or simulate");
    }
  }
}
