package qtide.ratefunctions.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.profiles.TimeAxis;

/**
 * A chain as solvers read it.
 *
 * @param states the states' names
 * @param initial the value of each at the start
 * @param transitions the jumps and their rates
 * @param outputs quantities whose mean and variance are wanted
 * @param tallies quantities whose mean is integrated over time
 * @param events what happens at fixed times
 * @param stations where waits are measured
 * @param axis how messages write a time
 */
public record Blueprint(
    List<String> states,
    List<Double> initial,
    List<Transition> transitions,
    List<Quantity> outputs,
    List<Quantity> tallies,
    Events events,
    List<Station> stations,
    TimeAxis axis) {

  public Formula[] compileRates(Coefficients coefficients) {
    var formulas = new Formula[transitions.size()];
    for (int r = 0; r < formulas.length; r++) {
      formulas[r] = new Formula(transitions.get(r).rate(), coefficients);
    }
    return formulas;
  }

  /** The stations that a user declared, which get columns in a forecast of the chain. */
  public List<Station> declaredStations() {
    var declared = new ArrayList<Station>();
    for (Station station : stations) {
      if (station.declaration() != null) {
        declared.add(station);
      }
    }
    return declared;
  }

  public Blueprint withStations(List<Station> others) {
    return new Blueprint(states, initial, transitions, outputs, tallies, events, others, axis);
  }

  public Blueprint frozenAt(double time) {
    var frozen = new ArrayList<Transition>();
    for (Transition t : transitions) {
      frozen.add(t.frozenAt(time));
    }
    return new Blueprint(
        states,
        initial,
        frozen,
        Quantity.frozenAt(outputs, time),
        Quantity.frozenAt(tallies, time),
        new Events(events.resets(), events.draws(), true),
        List.of(),
        axis);
  }

  /** Whether any rate changes after time 0, or any event is due. */
  public boolean changesWithTime() {
    var coefficients = new Coefficients();
    Formula[] unused = compileRates(coefficients);
    return coefficients.enterPiece(0) < Double.POSITIVE_INFINITY
        || coefficients.anyMoves()
        || !events.resets().isEmpty();
  }

  /** Refuses to carry a run of another chain over to this one if their states differ. */
  public void requireStatesOf(Blueprint other) {
    if (!states.equals(other.states)) {
      throw new InputException(
          "a run of the states " + other.states + " cannot go on with " + states);
    }
  }

  public void requireLater(double now, double time) {
    if (!(time >= now && Double.isFinite(time))) {
      throw new InputException("a run at " + axis.format(now) + " cannot move to " + time);
    }
  }

  /** A time at which a solver failed, without the digits that only its steps explain. */
  public String formatRoughly(double time) {
    boolean rounds = !axis.isClock() && Double.isFinite(time);
    return axis.format(rounds ? new BigDecimal(time, new MathContext(6)).doubleValue() : time);
  }

  /** Whether every transition is Poisson, as the methods that follow the chain itself need. */
  public boolean isMarkov() {
    return firstUneven() == null;
  }

  private void requireMarkov() {
    Transition uneven = firstUneven();
    if (uneven != null) {
      throw new InputException(
          uneven.label()
              + " is not Poisson, so exact and simulate cannot follow it; the methods skew,"
              + " adjusted and standard can");
    }
  }

  private @Nullable Transition firstUneven() {
    for (Transition transition : transitions) {
      if (!transition.isPoisson()) {
        return transition;
      }
    }
    return null;
  }

  public boolean startsWhole() {
    for (double value : initial) {
      if (value != Math.rint(value)) {
        return false;
      }
    }
    return true;
  }

  /** The start as whole numbers, for the methods that follow the chain itself. */
  public double[] wholeInitial() {
    requireMarkov();
    double[] whole = new double[initial.size()];
    for (int i = 0; i < whole.length; i++) {
      double value = initial.get(i);
      if (value != Math.rint(value) || value > 1e9) {
        throw new InputException(
            states.get(i)
                + " starts at "
                + Decimals.format(value)
                + ", but exact and simulate need a whole number up to 1e9");
      }
      whole[i] = value;
    }
    return whole;
  }

  /** The error for a rate that is negative or undefined, or a jump that would go below zero. */
  public InputException fault(Transition transition, double rate, double time, double[] state) {
    var where = new StringJoiner(", ", " at time " + axis.format(time) + " with ", "");
    var involved = new BitSet();
    for (int index : new Formula(transition.rate(), new Coefficients()).support()) {
      involved.set(index);
    }
    String cause =
        Double.isFinite(rate)
            ? "has the negative rate " + Decimals.format(rate)
            : "has no finite rate";
    String remedy = "";
    for (int k = 0; k < transition.states().length; k++) {
      int index = transition.states()[k];
      involved.set(index);
      if (rate > 0 && Double.isFinite(rate) && state[index] + transition.sizes()[k] < 0) {
        cause = "takes " + states.get(index) + " below zero";
        remedy = "; its rate must be zero there";
      }
    }
    for (int index : Formula.members(involved)) {
      where.add(states.get(index) + " = " + Decimals.format(state[index]));
    }
    return new InputException(transition.label() + " " + cause + where + remedy);
  }
}
