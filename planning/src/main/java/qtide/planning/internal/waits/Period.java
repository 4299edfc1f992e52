package qtide.planning.internal.waits;

import org.jspecify.annotations.Nullable;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.QueueChain;

/**
 * A period of constant agents n, service rate mu and abandonment rate theta, seen by a caller who
 * waits. Not thread-safe.
 *
 * <p>With m callers waiting ahead, the caller moves up at rate {@code n mu + m theta}, hangs up at
 * rate theta, and is answered on moving up from m = 0. The chances of each step telescope, so an
 * answer has the chance {@code n mu / (n mu + (m + 1) theta)}. Given an answer, the wait is a sum
 * of exponential times with the rates {@code n mu + j theta}, for j from 1 to m + 1. Those are the
 * steps of a linear birth process taken in reverse, whose count at any time is negative binomial.
 */
final class Period {
  /** Keeps exp(-rate * time) well inside the range of a double. */
  private static final double MAX_MOVES_AT_ONCE = 400;

  final double end;
  final double agents;
  final double handleTime;

  /** The rate at which all agents together finish calls. */
  final double capacity;

  final double theta;

  private final CallQueue queue;
  private final double speed;
  private final double waiting;
  final double threshold;
  private @Nullable Period next;

  // By place, if the period lasted for ever.
  private double[] answered = new double[0];
  private double[] waited = new double[0];
  private double[] inTime = new double[0];

  /**
   * Times that are not exponential are taken as exponential with the rates of the moment.
   *
   * @param speed the rate of completions, as a multiple of what the mean handle time implies
   * @param waiting a typical length of the queue
   */
  Period(CallQueue queue, double time, double threshold, double speed, double waiting) {
    this.speed = speed;
    this.waiting = waiting;
    this.queue = queue;
    this.threshold = threshold;
    agents = queue.agents().at(time);
    handleTime = queue.meanHandleTime().at(time);
    capacity = speed * agents / handleTime;
    theta = QueueChain.hangUpRate(queue, time, waiting);
    end =
        Math.min(
            queue.agents().nextBreak(time),
            Math.min(queue.meanHandleTime().nextBreak(time), queue.meanPatience().nextBreak(time)));
  }

  Period next() {
    if (next == null) {
      next = new Period(queue, end, threshold, speed, waiting);
    }
    return next;
  }

  /**
   * Adds what would become of callers, by place, if the period never ended.
   *
   * @param elapsed how long they have waited already
   * @param sign 1, or -1 to take it back
   */
  void addFate(double[] callers, int places, double elapsed, double sign, Outcome sum) {
    if (places > answered.length) {
      tabulate(places + places / 2);
    }
    double[] within = elapsed == 0 ? inTime : within(threshold - elapsed, places);
    double reached = 0;
    double wait = 0;
    double soon = 0;
    for (int m = 0; m < places; m++) {
      reached += callers[m] * answered[m];
      wait += callers[m] * waited[m];
      soon += callers[m] * within[m];
    }
    sum.answered += sign * reached;
    sum.waited += sign * (wait + elapsed * reached);
    sum.inTime += sign * soon;
  }

  private void tabulate(int places) {
    answered = new double[places];
    waited = new double[places];
    double meanWait = 0;
    for (int m = 0; m < places && capacity > 0; m++) {
      double stay = 1 / (capacity + (m + 1) * theta);
      meanWait += stay;
      answered[m] = capacity * stay;
      waited[m] = answered[m] * meanWait;
    }
    inTime = within(threshold, places);
  }

  /** Given an answer, the moves made by a time are negative binomial; m + 1 are needed. */
  private double[] within(double time, int places) {
    double[] chances = new double[places];
    double exposure = theta == 0 ? time : -Math.expm1(-theta * time) / theta;
    double logScale = -(capacity + theta) * time;
    double scale = Math.exp(logScale);
    double mass = 1;
    double more = 1;
    for (int m = 0; m < places && time > 0 && more > 1e-14; m++) {
      more -= mass * scale;
      chances[m] = answered[m] * Math.max(0, more);
      mass *= (capacity + (m + 1) * theta) * exposure / (m + 1);
      if (mass > 1e100) {
        logScale += Math.log(mass);
        scale = Math.exp(logScale);
        mass = 1;
      }
    }
    return chances;
  }

  /** Whether anyone in the first places could still be waiting after a time. */
  boolean canOutlast(int places, double time) {
    return theta * time < 23 && capacity * time < places + 6 * Math.sqrt(places) + 18;
  }

  /**
   * Moves callers up for a time, in place, and drops those who are answered or hang up. The kernel
   * is the chance of no event, followed by exp(g D), where D moves everyone up one place at its
   * rate and g = (exp(theta t) - 1) / theta. Horner's rule sums that series.
   */
  void moveUp(double[] callers, int places, double time) {
    double fastest = capacity + places * theta;
    int parts = (int) Math.ceil(fastest * time / MAX_MOVES_AT_ONCE);
    double span = time / parts;
    double growth = theta == 0 ? span : Math.expm1(theta * span) / theta;
    int terms = (int) Math.min(places - 1, fastest * span + 6 * Math.sqrt(fastest * span) + 8);
    double slower = Math.exp(-theta * span);
    double[] rates = new double[places];
    double[] still = new double[places];
    for (int part = 0; part < parts; part++) {
      double unmoved = Math.exp(-capacity * span);
      for (int m = 0; m < places; m++) {
        unmoved *= slower;
        callers[m] *= unmoved;
        still[m] = callers[m];
        rates[m] = capacity + (m + 1) * theta;
      }
      for (int term = terms; term > 0; term--) {
        hornerStep(callers, still, rates, growth / term, term - 1);
      }
    }
  }

  private static void hornerStep(
      double[] sum, double[] still, double[] rates, double factor, int from) {
    for (int m = from; m < still.length - 1; m++) {
      sum[m] = still[m] + factor * rates[m] * sum[m + 1];
    }
  }
}
