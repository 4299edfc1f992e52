package qtide.planning.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import qtide.planning.Forecast;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.engine.ChainEngine;
import qtide.planning.internal.engine.QueueSolutions;
import qtide.planning.internal.engine.SimulatorEngine;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Ladder;
import qtide.planning.internal.trust.Series;
import qtide.planning.sweep.Sweep.Trial;
import qtide.profiles.ComputationException;
import qtide.profiles.InputException;

/**
 * As {@link Sweep}, on the built-in queue. An error of 0.03 in a share of callers counts as 10%.
 * The benchmarks compile this too.
 */
public final class QueueSweep {
  public static final String WITHOUT_EXACT = " without exact";

  private static final List<Measure> SHARES =
      List.of(Measure.SERVICE_LEVEL, Measure.P_WAIT, Measure.OCCUPANCY);

  private static final int REPLICATIONS = 2000;

  private final long seed;
  private final RandomCentre made;
  private final DayFigures truth;

  /** The centre of one seed, with up to about so many agents. */
  public QueueSweep(long seed, double mostAgents) {
    this.seed = seed;
    made = new RandomCentre(seed, mostAgents);
    truth = new ChainEngine(made.settings.withMethod(Method.EXACT)).solve(made.problem);
  }

  /** Each limit with its check, which may be kept from the exact method as on a large centre. */
  public List<Trial> limits(boolean mayBeExact) {
    var trials = new ArrayList<Trial>();
    for (Method limit : List.of(Method.STANDARD, Method.ADJUSTED, Method.SKEW)) {
      Settings settings = made.settings.withMethod(limit);
      trials.add(judge(limit, mayBeExact, ladder(settings, mayBeExact)::checked));
    }
    return trials;
  }

  public Trial auto(boolean mayBeExact) {
    return judge(Method.AUTO, mayBeExact, ladder(made.settings, mayBeExact)::auto);
  }

  /** The most standard errors by which a mean or a service level of auto is from a simulation's. */
  public double autoFromSimulation() {
    DayFigures auto = ladder(made.settings, true).auto();
    Settings simulating = made.settings.withMethod(Method.SIMULATE).withReplications(REPLICATIONS);
    var simulated =
        new Forecast(new SimulatorEngine(simulating).solve(made.problem), simulating.axis());
    // The two differ in how they count a caller who hangs up on a fraction of an agent.
    List<Measure> measures =
        made.kind.equals("fractional")
            ? List.of(Measure.MEAN_SYSTEM)
            : List.of(Measure.MEAN_SYSTEM, Measure.SERVICE_LEVEL);
    double most = 0;
    for (Measure measure : measures) {
      for (int i = 0; i < auto.grid().size(); i++) {
        double gap = Math.abs(auto.get(measure, i) - simulated.get(measure, i));
        // What no replication saw has no standard error, yet may be as likely as one of them.
        most =
            Math.max(most, gap / Math.max(simulated.standardError(measure, i), 1.0 / REPLICATIONS));
      }
    }
    return most;
  }

  private Ladder<DayFigures> ladder(Settings settings, boolean mayBeExact) {
    return new Ladder<>(new QueueSolutions(made.problem), settings, mayBeExact);
  }

  private Trial judge(Method asked, boolean mayBeExact, Supplier<DayFigures> run) {
    String method = asked.label() + (mayBeExact ? "" : WITHOUT_EXACT);
    DayFigures day;
    try {
      day = run.get();
    } catch (InputException | ComputationException e) {
      return new Trial(seed, made.kind, method, "none", Double.NaN, true, true);
    }
    List<Series> right = new QueueSolutions(made.problem).series(truth, truth);
    List<Series> found = new QueueSolutions(made.problem).series(day, truth);
    double error = 0;
    for (int f = 0; f < right.size(); f++) {
      for (int i = 0; i < day.grid().size(); i++) {
        error = Math.max(error, right.get(f).distance(found.get(f), i));
      }
    }
    boolean warned = !day.remarks().warnings().isEmpty();
    return new Trial(seed, made.kind, method, day.method().label(), error, warned, possible(day));
  }

  /** Nothing is negative, no share is over 1, and the callers fit on the lines. */
  private boolean possible(DayFigures day) {
    boolean possible = true;
    for (int i = 0; i < day.grid().size(); i++) {
      for (Measure measure : day.measures()) {
        double value = day.get(measure, i);
        possible &= !(value < -1e-9) || measure == Measure.COV_SYSTEM_ORBIT;
        possible &= !(value > (SHARES.contains(measure) ? 1 : Double.MAX_VALUE));
      }
      double present = day.get(Measure.MEAN_SYSTEM, i);
      possible &= present <= made.problem.centre().lines() + 1e-9;
      possible &= day.get(Measure.MEAN_QUEUE, i) <= present + 1e-9;
    }
    return possible;
  }
}
