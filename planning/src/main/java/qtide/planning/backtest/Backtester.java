package qtide.planning.backtest;

import java.util.List;
import org.jspecify.annotations.Nullable;
import qtide.planning.Forecast;
import qtide.planning.Forecaster;
import qtide.planning.Measure;
import qtide.planning.Plan;
import qtide.planning.Planner;
import qtide.planning.Targets;
import qtide.planning.backtest.internal.Caveats;
import qtide.planning.backtest.internal.DayPlanner;
import qtide.planning.backtest.internal.DaysAhead;
import qtide.planning.backtest.internal.PlannedDay;
import qtide.planning.backtest.internal.Replays;
import qtide.planning.centre.CentreSettings;
import qtide.planning.internal.objective.Objective;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.planning.internal.settings.Progress;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.staffing.StaffedOperation;
import qtide.planning.skills.SkillPlan;
import qtide.planning.volumes.Volumes;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Profile;
import qtide.ratefunctions.queue.Centre;

/**
 * Forecasts each of a history's last days from earlier days only, staffs it, and replays its real
 * counts by simulation. Immutable.
 *
 * <pre>{@code
 * Backtest test = Backtester.of(centre, Forecaster.using(Method.AUTO)).run(history, 20);
 * double delivered = test.total(Approach.QTIDE).delivered();
 * }</pre>
 */
public final class Backtester {
  /** The most days that are tested at once. */
  public static final int MOST_DAYS = 366;

  /** The shares of a typical run's time, for its progress. The replays take the rest. */
  private static final double FORECASTING = 0.1;

  private static final double PLANNING = 0.75;

  /** How a planner staffs a day, such as {@code Planner::search} or {@code Planner::erlangA}. */
  public interface Search {
    Plan plan(Planner planner, Centre centre, Grid grid);
  }

  private final CentreSettings centre;
  private final Forecaster forecaster;
  private final Volumes volumes;
  private final @Nullable Search search;

  /** NaN for the history's own rows. */
  private final double step;

  /** Zero for as many as the size of a day calls for. */
  private final int replays;

  private Backtester(
      CentreSettings centre,
      Forecaster forecaster,
      Volumes volumes,
      @Nullable Search search,
      double step,
      int replays) {
    this.centre = centre;
    this.forecaster = forecaster;
    this.volumes = volumes;
    this.search = search;
    this.step = step;
    this.replays = replays;
  }

  /**
   * The centre's settings give its rules and targets. The forecaster gives the method that judges
   * plans, the seed, the threads and the listener for progress.
   */
  public static Backtester of(CentreSettings centre, Forecaster forecaster) {
    return new Backtester(centre, forecaster, Volumes.defaults(), null, Double.NaN, 0);
  }

  /** Forecasts with these holidays, and tests no day that ends after {@link Volumes#asOf}. */
  public Backtester withVolumes(Volumes other) {
    return new Backtester(centre, forecaster, other, search, step, replays);
  }

  /** Makes Qtide's plans in another way than by {@link Planner#search}. */
  public Backtester planningBy(Search other) {
    return new Backtester(centre, forecaster, volumes, other, step, replays);
  }

  /** Plans in intervals of this length, which must be a whole number of the history's rows. */
  public Backtester inStepsOf(double seconds) {
    if (!(seconds > 0)) {
      throw new InputException("the step must be above zero");
    }
    return new Backtester(centre, forecaster, volumes, search, seconds, replays);
  }

  /** Replays each day so many times. By default it is replayed for about a million calls. */
  public Backtester withReplications(int count) {
    if (count < 2) {
      throw new InputException("a simulation needs at least 2 replications, not " + count);
    }
    return new Backtester(centre, forecaster, volumes, search, step, count);
  }

  /**
   * Tests the last whole days on which a queue was open.
   *
   * @throws InputException if fewer than so many have two weeks of history before them
   */
  public Backtest run(Profile history, int days) {
    return run(List.of(history), days);
  }

  /** Tests the queues of a centre with skills, as one. Its plans are always searched for. */
  public Backtest run(List<Profile> histories, int days) {
    if (!centre.hasSkills() && histories.size() > 1) {
      throw new InputException("the centre has no [[calls]] and no [[groups]]");
    }
    var operation = new DayPlanner(centre, histories, this::plan);
    if (days < 1 || days > MOST_DAYS) {
      throw new InputException("the days must be from 1 to " + MOST_DAYS + ", not " + days);
    }
    Forecaster settings = centre.applyTo(forecaster, histories.get(0).axis());
    // A fault in the settings is found before any day is forecast.
    Targets targets = operation.objective(settings).alone(0);
    double shrinkage = centre.shrinkage();
    var progress = new Progress(settings.settings(), 1);
    var ahead =
        new DaysAhead(
            histories, volumes, step, days, settings.withProgress(progress.part(FORECASTING)));
    List<PlannedDay> plans =
        PlannedDay.of(ahead, operation, settings.withProgress(progress.part(PLANNING)));
    var replayer = new Replays(histories, operation, replays, shrinkage);
    List<TestedDay> tested =
        replayer.of(plans, settings.withProgress(progress.part(1 - FORECASTING - PLANNING)));
    return new Backtest(
        tested,
        targets,
        shrinkage > 0,
        Caveats.on(histories, ahead, plans, replayer.describe(plans, settings)));
  }

  private SkillPlan plan(Objective objective) {
    Operation operation = objective.operation();
    if (search == null || operation.hasGroups()) {
      return new SkillPlan(objective, StaffedOperation.search(objective));
    }
    Settings settings = objective.settings();
    Forecaster judge =
        centre
            .applyTo(forecaster, settings.axis())
            .withThreads(settings.threads())
            .withProgress(settings::report);
    Forecast day =
        search
            .plan(
                centre.planner(judge).skippingAsa(), operation.queue(0).centre(), operation.grid())
            .forecast();
    return new SkillPlan(
        objective,
        new StaffedOperation(
            operation.staffed(i -> day.get(Measure.AGENTS, i)),
            OnePool.split(operation, day.figures()),
            null));
  }
}
