package qtide.planning;

import java.util.Map;
import qtide.limits.Limit;
import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;
import qtide.ratefunctions.Chain;
import qtide.ratefunctions.Run;
import qtide.ratefunctions.SteadyStart;
import qtide.ratefunctions.StepwiseSolver;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/** Where and how a queue's run starts. */
final class Beginning {
  private Beginning() {}

  /** The queue's chain, starting with so many callers in system and in orbit. */
  static Chain from(Map<String, Double> initial, CallQueue queue, Chain chain) {
    requireKnown(initial, queue);
    return initial.isEmpty() ? chain : chain.startingFrom(initial);
  }

  private static void requireKnown(Map<String, Double> initial, CallQueue queue) {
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

  static Run steady(StepwiseSolver solver, CallQueue queue, Chain chain, double time) {
    requireStable(queue, time, chain.blueprint().axis());
    return SteadyStart.of(solver, chain, time);
  }

  static boolean isStable(CallQueue queue, double time) {
    double load = queue.arrivalRate().at(time) * queue.meanHandleTime().at(time);
    boolean nobodyLeaves =
        queue.meanPatience().at(time) == Double.POSITIVE_INFINITY
            || queue.redials().probability() == 1;
    return !nobodyLeaves || load == 0 || load < queue.agents().at(time);
  }

  private static void requireStable(CallQueue queue, double time, TimeAxis axis) {
    if (!isStable(queue, time)) {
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

  /** The start of the history, or the last time in it at which the queue is empty. */
  static double time(Forecaster settings, CallQueue queue, Grid grid) {
    if (settings.history().isEmpty()) {
      return grid.from();
    }
    Grid history = settings.history().get();
    double start = history.from();
    if (settings.startsSteady() || !settings.initial().isEmpty()) {
      return start;
    }
    var run = QueueRun.start(settings.withMethod(Method.ADJUSTED), queue, start);
    for (int i = 0; i < history.size(); i++) {
      double next = i + 1 < history.size() ? history.start(i + 1) : grid.from();
      if (next > history.end(i)) {
        run.skipTo(history.end(i));
        start = run.skipTo(next) ? next : start;
      }
    }
    return start;
  }

  /** The start for the methods that need no chain. A steady one is reached by starting early. */
  static CallQueue.Start of(Forecaster settings, CallQueue queue, Grid grid) {
    double time = time(settings, queue, grid);
    if (settings.startsSteady()) {
      requireStable(queue, time, settings.axis());
      Chain chain = QueueChain.of(queue, settings.axis());
      return CallQueue.Start.empty(time - SteadyStart.settlingTime(Limit.ADJUSTED, chain, time));
    }
    Map<String, Double> initial = settings.initial();
    requireKnown(initial, queue);
    return new CallQueue.Start(
        time,
        initial.getOrDefault(QueueChain.SYSTEM, 0.0),
        initial.getOrDefault(QueueChain.ORBIT, 0.0));
  }

  /** The queue as it runs from {@link #of}: before a steady start, the first values hold. */
  static CallQueue warmedUp(Forecaster settings, CallQueue queue, Grid grid) {
    if (!settings.startsSteady()) {
      return queue;
    }
    double time = time(settings, queue, grid);
    return queue
        .withArrivalRate(queue.arrivalRate().since(time))
        .withAgents(queue.agents().since(time))
        .withMeanHandleTime(queue.meanHandleTime().since(time))
        .withMeanPatience(queue.meanPatience().since(time));
  }
}
