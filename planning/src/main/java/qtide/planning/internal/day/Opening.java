package qtide.planning.internal.day;

import java.util.Map;
import qtide.exact.calls.CallSimulator;
import qtide.limits.Limit;
import qtide.planning.internal.chains.Solvers;
import qtide.planning.internal.settings.Settings;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.QueueChain;

/** The state in which a queue's run starts: empty, from given counts, or steady. */
public final class Opening {
  private Opening() {}

  /** The queue's chain, starting with the callers in system and in orbit that the settings give. */
  public static Chain chain(Settings settings, Centre centre) {
    requireKnown(settings.initial(), centre.queue());
    Chain chain = emptyChain(settings, centre);
    return settings.initial().isEmpty() ? chain : chain.startingFrom(settings.initial());
  }

  static Chain emptyChain(Settings settings, Centre centre) {
    return QueueChain.of(centre, settings.axis(), settings.group());
  }

  /** A run of the queue's chain by the settings' method, at its start. */
  public static Run run(Settings settings, Centre centre, double time) {
    Stations queue = Stations.of(settings, centre);
    return run(settings, queue, queue.chain(), time);
  }

  static Run run(Settings settings, Stations stations, Chain chain, double time) {
    StepwiseSolver solver = Solvers.of(settings);
    if (!settings.startsSteady()) {
      return solver.start(
          settings.initial().isEmpty() ? chain : chain.startingFrom(settings.initial()), time);
    }
    for (Centre centre : stations.centres()) {
      requireStable(centre, time, settings.axis());
    }
    return SteadyStart.of(solver, chain, time);
  }

  /** A simulator that starts as the settings say, and reports on a grid. */
  public static CallSimulator simulator(Settings settings, Problem problem, Grid grid) {
    var simulator = CallSimulator.of(warmedUp(settings, problem.centre(), problem.start()), grid);
    return (settings.replaysCounts() ? simulator.replayingCounts() : simulator)
        .startingFrom(state(settings, problem.centre(), problem.start()))
        .answeringWithin(settings.answerWithin());
  }

  /** The start for the methods that need no chain. A steady one is reached by starting early. */
  public static CallQueue.Start state(Settings settings, Centre centre, double time) {
    if (settings.startsSteady()) {
      requireStable(centre, time, settings.axis());
      Chain chain = emptyChain(settings, centre);
      return CallQueue.Start.empty(time - SteadyStart.settlingTime(Limit.ADJUSTED, chain, time));
    }
    Map<String, Double> initial = settings.initial();
    requireKnown(initial, centre.queue());
    return new CallQueue.Start(
        time,
        initial.getOrDefault(QueueChain.SYSTEM, 0.0),
        initial.getOrDefault(QueueChain.ORBIT, 0.0));
  }

  /** The centre as it runs from {@link #state}: before a steady start, the first values hold. */
  public static Centre warmedUp(Settings settings, Centre centre, double time) {
    if (!settings.startsSteady()) {
      return centre;
    }
    return centre.withEach(function -> function.since(time));
  }

  /** Whether the rates of one time lead to a steady state. */
  public static boolean isStable(Centre centre, double time) {
    CallQueue queue = centre.servers();
    double load = queue.arrivalRate().at(time) * queue.meanHandleTime().at(time);
    boolean givesUp = queue.redials().probability() < 1;
    boolean isBounded =
        queue.meanPatience().at(time) < Double.POSITIVE_INFINITY || centre.limitsLines();
    double joining = givesUp ? load * (1 - centre.balk()) : load;
    return (givesUp && isBounded)
        || joining == 0
        || joining < Math.min(queue.agents().at(time), centre.lines());
  }

  public static void requireStable(Centre centre, double time, TimeAxis axis) {
    if (!isStable(centre, time)) {
      CallQueue queue = centre.queue();
      double load = queue.arrivalRate().at(time) * queue.meanHandleTime().at(time);
      throw new InputException(
          "there is no steady state at "
              + axis.format(time)
              + ": the load is "
              + Decimals.format(load)
              + " for "
              + Decimals.format(queue.agents().at(time))
              + " agents, and nobody gives up. Start empty, or from given counts");
    }
  }

  static void requireKnown(Map<String, Double> initial, CallQueue queue) {
    for (String name : initial.keySet()) {
      if (name.equals(QueueChain.ORBIT) && !queue.redials().occur()) {
        throw new InputException("the queue starts with an orbit, but has no redials");
      }
      if (!name.equals(QueueChain.ORBIT) && !name.equals(QueueChain.SYSTEM)) {
        throw new InputException(
            "the queue has no state \"" + name + "\"; it has system and orbit");
      }
    }
  }
}
