package qtide.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import qtide.profiles.ComputationException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Quantity;
import qtide.ratefunctions.internal.Ranges;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Transition;
import qtide.ratefunctions.internal.runs.Agenda;
import qtide.ratefunctions.internal.runs.Budget;
import qtide.ratefunctions.internal.runs.Outcomes;

/**
 * One path of a chain, by Gillespie's direct method. A rate that moves with time is bounded over a
 * short window by interval arithmetic and then thinned (Lewis and Shedler), so paths are exact.
 */
final class SamplePath {
  private static final long MAX_JUMPS = 300_000_000;
  private static final int CANDIDATES_PER_WINDOW = 64;

  /** The operations of one jump, besides finding its transition and updating the rates. */
  private static final double PER_JUMP = 100;

  private final Blueprint chain;
  private final RandomGenerator random;
  private final Budget budget;
  private final Coefficients coefficients = new Coefficients();
  private final Transition[] transitions;
  private final Formula[] rates;
  private final Formula[] outputs;
  private final Formula[] tallies;

  /** For each transition, those whose rates it can change. */
  private final int[][] affected;

  private final boolean[] moves;
  private final double[] bounds;
  private final double[] state;

  /** The states, then the outputs, then the tallies. */
  private final double[] seen;

  private final WaitingLine[] lines;

  /** Where the fates of those who arrive now go, if they count. */
  private double @Nullable [] fates;

  private Agenda agenda;
  private @Nullable Ranges window;
  private double windowLength;
  private double time;
  private long jumps;

  SamplePath(Blueprint chain, RandomGenerator random, Budget budget) {
    this.budget = budget;
    this.chain = chain;
    this.random = random;
    agenda = new Agenda(chain.events(), 0);
    transitions = chain.transitions().toArray(new Transition[0]);
    rates = chain.compileRates(coefficients);
    outputs = Quantity.compile(chain.outputs(), coefficients);
    tallies = Quantity.compile(chain.tallies(), coefficients);
    affected = new int[rates.length][];
    Arrays.setAll(affected, this::affectedBy);
    moves = new boolean[rates.length];
    bounds = new double[rates.length];
    state = new double[chain.states().size()];
    seen = new double[state.length + outputs.length + tallies.length];
    List<Station> stations = chain.declaredStations();
    lines = new WaitingLine[stations.size()];
    Arrays.setAll(lines, i -> new WaitingLine(stations.get(i), i, random));
  }

  private int[] affectedBy(int r) {
    var found = new BitSet();
    for (int other = 0; other < rates.length; other++) {
      for (int moved : transitions[r].states()) {
        if (Arrays.binarySearch(rates[other].support(), moved) >= 0) {
          found.set(other);
        }
      }
    }
    return found.stream().toArray();
  }

  void restart(double at, double[] start) {
    System.arraycopy(start, 0, state, 0, state.length);
    time = at;
    agenda = new Agenda(chain.events(), at);
    jumps = 0;
    windowLength = Double.POSITIVE_INFINITY;
    for (WaitingLine line : lines) {
      line.restart(state);
    }
  }

  /** Settles the fates of those who still wait at a station. The path cannot go on afterwards. */
  void finish() {
    for (WaitingLine line : lines) {
      line.finish(time);
    }
  }

  /**
   * Returns the states, outputs and tallies, in an array that the next call reuses.
   *
   * @param ofArrivals if given, gets the fates of those who arrive on the way, up to {@link
   *     #finish}
   */
  double[] advance(double to, double @Nullable [] ofArrivals) {
    fates = ofArrivals;
    Arrays.fill(seen, 0);
    while (time < to) {
      for (Event event : agenda.leave(time)) {
        spend(50 * PER_JUMP);
        var outcomes = new Outcomes(chain, event, time);
        outcomes.tally(state, 1, seen, state.length + outputs.length);
        outcomes.pick(state, random);
      }
      double end = Math.min(agenda.clearUntil(time, to), coefficients.enterPiece(time));
      for (int r = 0; r < rates.length; r++) {
        moves[r] = rates[r].moves();
      }
      for (WaitingLine line : lines) {
        line.answer(time);
      }
      while (time < end) {
        runWindow(end);
      }
    }
    coefficients.moveTo(to);
    System.arraycopy(state, 0, seen, 0, state.length);
    for (int i = 0; i < outputs.length; i++) {
      seen[state.length + i] = outputs[i].value(state);
    }
    return seen;
  }

  private void runWindow(double pieceEnd) {
    boolean thinning = coefficients.anyMoves();
    double start = time;
    double end = thinning ? Math.min(pieceEnd, start + windowLength) : pieceEnd;
    if (end <= start) {
      throw failure("a rate has no bound");
    }
    spend(PER_JUMP * (thinning ? 4 : 1));
    window = thinning ? coefficients.over(start, end) : null;
    coefficients.moveTo(start);
    for (int r = 0; r < rates.length; r++) {
      requireAllowed(r, moves[r] ? rates[r].value(state) : 0, false);
      bound(r);
    }
    for (int candidate = 0; !thinning || candidate < CANDIDATES_PER_WINDOW; candidate++) {
      double total = 0;
      for (double bound : bounds) {
        total += bound;
      }
      if (!Double.isFinite(total)) {
        break;
      }
      double next = total > 0 ? time + random.nextExponential() / total : end;
      hold(Math.min(next, end));
      if (next >= end) {
        windowLength = Math.max(2 * (end - start), end == pieceEnd ? windowLength : 0);
        return;
      }
      fire(random.nextDouble() * total);
    }
    if (!thinning) {
      throw failure("the chain grows without bound");
    }
    windowLength = (end - start) / 2;
  }

  private void bound(int r) {
    double rate = moves[r] ? rates[r].upperBound(state, state, window) : rates[r].value(state);
    requireAllowed(r, moves[r] ? 0 : rate, false);
    bounds[r] = Math.max(0, rate);
    spend((moves[r] ? 30 : 12) * rates[r].size());
  }

  private void hold(double until) {
    if (tallies.length > 0 && coefficients.anyMoves()) {
      // One random point integrates a moving tally without bias.
      coefficients.moveTo(time + random.nextDouble() * (until - time));
    }
    for (int i = 0; i < tallies.length; i++) {
      seen[state.length + outputs.length + i] += tallies[i].value(state) * (until - time);
    }
    time = until;
  }

  private void fire(double draw) {
    if (++jumps > MAX_JUMPS) {
      throw failure("one path has made " + MAX_JUMPS + " jumps");
    }
    spend(PER_JUMP * (coefficients.anyMoves() ? 2 : 1) + 4.0 * bounds.length);
    int r = 0;
    for (; r + 1 < bounds.length && draw >= bounds[r]; r++) {
      draw -= bounds[r];
    }
    double rate = bounds[r];
    if (moves[r]) {
      coefficients.moveTo(time);
      rate = rates[r].value(state);
      requireAllowed(r, rate, false);
    }
    if (draw < rate) {
      requireAllowed(r, rate, true);
      for (int k = 0; k < transitions[r].states().length; k++) {
        state[transitions[r].states()[k]] += transitions[r].sizes()[k];
      }
      for (WaitingLine line : lines) {
        int size = transitions[r].sizeFor(line.state());
        if (size != 0) {
          spend(PER_JUMP * Math.abs(size) + line.length() / 4.0);
          line.jump(size, time, fates);
        }
      }
      for (int other : affected[r]) {
        bound(other);
      }
    }
  }

  private void spend(double operations) {
    if (!budget.spend(operations)) {
      throw failure("the paths make too many jumps for its budget of work");
    }
  }

  private void requireAllowed(int r, double rate, boolean jumping) {
    boolean sound = rate > -1e-12 && rate < Double.POSITIVE_INFINITY;
    if (!sound || (jumping && !transitions[r].allows(rate, state))) {
      throw chain.fault(transitions[r], rate, time, state);
    }
  }

  private ComputationException failure(String cause) {
    return new ComputationException(
        "the simulation failed at "
            + chain.formatRoughly(time)
            + ": "
            + cause
            + "; check the rates and their units there, or use fewer replications or a limit"
            + " such as adjusted");
  }
}
