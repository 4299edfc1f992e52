package qtide.planning.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import qtide.planning.Measure;
import qtide.planning.Method;
import qtide.planning.internal.day.Pace;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.figures.DayFigures;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Doubts;
import qtide.planning.internal.trust.Ladder;
import qtide.planning.internal.trust.Series;
import qtide.planning.internal.trust.Solutions;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.QueueChain;

/** The ways to solve one queue, as {@link Ladder} asks for them. */
public record QueueSolutions(Problem problem) implements Solutions<DayFigures> {
  /**
   * Skew is poor when callers are patient and calls vary widely. The exact method on groups of long
   * calls is far better there, so it may take this many times the budget.
   */
  private static final double GROUPED_ALLOWANCE = 5;

  /** The mean queue stands for {@code asa}, which would cost as much again to check. */
  private static final List<Measure> CHECKED =
      List.of(
          Measure.SERVICE_LEVEL,
          Measure.P_WAIT,
          Measure.ABANDON_RATE,
          Measure.AVG_QUEUE,
          Measure.MEAN_SYSTEM,
          Measure.VAR_SYSTEM,
          Measure.MEAN_QUEUE,
          Measure.VAR_QUEUE,
          Measure.MEAN_ORBIT,
          Measure.VAR_ORBIT);

  @Override
  public Grid grid() {
    return problem.shown();
  }

  /** The exact method's settings if it fits. Under {@code auto}, long calls may go in groups. */
  Optional<Settings> exactly(Settings settings, double seconds) {
    Pace.require(problem);
    Settings exact = settings.withMethod(Method.EXACT);
    if (new ChainEngine(exact).isWithin(seconds, problem)) {
      return Optional.of(exact);
    }
    int size =
        settings.method() == Method.AUTO ? QueueChain.groupSize(problem.centre().servers()) : 1;
    Settings grouped = settings.groupedExact(size);
    double allowed = seconds < Ladder.FALLBACK_SECONDS ? GROUPED_ALLOWANCE * seconds : seconds;
    return size > 1 && new ChainEngine(grouped).isWithin(allowed, problem)
        ? Optional.of(grouped)
        : Optional.empty();
  }

  @Override
  public @Nullable DayFigures exact(Settings settings, double seconds) {
    try {
      Settings exact = exactly(settings, seconds).orElse(null);
      return exact == null
          ? null
          : solve(
              exact.group() > 1
                  ? exact.withBudget(Math.max(exact.budget(), 4 * GROUPED_ALLOWANCE))
                  : exact);
    } catch (InputException e) {
      // The other methods may not mind what the exact one refuses.
      return null;
    }
  }

  @Override
  public List<Method> closures() {
    return List.of(Method.SKEW, Method.ADJUSTED);
  }

  @Override
  public DayFigures solve(Settings settings) {
    return Engines.of(settings, problem).solve(problem);
  }

  @Override
  public int replicationsWithin(Settings settings, double seconds) {
    var simulator = new SimulatorEngine(settings);
    return simulator.follows(problem.centre())
        ? (int) Math.min(Ladder.MANY_REPLICATIONS, seconds / simulator.secondsEach(problem))
        : 0;
  }

  @Override
  public Method method(DayFigures day) {
    return day.method();
  }

  @Override
  public boolean isExact(DayFigures day) {
    return day.remarks().isClosureExact();
  }

  @Override
  public Remarks remarks(DayFigures day) {
    return day.remarks();
  }

  /** Where a column is undefined in either day, it takes the value of the second. */
  @Override
  public List<Series> series(DayFigures day, DayFigures otherwise) {
    return series(day, otherwise, "");
  }

  /** The same, with a suffix on each name. */
  public static List<Series> series(DayFigures day, DayFigures otherwise, String suffix) {
    var all = new ArrayList<Series>();
    for (Measure measure : CHECKED) {
      double[] values = new double[day.grid().size()];
      double[] errors = new double[values.length];
      double[] simulated = day.standardErrors().get(measure);
      if (day.measures().contains(measure)) {
        double[] own = day.column(measure);
        double[] other = otherwise.column(measure);
        for (int i = 0; i < values.length; i++) {
          values[i] = Double.isNaN(own[i]) || Double.isNaN(other[i]) ? other[i] : own[i];
          errors[i] = simulated == null || Double.isNaN(simulated[i]) ? 0 : simulated[i];
        }
      }
      double[] scales = Series.relative(measure.label(), values, errors).scales().clone();
      boolean isShare = Doubts.isShare(measure.label());
      for (int i = 0; i < values.length; i++) {
        scales[i] = isShare || Double.isNaN(values[i]) ? Series.SHARE_SCALE : scales[i];
      }
      all.add(new Series(measure.label() + suffix, values, errors, scales));
    }
    return all;
  }
}
