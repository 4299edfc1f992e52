package qtide.planning.fit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.optim.univariate.BrentOptimizer;
import org.hipparchus.optim.univariate.SearchInterval;
import org.hipparchus.optim.univariate.UnivariateObjectiveFunction;
import qtide.planning.fit.TimeSample.Cell;
import qtide.ratefunctions.times.TimeLaw;

/**
 * The censored likelihood of a sample, and the law of each family that maximises it. A time that
 * ended adds the chance of its cell, and one that was cut off the chance of lasting longer.
 */
final class Likelihood {
  private static final int MOST_STAGES = 100;
  private static final int MOST_STEPS = 600;

  /** A search that runs out of steps starts afresh from its best point, so many times in all. */
  private static final int MOST_STARTS = 4;

  /** A mean stays within e to this power of the exponential's, where the data leave it free. */
  private static final double LOG_RANGE = 9;

  private final List<Cell> cells;
  private final double scale;
  private final int mostSteps;
  private final Set<String> unconverged = new LinkedHashSet<>();

  /** The scale is the mean of the likeliest exponential. */
  Likelihood(List<Cell> cells, double scale) {
    this(cells, scale, MOST_STEPS);
  }

  Likelihood(List<Cell> cells, double scale, int mostSteps) {
    this.mostSteps = mostSteps;
    this.cells = cells;
    this.scale = scale;
  }

  /**
   * Whether every search for a law of this family ended by itself, and not at the limit of steps.
   */
  boolean converged(String family) {
    return !unconverged.contains(family);
  }

  /** The logarithm of the likelihood; minus infinity if the law rules out a time in the sample. */
  double of(TimeLaw law) {
    double sum = 0;
    for (Cell cell : cells) {
      if (cell.ended() > 0) {
        double before = cell.from() > 0 ? law.cumulativeHazard(cell.from()) : 0;
        double within = -Math.expm1(before - law.cumulativeHazard(cell.to()));
        sum += (double) cell.ended() * (Math.log(within) - before);
      }
      if (cell.cutOff() > 0 && cell.time() > 0) {
        // Rounding can put a caller who was served just in time on the very end of a law.
        double hazard = law.cumulativeHazard(cell.time());
        sum -=
            (double) cell.cutOff()
                * (Double.isFinite(hazard) ? hazard : law.cumulativeHazard(cell.from()));
      }
    }
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  TimeLaw uniform() {
    double least = cells.get(cells.size() - 1).time() / 2;
    return overMean(TimeLaw::uniform, Math.log(least / scale));
  }

  /** The likeliest with two stages or more. */
  TimeLaw erlang() {
    TimeLaw best = erlang(2);
    for (int stages = 3; stages <= MOST_STAGES; stages++) {
      TimeLaw next = erlang(stages);
      if (of(next) <= of(best)) {
        break;
      }
      best = next;
    }
    return best;
  }

  private TimeLaw erlang(int stages) {
    return overMean(mean -> TimeLaw.erlang(stages, mean), -LOG_RANGE);
  }

  /** Searches over the median and the spread, which the data settle apart from each other. */
  TimeLaw lognormal() {
    return likeliest(
        "lognormal",
        point -> {
          double variance = Math.exp(Math.max(-12, Math.min(2.5, point[1])));
          return TimeLaw.lognormal(mean(point[0]) * Math.exp(variance / 2), Math.expm1(variance));
        },
        -0.5,
        0);
  }

  /** A mixture has several peaks, so the search starts from a rare and a common quick branch. */
  TimeLaw hyperexponential() {
    Function<double[], TimeLaw> family =
        point -> {
          double share = 1 / (1 + Math.exp(-bounded(point[0])));
          double first = mean(point[1]);
          double second = mean(point[2]);
          return first < second
              ? TimeLaw.hyperexponential(share, first, second)
              : TimeLaw.hyperexponential(1 - share, second, first);
        };
    TimeLaw rare = likeliest("hyperexp", family, -2.5, -3, 0.2);
    TimeLaw common = likeliest("hyperexp", family, 1, -0.7, 1);
    return of(rare) >= of(common) ? rare : common;
  }

  private double mean(double logRatio) {
    return scale * Math.exp(bounded(logRatio));
  }

  private static double bounded(double value) {
    return Math.max(-LOG_RANGE, Math.min(LOG_RANGE, value));
  }

  private TimeLaw overMean(DoubleFunction<TimeLaw> family, double least) {
    double best =
        new BrentOptimizer(1e-9, 1e-7)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(x -> finite(family.apply(scale * Math.exp(x)))),
                GoalType.MAXIMIZE,
                new SearchInterval(least, Math.max(least, 0) + LOG_RANGE))
            .getPoint();
    return family.apply(scale * Math.exp(best));
  }

  private TimeLaw likeliest(String name, Function<double[], TimeLaw> family, double... start) {
    double[] best = start;
    for (int starts = 0; starts < MOST_STARTS; starts++) {
      // The checker says that a search has converged at its limit too, so the steps are counted.
      var search = new SimplexOptimizer(new SimpleValueChecker(-1, 1e-6, mostSteps));
      best =
          search
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(point -> finite(family.apply(point))),
                  GoalType.MAXIMIZE,
                  new InitialGuess(best),
                  new NelderMeadSimplex(start.length, 0.5))
              .getPoint();
      if (search.getIterations() < mostSteps) {
        return family.apply(best);
      }
    }
    unconverged.add(name);
    return family.apply(best);
  }

  /** The optimisers do arithmetic on what they are given. */
  private double finite(TimeLaw law) {
    return Math.max(of(law), -1e100);
  }
}
