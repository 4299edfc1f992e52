package qtide.planning.internal.inspect;

import java.util.List;
import java.util.stream.IntStream;
import qtide.exact.Simulation;
import qtide.planning.Method;
import qtide.planning.internal.chains.ChainRuns;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.day.Opening;
import qtide.planning.internal.day.Problem;
import qtide.planning.internal.day.VolumeFactors;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;

/** Makes the inspector of a chain or a queue, for settings that leave no choice of method. */
public final class Inspectors {
  private Inspectors() {}

  public static Inspector ofChain(Settings settings, Chain described, Grid grid) {
    var runs = new ChainRuns(settings, described, grid);
    Chain chain = runs.chain();
    double start = settings.history().orElse(grid).from();
    int states = chain.states().size();
    if (settings.method() != Method.SIMULATE) {
      return new StepInspector(
          settings,
          k -> runs.start(Solvers.of(settings), start),
          new double[] {1},
          IntStream.range(0, states).toArray());
    }
    Simulation simulation = runs.simulation(settings.replications());
    return new PathInspector(
        (stops, reader) -> simulation.forEachPath(chain, start, stops, reader),
        settings.replications(),
        start,
        states + chain.outputs().size(),
        states);
  }

  /** The states of a queue that are looked at. The stages of a fitted handle time are not. */
  public static List<String> statesOf(Centre centre) {
    return centre.queue().redials().occur()
        ? List.of(QueueChain.SYSTEM, QueueChain.ORBIT)
        : List.of(QueueChain.SYSTEM);
  }

  public static Inspector ofQueue(Settings settings, Problem problem) {
    return switch (settings.method()) {
      case EXACT, MARGINAL, SKEW, ADJUSTED, STANDARD -> followed(settings, problem);
      case SIMULATE ->
          new PathInspector(
              (stops, reader) ->
                  Opening.simulator(settings, problem, stops).forEachPath(settings.runs(), reader),
              settings.replications(),
              problem.start(),
              2,
              statesOf(problem.centre()).size());
      case AUTO, FLUID, DGA, TGA ->
          throw new InputException(
              "the method "
                  + settings.method().label()
                  + " gives no laws and no lagged covariances; exact, marginal, skew, adjusted,"
                  + " standard and simulate do");
    };
  }

  private static Inspector followed(Settings settings, Problem problem) {
    var volumes = new VolumeFactors(problem.centre(), false);
    Chain chain = Opening.chain(settings, problem.centre());
    return new StepInspector(
        settings,
        k -> Opening.run(settings, volumes.centres.get(k), problem.start()),
        volumes.chances,
        statesOf(problem.centre()).stream().mapToInt(name -> chain.state(name).index()).toArray());
  }
}
