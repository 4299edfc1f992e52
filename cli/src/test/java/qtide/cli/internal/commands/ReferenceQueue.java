package qtide.cli.internal.commands;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.discrete.HypergeometricDistribution;

/**
 * The Erlang A queue, from its birth and death equations. It shares no code with the methods, so it
 * gives tests their expected values. A law holds the chance of each number in the system.
 *
 * @param rate calls in a second
 * @param agents their number
 * @param handleTime the mean, in seconds
 * @param patience the mean, in seconds
 */
record ReferenceQueue(double rate, int agents, double handleTime, double patience) {
  private static final int STATES = 200;
  private static final double STEP = 0.25;

  static double[] empty() {
    double[] law = new double[STATES];
    law[0] = 1;
    return law;
  }

  private int waiting(int present) {
    return Math.max(0, present - agents);
  }

  private double leaving(int present) {
    return Math.min(present, agents) / handleTime + waiting(present) / patience;
  }

  double[] stationary(int lines) {
    double[] law = empty();
    for (int n = 1; n <= Math.min(lines, STATES - 1); n++) {
      law[n] = law[n - 1] * rate / leaving(n);
    }
    double total = Arrays.stream(law).sum();
    return Arrays.stream(law).map(weight -> weight / total).toArray();
  }

  private double[] flow(double[] law) {
    double[] slope = new double[STATES];
    for (int n = 1; n < STATES; n++) {
      double up = rate * law[n - 1] - leaving(n) * law[n];
      slope[n] += up;
      slope[n - 1] -= up;
    }
    return slope;
  }

  double[] after(double[] law, double seconds) {
    return solve(law, seconds, this::flow);
  }

  /** The time average of the law. Its integral I solves I' = law + flow(I). */
  double[] average(double[] law, double seconds) {
    double[] integral = solve(new double[STATES], seconds, sum -> plus(law, 1, flow(sum)));
    return Arrays.stream(integral).map(time -> time / seconds).toArray();
  }

  double abandoned(double[] law, double seconds) {
    double[] average = average(law, seconds);
    return IntStream.range(0, STATES).mapToDouble(n -> average[n] * waiting(n)).sum()
        * seconds
        / patience;
  }

  /** The law once agents drawn at random have left, each with any call in hand. */
  double[] afterLeaving(double[] law, int leavers) {
    double[] left = new double[STATES];
    for (int n = 0; n < STATES; n++) {
      int busy = Math.min(n, agents);
      var taken = new HypergeometricDistribution(agents, busy, leavers);
      for (int calls = 0; calls <= busy; calls++) {
        left[n - calls] += law[n] * taken.probability(calls);
      }
    }
    return left;
  }

  /** The chance that a caller who meets this law is answered within so long. */
  double answered(double[] law, double seconds) {
    return fate(law, seconds, 1, 0);
  }

  /** The chance that a caller who meets this law hangs up within so long. */
  double hangsUp(double[] law, double seconds) {
    return fate(law, seconds, 0, 1);
  }

  /** The backward equation, by the number of callers ahead. */
  private double fate(double[] law, double seconds, double ifAnswered, double ifHangsUp) {
    double[] start =
        IntStream.range(0, STATES).mapToDouble(n -> n < agents ? ifAnswered : 0).toArray();
    double[] chances =
        solve(
            start,
            seconds,
            now -> {
              double[] slope = new double[STATES];
              for (int n = agents; n < STATES; n++) {
                slope[n] = leaving(n) * (now[n - 1] - now[n]) + (ifHangsUp - now[n]) / patience;
              }
              return slope;
            });
    return IntStream.range(0, STATES).mapToDouble(n -> law[n] * chances[n]).sum();
  }

  /** The classical Runge-Kutta method. */
  private static double[] solve(double[] start, double seconds, UnaryOperator<double[]> slope) {
    double[] now = start;
    for (int step = 0; step < seconds / STEP; step++) {
      double[] a = slope.apply(now);
      double[] b = slope.apply(plus(now, STEP / 2, a));
      double[] c = slope.apply(plus(now, STEP / 2, b));
      double[] d = slope.apply(plus(now, STEP, c));
      now = plus(now, STEP / 6, plus(plus(a, 1, d), 2, plus(b, 1, c)));
    }
    return now;
  }

  private static double[] plus(double[] first, double factor, double[] second) {
    double[] sum = first.clone();
    for (int n = 0; n < STATES; n++) {
      sum[n] += factor * second[n];
    }
    return sum;
  }
}
