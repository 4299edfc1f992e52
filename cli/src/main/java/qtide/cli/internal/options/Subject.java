package qtide.cli.internal.options;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import qtide.planning.Comparison;
import qtide.planning.Forecaster;
import qtide.planning.Method;
import qtide.planning.inspect.Inspection;
import qtide.planning.internal.operation.OnePool;
import qtide.planning.internal.operation.Operation;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Parameter;
import qtide.ratefunctions.queue.Centre;

/** An operation of a profile, or a model's chain on it, ready to be solved. */
public sealed interface Subject {
  Inspection inspect(Forecaster settings);

  /** A parameter of the model. */
  Parameter parameter(String name);

  Comparison compare(Forecaster settings, Method against, List<Method> limits);

  record OfOperation(Operation operation) implements Subject {
    @Override
    public Inspection inspect(Forecaster settings) {
      return Inspection.of(
          settings, onlyQueue("--distribution, --lag and --sensitivity are"), operation.grid());
    }

    @Override
    public Parameter parameter(String name) {
      throw new InputException("this is for a parameter of a --model");
    }

    @Override
    public Comparison compare(Forecaster settings, Method against, List<Method> limits) {
      if (!operation.hasGroups()) {
        return Comparison.of(
            settings, OnePool.pooled(operation), operation.grid(), against, limits);
      }
      // The marginal closure is the one that a network's forecast takes.
      return Comparison.of(
          settings,
          operation.centre(),
          against,
          limits.equals(Comparison.USUAL_LIMITS)
              ? Stream.concat(limits.stream(), Stream.of(Method.MARGINAL)).toList()
              : limits);
    }

    private Centre onlyQueue(String what) {
      if (operation.hasGroups()) {
        throw new InputException(
            what
                + " for one queue, and this centre "
                + (operation.isNetwork() ? "is a network" : "has skills in its [[groups]]"));
      }
      return OnePool.pooled(operation);
    }
  }

  record OfChain(Chain chain, Grid grid, Function<String, Parameter> parameters)
      implements Subject {
    @Override
    public Inspection inspect(Forecaster settings) {
      return Inspection.of(settings, chain, grid);
    }

    @Override
    public Parameter parameter(String name) {
      return parameters.apply(name);
    }

    @Override
    public Comparison compare(Forecaster settings, Method against, List<Method> limits) {
      return Comparison.of(settings, chain, grid, against, limits);
    }
  }
}
