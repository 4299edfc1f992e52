package qtide.exact.stationary;

import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.times.PhaseFit;
import qtide.ratefunctions.times.PhaseType;

/**
 * The chain of M/Ph/n+M with two phases. A level is a number in system. Within it, a state is the
 * number of calls in the phase with the lesser load, which keeps to a narrow window; moves that
 * would leave the window stop at its edge. States are numbered from the bottom of the window.
 */
final class TwoPhaseLevels {
  /** The window reaches this many standard deviations either way. */
  private static final double REACH = 6.5;

  /** Hears of a move out of a state. */
  interface Moves {
    void add(int toState, double rate);
  }

  private final SteadyQueue queue;
  private final PhaseType phases;
  private final int agents;
  private final int counted;
  private final int other;
  private final int windowStart;
  private final int windowEnd;

  TwoPhaseLevels(SteadyQueue queue) {
    this.queue = queue;
    phases = PhaseFit.of(queue.handleTime()).phaseType();
    agents = (int) queue.agents();
    counted = phases.load(0) <= phases.load(1) ? 0 : 1;
    other = 1 - counted;
    double mean = phases.load(counted) * Math.min(agents, queue.load());
    windowStart = (int) Math.max(0, mean - REACH * Math.sqrt(mean));
    windowEnd = (int) Math.min(agents, mean + REACH * Math.sqrt(mean) + 10);
  }

  int agents() {
    return agents;
  }

  double abandonRate() {
    return 1 / queue.patience().mean();
  }

  /** Levels below this one are too rare to count. */
  int bottom() {
    double busy = Math.min(agents, queue.load());
    return (int) Math.max(windowStart, busy - (REACH + 1) * Math.sqrt(busy));
  }

  int states(int level) {
    return Math.min(level, windowEnd) - windowStart + 1;
  }

  /** Whether a change of phase within a level leads to a higher state. */
  boolean phaseChangesRaise() {
    return counted == 1;
  }

  void arrivals(int level, int state, Moves moves) {
    if (level >= agents) {
      moves.add(state, queue.arrivalRate());
    } else {
      startCall(level + 1, state, queue.arrivalRate(), moves);
    }
  }

  void phaseChanges(int level, int state, Moves moves) {
    double rate = inPhase(0, level, state) * phases.rate(0) * phases.routing(0, 1);
    int to = inWindow(level, phaseChangesRaise() ? state + 1 : state - 1);
    if (rate > 0 && to != state) {
      moves.add(to, rate);
    }
  }

  /** Ends of calls and abandonments. */
  void departures(int level, int state, Moves moves) {
    for (int phase = 0; phase < 2; phase++) {
      double rate = inPhase(phase, level, state) * phases.rate(phase) * phases.exit(phase);
      int left = phase == counted ? state - 1 : state;
      if (level > agents) {
        startCall(level - 1, left, rate, moves);
      } else {
        moves.add(inWindow(level - 1, left), rate);
      }
    }
    if (level > agents) {
      moves.add(state, (level - agents) * abandonRate());
    }
  }

  private void startCall(int level, int state, double rate, Moves moves) {
    moves.add(inWindow(level, state + 1), rate * phases.initial(counted));
    moves.add(inWindow(level, state), rate * phases.initial(other));
  }

  private int inPhase(int phase, int level, int state) {
    return phase == counted ? windowStart + state : Math.min(level, agents) - windowStart - state;
  }

  private int inWindow(int level, int state) {
    return Math.max(0, Math.min(states(level) - 1, state));
  }
}
