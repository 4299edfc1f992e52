package qtide.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Station.Fate;

/**
 * The callers at a declared station along one path, in order of arrival. It hears each jump of the
 * station's state, draws which caller made it, and times every wait up to its first answer.
 */
final class WaitingLine {
  private final Station station;
  private final int number;
  private final RandomGenerator random;

  /** Those behind the first {@link #settled}. */
  private final List<Caller> waiting = new ArrayList<>();

  /** The callers at the front who have been answered once, or whose waits do not count. */
  private long settled;

  /**
   * One who has not been answered.
   *
   * @param fates those of the interval of arrival, or null outside the grid
   * @param fraction the part of a server that is enough for this caller
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared on purpose, and never compared.
  private record Caller(double arrival, double @Nullable [] fates, double fraction) {}

  /** The line of the declared station with this number. */
  WaitingLine(Station station, int number, RandomGenerator random) {
    this.station = station;
    this.number = number;
    this.random = random;
  }

  int state() {
    return station.state().index();
  }

  /** How many wait, which is the work of removing one. */
  int length() {
    return waiting.size();
  }

  void restart(double[] state) {
    waiting.clear();
    settled = (long) state[state()];
  }

  /** Hears a jump. The fates of any arrivals go to {@code fates}, whenever they are settled. */
  void jump(int size, double time, double @Nullable [] fates) {
    for (int i = 0; i < size; i++) {
      waiting.add(new Caller(time, fates, random.nextDouble()));
      answer(time);
      add(fates, Fate.ARRIVED, 1);
      add(fates, Fate.DELAYED, waiting.isEmpty() ? 0 : 1);
    }
    if (size < 0) {
      leave(time);
    }
  }

  /** Answers those for whom there is a server now. */
  void answer(double time) {
    while (!waiting.isEmpty()
        && (double) settled + waiting.get(0).fraction < station.servers().at(time)) {
      answerFirst(time);
    }
  }

  private void answerFirst(double time) {
    Caller caller = waiting.remove(0);
    settled++;
    double wait = time - caller.arrival;
    add(caller.fates, Fate.SERVED, 1);
    add(caller.fates, Fate.WAIT, wait);
    add(caller.fates, Fate.SERVED_IN_TIME, wait <= station.answerWithin() ? 1 : 0);
  }

  /** One of those in service finishes, or one of those behind them hangs up. */
  private void leave(double time) {
    double busy = busy(time);
    double finishing = busy / station.meanService().at(time);
    boolean isServed = random.nextDouble() * leavingRate(time) < finishing;
    double position =
        isServed ? random.nextDouble() * busy : busy + random.nextDouble() * (count() - busy);
    long place = (long) Math.min(position, count() - 1);
    if (place >= settled && isServed) {
      answerFirst(time);
    }
    if (place < settled) {
      settled--;
    } else {
      waiting.remove((int) (place - settled));
    }
    answer(time);
  }

  /**
   * Follows those who still wait. Nobody who comes later can pass them, so the rest of the chain
   * stops.
   */
  void finish(double from) {
    for (double time = from; time < Double.POSITIVE_INFINITY; ) {
      answer(time);
      if (waiting.isEmpty()) {
        return;
      }
      double change = station.nextBreak(time);
      double next = time + random.nextExponential() / leavingRate(time);
      time = Math.min(next, change);
      if (next < change) {
        leave(time);
      }
    }
  }

  private double count() {
    return (double) settled + waiting.size();
  }

  private double busy(double time) {
    return Math.min(count(), station.servers().at(time));
  }

  private double leavingRate(double time) {
    double busy = busy(time);
    return busy / station.meanService().at(time)
        + (count() - busy) / station.meanPatience().at(time);
  }

  private void add(double @Nullable [] fates, Fate fate, double amount) {
    if (fates != null) {
      fates[fate.at(number)] += amount;
    }
  }
}
