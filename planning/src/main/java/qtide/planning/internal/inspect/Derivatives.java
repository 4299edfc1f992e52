package qtide.planning.internal.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.ChainSeries;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.figures.Remarks;
import qtide.planning.internal.settings.Settings;
import qtide.planning.internal.trust.Series;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.Table;
import qtide.ratefunctions.Moments;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.Trajectory;
import qtide.ratefunctions.internal.runs.Inspectable;

/**
 * The derivatives of a chain's means and variances in a parameter.
 *
 * <p>Each is a central difference between two chains. A limit integrates that difference beside its
 * own equations, which linearises them and keeps it under the same error control. A simulation
 * needs a long step to show through its noise.
 */
public final class Derivatives {
  // As shares of the parameter.
  private static final double STEP = 1e-4;
  private static final double SIMULATED_STEP = 0.05;

  /** Slopes over two steps that differ by more than this share have a jump between them. */
  private static final double SMOOTH = 0.02;

  private final Settings settings;
  private final Parameter parameter;
  private final Grid grid;
  private final Remarks remarks;

  public Derivatives(Settings settings, Parameter parameter, Grid grid, Remarks remarks) {
    this.settings = settings;
    this.parameter = parameter;
    this.grid = grid;
    this.remarks = remarks;
  }

  /** The columns {@code d_mean_S} and {@code d_var_S}, and then any standard errors. */
  public Table table() {
    double value = parameter.value();
    boolean simulates = settings.method() == Method.SIMULATE;
    double step = (simulates ? SIMULATED_STEP : STEP) * (value == 0 ? 1 : Math.abs(value));
    List<Series> slopes;
    if (value != Math.rint(value)) {
      slopes = between(value - step, value + step);
    } else {
      slopes = atWholeValue(value, step, simulates);
    }
    Table.Builder table = Table.builder();
    slopes.forEach(slope -> table.numbers("d_" + slope.name(), slope.values()));
    if (simulates) {
      slopes.forEach(slope -> table.numbers("se_d_" + slope.name(), slope.errors()));
    }
    return table.build();
  }

  /** A whole value may be a count or a threshold, between whose values the chain has no slope. */
  private List<Series> atWholeValue(double value, double step, boolean simulates) {
    double wholeStep = simulates ? Math.max(1, Math.rint(step)) : 1;
    // A rate may not be negative, so at zero the difference is to one side.
    double below = value == 0 ? 0 : 1;
    try {
      if (!simulates || Math.abs(value) < 10) {
        List<Series> slopes = between(value - below * step, value + step);
        if (simulates || agree(slopes, between(value - below * 2 * step, value + 2 * step))) {
          return slopes;
        }
      }
    } catch (InputException needsWholeValue) {
      return between(value - below * wholeStep, value + wholeStep, true);
    }
    return between(value - below * wholeStep, value + wholeStep, true);
  }

  private static boolean agree(List<Series> some, List<Series> others) {
    for (int f = 0; f < some.size(); f++) {
      double size = Arrays.stream(some.get(f).values()).map(Math::abs).max().orElseThrow();
      for (int i = 0; i < some.get(f).values().length; i++) {
        if (Math.abs(some.get(f).values()[i] - others.get(f).values()[i]) > SMOOTH * size + 1e-4) {
          return false;
        }
      }
    }
    return true;
  }

  private List<Series> between(double low, double high) {
    return between(low, high, settings.method() == Method.SIMULATE);
  }

  private List<Series> between(double low, double high, boolean isLongStep) {
    var lower = new ChainRuns(settings, parameter.chainAt().apply(low), grid);
    var upper = new ChainRuns(settings, parameter.chainAt().apply(high), grid);
    if (lower.chain().states().size() != upper.chain().states().size()) {
      throw new InputException(
          parameter.name() + " sets the number of states, so it has no derivative");
    }
    List<Trajectory> paths =
        settings.method() == Method.SIMULATE
            ? List.of(
                lower.simulate(settings.replications()), upper.simulate(settings.replications()))
            : sideBySide(lower, upper, (high - low) / Math.max(Math.abs(low), Math.abs(high)));
    List<Series> from = ChainSeries.ofMoments(lower.chain(), paths.get(0));
    List<Series> to = ChainSeries.ofMoments(upper.chain(), paths.get(1));
    var slopes = new ArrayList<Series>();
    for (int f = 0; f < from.size(); f++) {
      double[] values = new double[grid.size()];
      double[] errors = new double[grid.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = (to.get(f).values()[i] - from.get(f).values()[i]) / (high - low);
        errors[i] = Math.hypot(to.get(f).errors()[i], from.get(f).errors()[i]) / (high - low);
      }
      slopes.add(Series.relative(from.get(f).name(), values, errors));
    }
    if (isLongStep) {
      remarks.note(
          "the derivatives are differences between "
              + parameter.name()
              + " = "
              + Decimals.format(low)
              + " and "
              + Decimals.format(high));
    }
    return slopes;
  }

  private List<Trajectory> sideBySide(ChainRuns lower, ChainRuns upper, double spread) {
    double start = settings.history().orElse(grid).from();
    var first = (Inspectable) lower.start(Solvers.of(settings), start);
    var second = (Inspectable) upper.start(Solvers.of(settings), start);
    var below = new ArrayList<Moments>();
    var above = new ArrayList<Moments>();
    for (int i = 0; i < grid.size(); i++) {
      Inspectable.Twins both = first.advanceBeside(second, grid.end(i), spread);
      below.add(both.own());
      above.add(both.twin());
      settings.report((i + 1.0) / grid.size());
    }
    return List.of(new Trajectory(grid, below, List.of()), new Trajectory(grid, above, List.of()));
  }
}
