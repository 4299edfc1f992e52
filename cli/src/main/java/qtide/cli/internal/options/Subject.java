package qtide.cli.internal.options;

import qtide.planning.Comparison;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.Result;
import qtide.profiles.Grid;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.Centre;

/** One queue of a profile, or a model's chain on it, ready to be solved. */
public sealed interface Subject {
  Result forecast(Forecaster settings);

  Comparison compare(Forecaster settings, Method against);

  record OfQueue(Centre centre, Grid grid) implements Subject {
    @Override
    public Result forecast(Forecaster settings) {
      return settings.forecast(centre, grid);
    }

    @Override
    public Comparison compare(Forecaster settings, Method against) {
      return Comparison.of(settings, centre, grid, against);
    }
  }

  record OfChain(Chain chain, Grid grid) implements Subject {
    @Override
    public Result forecast(Forecaster settings) {
      return settings.forecast(chain, grid);
    }

    @Override
    public Comparison compare(Forecaster settings, Method against) {
      return Comparison.of(settings, chain, grid, against);
    }
  }
}
