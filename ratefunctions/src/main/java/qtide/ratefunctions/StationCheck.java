package qtide.ratefunctions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import qtide.profiles.Decimals;
import qtide.profiles.InputException;
import qtide.ratefunctions.internal.Blueprint;
import qtide.ratefunctions.internal.Coefficients;
import qtide.ratefunctions.internal.Event;
import qtide.ratefunctions.internal.Events;
import qtide.ratefunctions.internal.Formula;
import qtide.ratefunctions.internal.Reach;
import qtide.ratefunctions.internal.Region;
import qtide.ratefunctions.internal.Station;
import qtide.ratefunctions.internal.Transition;

/**
 * Refuses a declared station that its chain does not bear out. Callers must come in Poisson
 * batches, and leave one by one at the rate that the servers and the patience give. Equal rates can
 * be spelled in many ways, so they are compared at many states and times.
 */
final class StationCheck {
  private static final double TOLERANCE = 1e-9;

  /** The states tried at the first time, and at each later one. */
  private static final int FIRST_TRIES = 200;

  private static final int LATER_TRIES = 4;

  /** Where the rates read other states, so many times more are tried. */
  private static final int MORE_TRIES = 20;

  private final Blueprint chain;
  private final Station station;
  private final int own;
  private final Coefficients coefficients = new Coefficients();
  private final List<Formula> lowering = new ArrayList<>();
  private final BitSet others = new BitSet();
  private final SplittableRandom random = new SplittableRandom(1);
  private @Nullable Region reach;

  private StationCheck(Blueprint chain, Station station) {
    this.chain = chain;
    this.station = station;
    own = station.state().index();
  }

  static void require(Blueprint chain) {
    for (Station station : chain.declaredStations()) {
      var check = new StationCheck(chain, station);
      check.requireNoEvents();
      check.readTransitions();
      check.compareRates();
    }
  }

  private void requireNoEvents() {
    for (Event.Reset reset : chain.events().resets()) {
      if (reset.values().containsKey(own)) {
        throw refusal("cannot tell the waits of callers whom an event moves", reset.label());
      }
    }
    for (Events.Draw draw : chain.events().draws()) {
      for (Event.Members group : draw.groups()) {
        if (group.each().sizeFor(own) != 0) {
          throw refusal("cannot tell the waits of callers whom a draw moves", draw.label());
        }
      }
    }
  }

  private void readTransitions() {
    for (Transition transition : chain.transitions()) {
      int size = transition.sizeFor(own);
      if (size != 0 && !transition.isPoisson()) {
        throw refusal("needs its callers to come and go at Poisson rates", transition.label());
      }
      if (size < -1) {
        throw refusal("serves callers one by one, not " + -size + " at once", transition.label());
      }
      if (size < 0) {
        var rate = new Formula(transition.rate(), coefficients);
        lowering.add(rate);
        Arrays.stream(rate.support()).forEach(others::set);
      }
    }
    others.clear(own);
  }

  /** Tries every piece of the profile, and times of all sizes within one whose rates move. */
  private void compareRates() {
    int tries = FIRST_TRIES;
    for (double start = -Double.MAX_VALUE, end; start < Double.POSITIVE_INFINITY; start = end) {
      end = Math.min(coefficients.enterPiece(start), station.nextBreak(start));
      double from = start > -Double.MAX_VALUE ? start : Math.min(0, Math.nextDown(end));
      coefficients.enterPiece(from);
      compareAt(from, tries);
      tries = LATER_TRIES;
      double length = Math.min(end - from, 1e9);
      for (double part = 0.99;
          coefficients.anyMoves() && part > (length < 1e9 ? 0.01 : 1e-12);
          part *= 0.8) {
        coefficients.moveTo(from + part * length);
        compareAt(from + part * length, tries);
      }
    }
  }

  private void compareAt(double time, int tries) {
    double servers = station.servers().at(time);
    double[] state = new double[chain.states().size()];
    for (int k = 0; k < tries * (others.isEmpty() ? 1 : MORE_TRIES); k++) {
      state[own] =
          switch (k % 4) {
            case 0 -> Math.ceil(servers) + (k / 4 % 50);
            case 1 -> 1 + (k / 4 % 50);
            case 2 -> Math.ceil(servers) + 1 + anyCount();
            default -> anyCount();
          };
      others.stream().forEach(other -> state[other] = anyCount());
      double written = 0;
      for (Formula rate : lowering) {
        written += rate.value(state);
      }
      double declared =
          Math.min(state[own], servers) / station.meanService().at(time)
              + Math.max(0, state[own] - servers) / station.meanPatience().at(time);
      if (Math.abs(written - declared) > TOLERANCE * (declared + 1 / station.meanService().at(time))
          && canReach(state)) {
        throw mismatch(time, state, written, declared);
      }
    }
  }

  /** Mostly small, and now and then up to a million. */
  private double anyCount() {
    double size = random.nextDouble();
    return Math.floor(Math.pow(1e6, size * size)) - 1;
  }

  private boolean canReach(double[] state) {
    if (reach == null) {
      reach = Reach.of(chain);
    }
    return reach.contains(state);
  }

  private InputException mismatch(double time, double[] state, double written, double declared) {
    var where = new StringJoiner(", ");
    where.add(station.state() + " = " + Decimals.format(state[own]));
    others.stream()
        .forEach(i -> where.add(chain.states().get(i) + " = " + Decimals.format(state[i])));
    String unit = chain.axis().isClock() ? " a second" : "";
    return new InputException(
        station.declaration()
            + " does not match the transitions that lower "
            + station.state()
            + ": at time "
            + chain.formatRoughly(time)
            + " with "
            + where
            + " their rates add up to "
            + Decimals.format(written)
            + unit
            + ", but its servers, service_rate and patience_rate give "
            + Decimals.format(declared)
            + unit);
  }

  private InputException refusal(String cause, String culprit) {
    return new InputException(station.declaration() + " " + cause + " (" + culprit + ")");
  }
}
