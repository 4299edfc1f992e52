package qtide.exact.stationary;

import static qtide.ratefunctions.stationary.SteadyMeasure.ABANDON_RATE;
import static qtide.ratefunctions.stationary.SteadyMeasure.MEAN_WAIT;

import java.util.Arrays;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.stationary.SteadyQueue;
import qtide.ratefunctions.stationary.SteadyState;
import qtide.ratefunctions.stationary.SystemLaw;
import qtide.ratefunctions.stationary.Thresholds;
import qtide.ratefunctions.stationary.Waits;

/**
 * The stationary law of {@link TwoPhaseLevels} by linear level reduction. From the top down, each
 * level gets its matrix of sojourn times: the time spent in each state before the chain first drops
 * below the level. From the bottom up, those matrices carry the probabilities.
 */
final class TwoPhaseQueue {
  /** The top level is where a rough law has fallen this far below its peak, in logarithms. */
  private static final double DEPTH = 25;

  /** The most probability that the top level may turn out to have. */
  private static final double TOP_PROBABILITY = 1e-11;

  private static final int MAX_QUEUE = 200_000;

  /** Numbers kept in sojourn matrices. Those that do not fit are worked out a second time. */
  private static final int MAX_KEPT = 12_000_000;

  private final TwoPhaseLevels levels;
  private final int bottom;
  private final int top;

  /** For each level from the bottom, the law of the state within it. */
  private final double[][] states;

  private final double[] logWeights;

  private TwoPhaseQueue(TwoPhaseLevels levels, int top) {
    this.levels = levels;
    this.bottom = levels.bottom();
    this.top = top;
    states = new double[top - bottom + 1][];
    logWeights = new double[states.length];
  }

  /** About how many multiplications {@link #report} takes. */
  static double work(SteadyQueue queue) {
    var levels = new TwoPhaseLevels(queue);
    int top = roughTop(queue);
    double states = levels.states(top);
    return top - queue.agents() >= MAX_QUEUE
        ? Double.POSITIVE_INFINITY
        : (top - levels.bottom()) * states * states * (states + 30);
  }

  static SteadyState.Builder report(
      SteadyQueue queue, Thresholds thresholds, SteadyState.Builder state) {
    var levels = new TwoPhaseLevels(queue);
    for (int top = roughTop(queue);
        top - queue.agents() < 4 * MAX_QUEUE;
        top += (top - levels.bottom()) / 2 + 10) {
      var solution = new TwoPhaseQueue(levels, top);
      SystemLaw law = solution.solve();
      if (law.probability(top) <= TOP_PROBABILITY) {
        Waits waits = new TwoPhaseWaits(levels, solution.queueingStates(law)).waits(thresholds);
        double meanWait = law.meanAbove(queue.agents()) / queue.arrivalRate();
        return state
            .counts(law, queue.agents())
            .outcomes(waits)
            .virtualWait(waits)
            .set(MEAN_WAIT, meanWait)
            .set(ABANDON_RATE, meanWait * levels.abandonRate());
      }
    }
    throw new ComputationException(
        "the queue is too long for the exact two-phase law; try diffusion");
  }

  /** From the Erlang A law, with its queue spread by the variance of the handle time. */
  private static int roughTop(SteadyQueue queue) {
    double spread = Math.max(1, (1 + queue.handleTime().scv()) / 2);
    int level = (int) Math.min(queue.agents(), queue.load());
    for (double fall = 0; fall < DEPTH && level - queue.agents() < MAX_QUEUE; ) {
      double busy = Math.min(++level, queue.agents());
      double departures =
          busy / queue.handleTime().mean() + (level - busy) / queue.patience().mean();
      fall =
          Math.max(
              0, fall + Math.log(departures / queue.arrivalRate()) / (level > busy ? spread : 1));
    }
    return level;
  }

  private SystemLaw solve() {
    double size = Math.pow(levels.states(top), 2);
    int block = (int) Math.max(Math.sqrt(states.length), MAX_KEPT / size);
    double[][][] sojourns = new double[states.length + 1][][];
    double[][] above = new double[0][];
    for (int level = top; level > bottom; level--) {
      above = sojourns(level, above);
      if (level - bottom <= block || (level - bottom) % block == 1) {
        sojourns[level - bottom] = above;
      }
    }
    sojourns[states.length] = new double[0][];
    states[0] = bottomLaw(above);
    for (int i = 1; i < states.length; i++) {
      if (sojourns[i] == null) {
        for (int j = Math.min(i + block - 1, states.length) - 1; j >= i; j--) {
          sojourns[j] = sojourns(bottom + j, sojourns[j + 1]);
        }
      }
      climb(i, sojourns[i]);
      sojourns[i] = new double[0][];
    }
    double peak = Arrays.stream(logWeights).max().orElseThrow();
    return SystemLaw.of(bottom, top, level -> Math.exp(logWeights[level - bottom] - peak));
  }

  private void climb(int index, double[][] sojourns) {
    double[] next = new double[sojourns.length];
    for (int state = 0; state < states[index - 1].length; state++) {
      double share = states[index - 1][state];
      levels.arrivals(
          bottom + index - 1, state, (to, rate) -> addMultiple(next, share * rate, sojourns[to]));
    }
    logWeights[index] = logWeights[index - 1] + Math.log(normalise(next));
    states[index] = next;
  }

  /** The rates between the states of a level, with visits to higher levels taking no time. */
  private double[][] censoredRates(int level, double[][] sojournsAbove) {
    int size = levels.states(level);
    double[][] rates = new double[size][size];
    double[] timeAbove = new double[sojournsAbove.length];
    var descents = new DownwardRates(levels, level + 1, sojournsAbove.length);
    for (int state = 0; state < size; state++) {
      double[] row = rates[state];
      levels.phaseChanges(level, state, (to, rate) -> row[to] += rate);
      if (level < top) {
        Arrays.fill(timeAbove, 0);
        levels.arrivals(
            level, state, (to, rate) -> addMultiple(timeAbove, rate, sojournsAbove[to]));
        descents.addFlow(timeAbove, row);
      }
    }
    return rates;
  }

  private double[][] sojourns(int level, double[][] sojournsAbove) {
    double[][] rates = censoredRates(level, sojournsAbove);
    return invert(rates, new DownwardRates(levels, level, rates.length).totals());
  }

  /**
   * The time spent in each state between returns to the highest one, which every state leads to.
   */
  private double[] bottomLaw(double[][] sojournsAbove) {
    double[][] rates = censoredRates(bottom, sojournsAbove);
    int home = rates.length - 1;
    double[] returns = new double[home];
    double[][] others = new double[home][];
    for (int state = 0; state < home; state++) {
      returns[state] = rates[state][home];
      others[state] = Arrays.copyOf(rates[state], home);
    }
    double[][] times = invert(others, returns);
    double[] law = new double[rates.length];
    law[home] = 1;
    for (int state = 0; state < home; state++) {
      addMultiple(law, rates[home][state], times[state]);
    }
    normalise(law);
    return law;
  }

  /**
   * Turns rates between states, in place, into the times spent in each before leaving them all.
   * This is Gauss-Jordan elimination with each pivot summed from rates, as Grassmann, Taksar and
   * Heyman do. It never subtracts, which a library's inverse would, so tiny probabilities stay
   * exact.
   */
  private static double[][] invert(double[][] rates, double[] leaving) {
    for (int pivot = 0; pivot < rates.length; pivot++) {
      double[] pivotRow = rates[pivot];
      double total = leaving[pivot];
      for (int to = pivot + 1; to < rates.length; to++) {
        total += pivotRow[to];
      }
      pivotRow[pivot] = 1;
      for (int to = 0; to < rates.length; to++) {
        pivotRow[to] /= total;
      }
      for (int state = 0; state < rates.length; state++) {
        double rate = rates[state][pivot];
        if (state != pivot && rate > 0) {
          rates[state][pivot] = 0;
          addMultiple(rates[state], rate, pivotRow);
          leaving[state] += state > pivot ? rate * leaving[pivot] / total : 0;
        }
      }
    }
    return rates;
  }

  /** The probability of each state in which every agent is busy, by the number waiting. */
  private double[][] queueingStates(SystemLaw law) {
    double[][] queueing = new double[Math.max(0, top - levels.agents() + 1)][];
    for (int waiting = 0; waiting < queueing.length; waiting++) {
      int level = levels.agents() + waiting;
      queueing[waiting] = new double[levels.states(level)];
      addMultiple(queueing[waiting], law.probability(level), states[level - bottom]);
    }
    return queueing;
  }

  private static void addMultiple(double[] sum, double factor, double[] term) {
    for (int i = 0; i < term.length; i++) {
      sum[i] += factor * term[i];
    }
  }

  private static double normalise(double[] weights) {
    double total = Arrays.stream(weights).sum();
    Arrays.setAll(weights, i -> weights[i] / total);
    return total;
  }
}
