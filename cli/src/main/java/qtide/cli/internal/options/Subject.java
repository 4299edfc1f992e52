package qtide.cli.internal.options;

import java.util.function.Function;
import qtide.planning.Comparison;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.inspect.Inspection;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.queue.Centre;

/** One queue of a profile, or a model's chain on it, ready to be solved. */
public sealed interface Subject {
  Inspection forecast(Forecaster settings);

  /** A parameter of the model. */
  Parameter parameter(String name);

  Comparison compare(Forecaster settings, Method against);

  record OfQueue(Centre centre, Grid grid) implements Subject {
    @Override
    public Inspection forecast(Forecaster settings) {
      return Inspection.of(settings, centre, grid);
    }

    @Override
    public Parameter parameter(String name) {
      throw new InputException("this is for a parameter of a --model");
    }

    @Override
    public Comparison compare(Forecaster settings, Method against) {
      return Comparison.of(settings, centre, grid, against);
    }
  }

  record OfChain(Chain chain, Grid grid, Function<String, Parameter> parameters)
      implements Subject {
    @Override
    public Inspection forecast(Forecaster settings) {
      return Inspection.of(settings, chain, grid);
    }

    @Override
    public Parameter parameter(String name) {
      return parameters.apply(name);
    }

    @Override
    public Comparison compare(Forecaster settings, Method against) {
      return Comparison.of(settings, chain, grid, against);
    }
  }
}
