package qtide.planning.internal.day;

import qtide.profiles.Decimals;
import qtide.profiles.Grid;
import qtide.profiles.InputException;
import qtide.ratefunctions.queue.CallQueue;

/**
 * Refuses times so short that no method of the chain could follow them. Each takes a step or more
 * for every handle time that passes, however few calls there are.
 */
public final class Pace {
  // About half a minute of work, and a hundredth of a second for each interval.
  private static final double MOST_STEPS = 1e7;
  private static final double STEPS_PER_INTERVAL = 3e3;

  private Pace() {}

  public static void require(Problem problem) {
    CallQueue queue = problem.centre().queue();
    Grid grid = problem.grid();
    double handleTimes = 0;
    for (int i = 0; i < grid.size(); i++) {
      handleTimes += grid.length(i) / queue.meanHandleTime().average(grid.start(i), grid.end(i));
    }
    if (handleTimes > MOST_STEPS + STEPS_PER_INTERVAL * grid.size()) {
      throw new InputException(
          "the intervals last "
              + Decimals.format(Math.rint(handleTimes / 1e6))
              + " million handle times, which is too many to follow step by step. Check the unit of"
              + " the handle time; if it is right, simulate the day, or take each interval as"
              + " steady");
    }
  }
}
