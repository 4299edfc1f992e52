package qtide.planning;

import java.util.Arrays;
import java.util.SplittableRandom;
import qtide.profiles.Piecewise;

/**
 * A simulation of the M/M/n+E2 queue that shares no code with the methods, and also measures the
 * head's wait. Handle time and patience have a mean of 1, and it starts with all agents just busy.
 */
final class PlainQueueSimulation {
  /** The sample variance of the values added. */
  static final class Variance {
    private int count;
    private double sum;
    private double squares;

    void add(double value) {
      count++;
      sum += value;
      squares += value * value;
    }

    double value() {
      return (squares - sum * sum / count) / (count - 1);
    }
  }

  /** By whole time from 1 up. */
  final Variance[] system;

  final Variance[] queue;
  final Variance[] headWait;

  private final Piecewise arrivalRate;
  private final int agents;
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] arrivals;
  private final double[] deadlines;

  /** The rate is a step function with a step at each whole time. */
  PlainQueueSimulation(Piecewise arrivalRate, int agents, int until, int replications) {
    this.arrivalRate = arrivalRate;
    this.agents = agents;
    system = variances(until);
    queue = variances(until);
    headWait = variances(until);
    arrivals = new double[(int) (2 * arrivalRate.integral(0, until))];
    deadlines = new double[arrivals.length];
    for (int i = 0; i < replications; i++) {
      replicate(until);
    }
  }

  private static Variance[] variances(int count) {
    var variances = new Variance[count];
    Arrays.setAll(variances, i -> new Variance());
    return variances;
  }

  private void replicate(int until) {
    int busy = agents;
    int head = 0;
    int tail = 0;
    for (double from = 0, to; from < until; from = to) {
      to = Math.min(until, arrivalRate.nextBreak(from));
      double rate = arrivalRate.at(from);
      for (double now = from; (now += random.nextExponential() / (rate + busy)) < to; ) {
        if (random.nextDouble() * (rate + busy) < rate) {
          arrivals[tail] = now;
          deadlines[tail++] = now + (random.nextExponential() + random.nextExponential()) / 2;
        } else {
          busy--;
        }
        while (busy < agents && head < tail) {
          busy += deadlines[head++] > now ? 1 : 0;
        }
      }
      if (to == Math.rint(to)) {
        observe((int) to, busy, head, tail);
      }
    }
  }

  private void observe(int time, int busy, int head, int tail) {
    int waiting = 0;
    double longest = 0;
    for (int i = head; i < tail; i++) {
      if (deadlines[i] > time) {
        waiting++;
        longest = Math.max(longest, time - arrivals[i]);
      }
    }
    system[time - 1].add(busy + waiting);
    queue[time - 1].add(waiting);
    headWait[time - 1].add(longest);
  }
}
